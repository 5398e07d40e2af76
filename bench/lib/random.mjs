// Repeatable random data: the same seed, which is any text, gives the same values on every machine.
import { createHash } from 'node:crypto';

export function createRandom(seed) {
  let state = createHash('sha256').update(seed).digest().readInt32LE() || 1;

  /** Xorshift, scaled to [0, 1). */
  function next() {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  }

  const int = (min, max) => min + Math.floor(next() * (max - min + 1));

  return {
    next,
    int,
    chance: (probability) => next() < probability,
    pick: (items) => items[int(0, items.length - 1)],
    list: (min, max, make) => Array.from({ length: int(min, max) }, (_, index) => make(index)),
    shuffle: (items) =>
      items
        .map((item) => ({ item, rank: next() }))
        .sort((a, b) => a.rank - b.rank)
        .map(({ item }) => item),
  };
}
