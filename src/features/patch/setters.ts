// What to give a setter, so that the target becomes like the object that a migration's `up` has made.
//
//   set number(value) { this.#number = value; }      up: card.number = old.number
//   get number() { return this.#number.slice(-4); }
//
// The getter shows "1111" where "4111111111111111" was set, so what it shows must not be set in turn. The value that was
// sent under the same name is tried first.
import { peek } from '../../model/access';
import type { FieldModel } from '../../model/model';
import type { Models } from '../../model/models';
import { areEqual } from './equality';
import type { Trips } from './round-trips';
import { withRollback } from './snapshot';

/** The first of the candidates with which a setter does to an unpatched object what the patch did. */
export function valueForSetter(
  field: FieldModel,
  candidates: readonly unknown[],
  [before, after]: Trips<object>,
  models: Models,
): { value: unknown } | undefined {
  function hasSameEffect(value: unknown): boolean {
    const untouched = new Map(Object.entries(before));
    const isShown = !areEqual(peek(field, before), peek(field, after), models);
    try {
      field.set!(before, value);
    } catch {
      return false;
    }
    if (!areEqual(peek(field, before), peek(field, after), models)) return false;
    // Where no getter shows the change, the properties behind the setter must.
    const stored = Object.entries(before).filter(([key, held]) => !areEqual(held, untouched.get(key), models));
    return isShown || stored.some(([key, held]) => areEqual(held, Reflect.get(after, key), models));
  }
  const index = candidates.findIndex((value) => withRollback(before, [field], () => hasSameEffect(value)));
  return index < 0 ? undefined : { value: candidates[index] };
}
