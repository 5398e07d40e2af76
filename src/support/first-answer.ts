// Asks several in turn.

/** The first answer that is not `undefined`. Those after it are not asked. */
export function firstAnswer<Asked, Answer>(
  all: readonly Asked[],
  question: (asked: Asked) => Answer,
): Answer | undefined {
  for (const asked of all) {
    const answer = question(asked);
    if (answer !== undefined) return answer;
  }
  return undefined;
}
