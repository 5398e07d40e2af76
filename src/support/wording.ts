// Phrases that messages share.

const CHOICES_SHOWN = 12;

/** Joins alternatives: `a, b or c`. */
export function either(choices: readonly string[]): string {
  if (choices.length > CHOICES_SHOWN) {
    return `${choices.slice(0, CHOICES_SHOWN).join(', ')} or one of ${choices.length - CHOICES_SHOWN} more`;
  }
  return choices.length < 2 ? choices.join('') : `${choices.slice(0, -1).join(', ')} or ${choices.at(-1)}`;
}

/** Shows a value that a programmer wrote. Never use it on a client's input. */
export function quote(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 80 ? `${value.slice(0, 80)}…` : value);
  if (typeof value === 'function') return 'a function';
  if (typeof value === 'object' && value !== null) return Array.isArray(value) ? 'a list' : 'an object';
  return String(value);
}

/** A sentence that offers the known name nearest to a misspelt one, or else all of them. */
export function suggest(name: string, known: readonly string[]): string {
  const near = known.find((candidate) => isNear(name.toLowerCase(), candidate.toLowerCase()));
  if (near !== undefined) return `Did you mean ${quote(near)}?`;
  return known.length === 0 ? 'There are none.' : `Use ${either(known.map(quote))}.`;
}

/** Whether two words differ in one short stretch only. */
function isNear(a: string, b: string): boolean {
  const shorter = Math.min(a.length, b.length);
  let shared = 0;
  while (shared < shorter && a[shared] === b[shared]) shared++;
  for (let back = 1; shared < shorter && a.at(-back) === b.at(-back); back++) shared++;
  return shared >= 3 && Math.max(a.length, b.length) - shared <= 2;
}

export const CONTAINS_ITSELF =
  "this object contains itself; set cycles: 'omit' to drop the reference, or 'preserve' to keep it";
