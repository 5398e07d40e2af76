import type { Cases } from './case';

/** The decorator modes. Each has a file in models/ for what the other cannot compile. */
export const MODES = ['legacy', 'standard'] as const;

export function casesOf(mode: (typeof MODES)[number]): Cases {
  const files = ['types', 'fields', 'graphs', 'xml', 'undecorated', mode];
  return Object.assign({}, ...files.map((file) => require(`./models/${file}`).cases));
}
