// Asks several in turn.

/** The first answer that is not `undefined`. Those after it are not asked. */
export function firstAnswer<Asked, Answer>(
  all: readonly Asked[],
  question: (asked: Asked) => Answer,
): Answer | undefined {
  for (let index = 0; index < all.length; index++) {
    const answer = question(all[index]);
    if (answer !== undefined) return answer;
  }
  return undefined;
}
