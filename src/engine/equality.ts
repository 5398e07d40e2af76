// Whether two values hold the same.
import { peek } from '../model/access';
import type { Models } from '../model/models';
import { classOf, isDate, isMap, isSet } from '../types/kinds';

/** Compares by content. Decorated instances are compared by their fields too, since those may be private. */
export function areEqual(first: unknown, second: unknown, models: Models): boolean {
  const assumed = new Map<object, Set<object>>();

  function contentsOf(value: object): unknown[] {
    if (isDate(value)) return [value.getTime()];
    if (isMap(value) || isSet(value)) return [...value];
    const cls = classOf(value);
    const entries = Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1));
    if (cls === undefined || Array.isArray(value)) return entries;
    if (!models.isDecorated(cls)) return [entries, String(value)];
    const stored = models
      .modelOf(cls, 'deserialize')
      .fields.filter((field) => field.set || field.parameter !== undefined);
    return [entries, ...stored.map((field) => peek(field, value))];
  }

  function equal(a: unknown, b: unknown): boolean {
    if (Object.is(a, b)) return true;
    if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return false;
    if (Array.isArray(a) && Array.isArray(b)) return a.length === b.length && a.every((item, at) => equal(item, b[at]));
    if (classOf(a) !== classOf(b)) return false;
    // A pair that is met again is part of a cycle, and equal unless something else differs.
    if (assumed.get(a)?.has(b)) return true;
    assumed.set(a, (assumed.get(a) ?? new Set()).add(b));
    return equal(contentsOf(a), contentsOf(b));
  }
  return equal(first, second);
}
