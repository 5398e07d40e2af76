// The start and the end of a call with `into`.
import type { Patch } from '../../converter/merging';
import { FAILED, type Reading } from '../../converter/run';
import { DeserializationError, OptionsError } from '../../errors/errors';
import type { Root } from '../../plan/plan';
import { kindOf } from '../../support/kinds';
import { isRecord } from './with-orms';

export function checkTarget(into: unknown, { converter, plans }: Root, partial: boolean): void {
  if (partial) throw new OptionsError('"into" already changes only the keys that were sent. Remove "partial".');
  if (converter.shortcut?.kind !== 'instance' || !plans[0].model.isObject) {
    throw new OptionsError('"into" needs a class with fields as the type of the call.');
  }
  if (!converter.owns(into) && !isRecord(into))
    throw new OptionsError(
      `"into" must be an instance of ${plans[0].name}, a row or a Mongoose document, not ${kindOf(into)}.`,
    );
}

/** A setter or a hook may still refuse the real target. All that was changed is then put back. */
export function commitPatch(patch: Patch, into: unknown, run: Reading): unknown {
  const undo: (() => void)[] = [];
  let isDone = false;
  try {
    isDone = patch.commit!(undo) !== FAILED;
  } finally {
    if (!isDone) undo.reverse().forEach((step) => step());
  }
  if (!isDone) throw new DeserializationError(run.issues);
  return into;
}
