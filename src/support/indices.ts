// Objects whose keys are indices. They may stand for a list or for a map, which only a type can tell.
import { isPlainObject, type PlainObject } from './kinds';

/** An object keeps such keys in ascending order. */
const INDEX = /^(?:0|[1-9]\d{0,8})$/;

/** The lists that a query sent as `a[0]=…&a[1]=…`. */
export const indexedLists = /* @__PURE__ */ new WeakSet<unknown[]>();

export function hasOnlyIndices(value: unknown): value is PlainObject {
  const keys = isPlainObject(value) ? Object.keys(value) : [];
  return keys.length > 0 && keys.every((key) => INDEX.test(key));
}
