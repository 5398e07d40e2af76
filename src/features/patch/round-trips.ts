// Brings an old object up with and without a patch, to tell what the patch did from what `up` does by itself.
//
//   up: (old) => new Key(randomUUID(), Date.now() + old.ttl)
//
// The id differs between two trips without the patch, so it is noise, and never assigned. The expiry is noise too if the
// clock moves in between, and a new `ttl` would be lost in it. So the trips are made again, and if the change still
// cannot be seen, the patch is refused.
import { FAILED, Reading, type Failed } from '../../converter/run';
import { peek } from '../../model/access';
import type { ClassPlan } from '../../plan/plan';
import { formsOf } from '../../plan/traits';
import { migrateUp } from '../migrations/convert';
import type { MigrationPlan } from '../migrations/plan';
import { areEqual } from './equality';

/** One value after three round trips: without the patch, with it, and without it again. */
export type Trips<Value = unknown> = readonly [before: Value, after: Value, again: Value];

/** @param lowered The target in its old shape, of which `patched` is a patched copy. */
export function tripsOf(
  plan: ClassPlan,
  migration: MigrationPlan,
  lowered: object,
  patched: object,
  run: Reading,
): Trips<object> | Failed {
  const { model, planner } = plan;
  const differences = (first: object, second: object, twin = second): number =>
    model
      .allFields()
      .filter(
        (field) =>
          field.isUsable && !areEqual(peek(field, first), peek(field, second), planner.models, peek(field, twin)),
      ).length;
  const noiseIn = ([before, , again]: Trips<object>): number => differences(before, again);

  function travel(): Trips<object> | Failed {
    const trips: object[] = [];
    for (const old of [lowered, patched, lowered]) {
      const current = migrateUp(plan, migration, old, run);
      if (current === FAILED) return FAILED;
      trips.push(current);
    }
    return [trips[0], trips[1], trips[2]];
  }

  /** Whether `up` reads a changed property, and makes nothing but noise of it. */
  function isLost(property: string): boolean {
    const given = Reflect.get(lowered, property);
    if (areEqual(Reflect.get(patched, property), given, planner.models)) return false;
    let isRead = false;
    const watched = { enumerable: true, get: () => ((isRead = true), given) };
    const without = Object.create(Object.getPrototypeOf(patched), {
      ...Object.getOwnPropertyDescriptors(patched),
      [property]: watched,
    });
    try {
      const [before, after, again] = [without, patched, without].map((old) => migration.up(old, run.context));
      return isRead && differences(after, before, again) === 0;
    } catch {
      // The change makes the difference between an object and none.
      return false;
    }
  }

  const first = travel();
  if (first === FAILED || noiseIn(first) === 0) return first;
  const second = travel();
  if (second === FAILED || noiseIn(second) === 0) return second;
  const lost = Object.keys(patched).filter(isLost);
  for (const property of lost) {
    const field = formsOf(plan)
      .flatMap(({ fields }) => fields)
      .find(({ model }) => model.member === property);
    run.fail('value', 'this value cannot be changed in this version', field?.path);
  }
  if (lost.length > 0) return FAILED;
  return noiseIn(first) < noiseIn(second) ? first : second;
}
