// Remembers what was worked out.

interface Store<Key, Value> {
  get(key: Key): Value | undefined;
  has(key: Key): boolean;
  set(key: Key, value: Value): unknown;
}

/** The entry for a key, which `compute` makes if there is none. */
export function entryOf<Key, Value>(store: Store<Key, Value>, key: Key, compute: (key: Key) => NoInfer<Value>): Value {
  const value = store.get(key);
  if (value !== undefined || store.has(key)) return value as Value;
  const computed = compute(key);
  store.set(key, computed);
  return computed;
}

/** A function that calls `compute` once for each key, for as long as that object lives. */
export function memoized<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new WeakMap<Key, Value>();
  return (key) => entryOf(known, key, compute);
}

/** A function that calls `compute` once for each text, and forgets when it has seen many. */
export function memoizedByText<Value>(compute: (text: string) => Value, kept = 4096): (text: string) => Value {
  const known = new Map<string, Value>();
  return (text) => {
    if (known.size > kept) known.clear();
    return entryOf(known, text, compute);
  };
}

/** For a pattern with Unicode properties, whose tables would otherwise be loaded with the file that has it. */
export function lazyPattern(source: string): () => RegExp {
  let pattern: RegExp | undefined;
  return () => (pattern ??= new RegExp(source, 'u'));
}

/** The one empty list, for what most classes and fields have none of. */
export const NONE: readonly never[] = [];

/** Lists that come from data nearly always repeat. One that does not must not fill the heap. */
const LISTS_KEPT = 64;

/** A function that calls `compute` once for each list of names, and forgets when it has seen many. */
export function memoizedByNames<Value>(
  compute: (names: readonly string[]) => Value,
): (names: readonly string[]) => Value {
  const known = new Map<string, Value>();
  let lastNames: readonly string[] | undefined;
  let lastValue: Value;
  return (names) => {
    if (lastNames === undefined || !areSame(names, lastNames)) {
      if (known.size > LISTS_KEPT) known.clear();
      [lastNames, lastValue] = [names, entryOf(known, JSON.stringify(names), () => compute(names))];
    }
    return lastValue;
  };
}

export function areSame(a: readonly unknown[], b: readonly unknown[]): boolean {
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) return false;
  return true;
}
