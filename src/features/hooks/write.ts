// Calls the hooks around writing.
import { writeEach } from '../../converter/containers';
import type { Converter, Writer } from '../../converter/converter';
import { writeThen } from '../../converter/deferred';
import { assertSync, type Writing } from '../../converter/run';
import { PlanCollector } from '../../plan/collector';
import type { ClassPlan } from '../../plan/plan';
import { replacementOf } from '../../plan/traits';
import { isObject, type PlainObject, setKey } from '../../support/kinds';
import { unknownType } from '../../types/unknown';
import { type Hooks, hooksOf } from './model';

export function withSerializeHooks(write: Writer, plan: ClassPlan, shared: Hooks): Writer {
  const { model } = plan;
  // A hook that changes the output was written for the class's own keys, and must not touch those of a replacement.
  const skipsPost = replacementOf(plan) !== undefined;
  const before = hooksOf(model).preSerialize;
  const after = skipsPost ? [] : hooksOf(model).postSerialize;
  const { preSerialize, postSerialize } = skipsPost ? { preSerialize: shared.preSerialize } : shared;
  if (before.length + after.length === 0 && !preSerialize && !postSerialize) return write;
  const isWatched = after.length > 0 || postSerialize !== undefined;
  const position = {
    ...plan.position,
    levels: Math.max(plan.position.levels - 1, 0),
    isTypedRoot: false,
    sharesObject: false,
  };
  const byValue = plan.planner.contextAt(position, model.name, new PlanCollector()).convert(unknownType);
  /** A hook sees JSON-safe data, whatever becomes of that later. */
  function writeForHooks(value: unknown, run: Writing): unknown {
    const { allowsGaps, keepsDates } = run;
    run.allowsGaps = run.keepsDates = false;
    const plain = write(value as object, run);
    run.allowsGaps = allowsGaps;
    run.keepsDates = keepsDates;
    return plain;
  }

  function runPostHooks(value: object, plain: unknown, run: Writing): unknown {
    if (plain === undefined) return undefined;
    const written = isObject(plain) ? Object.values(plain) : undefined;
    for (const hook of after) assertSync(hook.call(value, plain, run.context), hook.label);
    assertSync(postSerialize?.(plain, run.context, value), 'The option hooks.postSerialize');
    if (written !== undefined && mayHaveAdded(plain as PlainObject, written)) {
      writeAdded(plain as PlainObject, new Set(written), byValue, run);
    }
    return plain;
  }

  return (value, run) => {
    assertSync(preSerialize?.(value, run.context), 'The option hooks.preSerialize');
    for (const hook of before) assertSync(hook.call(value, run.context), hook.label);
    if (!isWatched) return write(value, run);
    return writeThen(writeForHooks, value, run, (plain) => runPostHooks(value, plain, run));
  };
}

/** False if each value is in its place still, or is text or the like, which needs no writing. */
function mayHaveAdded(plain: PlainObject, written: readonly unknown[]): boolean {
  let index = 0;
  for (const key in plain) {
    const value = plain[key];
    const isScalar =
      typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value) || value === null;
    if (!isScalar && (value === undefined || value !== written[index])) return true;
    index++;
  }
  return false;
}

/** What a hook has put in the output is written by its value, so that an instance in it obeys the view. */
function writeAdded(plain: PlainObject, written: ReadonlySet<unknown>, byValue: Converter, run: Writing): void {
  const keys = Object.keys(plain);
  writeEach(keys.length, keys, run, (index) => {
    const key = keys[index];
    const value = plain[key];
    if (written.has(value)) return;
    const added = value === undefined ? undefined : byValue.serialize(value, run);
    if (added === undefined) delete plain[key];
    else setKey(plain, key, added);
  });
}
