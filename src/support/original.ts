// Finds the object behind a proxy of classwire's own, so that cycles and ids go by the user's objects.

/** The key under which such a proxy gives its object. */
export const ORIGINAL = Symbol('original');

/** The object that a value is a proxy for, or the value itself. */
export function originalOf(value: object): object {
  return (value as { [ORIGINAL]?: object })[ORIGINAL] ?? value;
}
