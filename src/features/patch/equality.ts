// Whether two values hold the same.
import { peek } from '../../model/access';
import type { Models } from '../../model/models';
import { isDate, isMap, isSet } from '../../support/kinds';
import { classOf } from '../../support/reflection';

function isAlike(a: unknown, b: unknown): a is object {
  return typeof a === 'object' && typeof b === 'object' && a !== null && b !== null && classOf(a) === classOf(b);
}

/**
 * Compares by content. Decorated instances are compared by their fields too, since those may be private.
 *
 * @param twin Made just as `second` was. Where the two differ, as in a fresh id, `first` may differ too.
 */
export function areEqual(first: unknown, second: unknown, models: Models, twin = second): boolean {
  const assumed = new Map<object, Set<object>>();

  /** A date or an id is one value, whatever it is made of. */
  function hasParts(value: object): boolean {
    const cls = classOf(value);
    return cls === undefined || Array.isArray(value) || isMap(value) || isSet(value) || models.isDecorated(cls);
  }

  function contentsOf(value: object): unknown[] {
    if (Array.isArray(value)) return value;
    if (isDate(value)) return [value.getTime()];
    if (isMap(value) || isSet(value)) return [...value];
    const cls = classOf(value);
    const entries = Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1));
    if (cls === undefined) return entries;
    if (!models.isDecorated(cls)) return [entries, String(value)];
    const stored = models.modelOf(cls, 'deserialize').fields.filter(({ isStored }) => isStored);
    return [entries, ...stored.map((field) => peek(field, value))];
  }

  function equal(a: unknown, b: unknown, c: unknown): boolean {
    if (Object.is(a, b)) return true;
    const isWalked = isAlike(b, a) && isAlike(c, b) && hasParts(b);
    if (!isWalked && !Object.is(b, c)) return areEqual(a, b, models) || !areEqual(b, c, models);
    if (!isAlike(a, b) || !isAlike(b, c)) return false;
    // A pair that is met again is part of a cycle, and equal unless something else differs.
    if (assumed.get(a)?.has(b)) return true;
    assumed.set(a, (assumed.get(a) ?? new Set()).add(b));
    const [inA, inB] = [contentsOf(a), contentsOf(b)];
    const inC = c === b ? inB : contentsOf(c as object);
    return inA.length === inB.length && inA.every((item, at) => equal(item, inB[at], inC[at]));
  }
  return equal(first, second, twin);
}
