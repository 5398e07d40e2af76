// The one loop that writes what a list or an object holds. `withinList` in the generator is its unrolled twin.
import type { Step, Writing } from './run';

/** Calls `write` for each position, one level further down. What it throws gets the key there, or else the position. */
export function writeEach(
  length: number,
  keys: readonly Step[] | undefined,
  run: Writing,
  write: (index: number) => void,
): void {
  const level = run.enter();
  let index = 0;
  try {
    for (; index < length; index++) write(index);
  } catch (thrown) {
    throw run.through(thrown, level, keys?.[index] ?? index);
  }
  run.leave(level);
}
