// Calls the hooks around writing.
import { writeEach } from '../../converter/containers';
import type { Converter, Writer } from '../../converter/converter';
import { assertSync, type Writing } from '../../converter/run';
import { PlanCollector } from '../../plan/collector';
import type { ClassPlan } from '../../plan/plan';
import { replacementOf } from '../../plan/traits';
import { isObject, setKey, type PlainObject } from '../../support/kinds';
import { unknownType } from '../../types/unknown';
import { hooksOf, type Hooks } from './model';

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
  return (value, run) => {
    assertSync(preSerialize?.(value, run.context), 'The option hooks.preSerialize');
    for (const hook of before) assertSync(hook.call(value, run.context), hook.label);
    const plain = isWatched ? run.withoutGaps(write, value) : write(value, run);
    if (plain === undefined) return undefined;
    const written = isWatched && isObject(plain) ? new Set(Object.values(plain)) : undefined;
    for (const hook of after) assertSync(hook.call(value, plain, run.context), hook.label);
    assertSync(postSerialize?.(plain, run.context, value), 'The option hooks.postSerialize');
    if (written !== undefined) writeAdded(plain as PlainObject, written, byValue, run);
    return plain;
  };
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
