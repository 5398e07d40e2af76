// Calls the hooks around reading.
import type { Reader } from '../../converter/converter';
import { assertSync, FAILED, type Failed, type Reading } from '../../converter/run';
import { pastLimit } from '../../errors/limits';
import type { ClassModel } from '../../model/model';
import type { ClassPlan } from '../../plan/plan';
import { isPartial, replacementOf } from '../../plan/traits';
import { isPlainObject, setKey } from '../../support/kinds';
import type { Class } from '../../support/reflection';
import { hooksOf, type Hook, type Hooks } from './model';

/** Runs the hooks of a finished instance. Returns it, or `FAILED`. */
export function runPostDeserialize(instance: object, model: ClassModel, shared: Hooks, run: Reading): object | Failed {
  try {
    for (const hook of hooksOf(model).postDeserialize) assertSync(hook.call(instance, run.context), hook.label);
    assertSync(shared.postDeserialize?.(instance, run.context), 'The option hooks.postDeserialize');
    return instance;
  } catch (thrown) {
    return run.reject(thrown);
  }
}

export function withPostDeserialize(read: Reader, plan: ClassPlan, shared: Hooks): Reader {
  if (isPartial(plan) || (hooksOf(plan.model).postDeserialize.length === 0 && !shared.postDeserialize)) return read;
  const readThenCall: Reader = (input, run) => {
    const instance = read(input, run);
    return instance === FAILED ? FAILED : runPostDeserialize(instance as object, plan.model, shared, run);
  };
  return Object.assign(readThenCall, { readsOnlyFields: read.readsOnlyFields });
}

/** A reader, or anything that takes the same and more. */
export type InputStep<Rest extends unknown[], Result> = (input: unknown, run: Reading, ...rest: Rest) => Result;

/** The hooks of a class that is replaced on the wire were written for its own keys, so only the replacement's run. */
export function preHooksOf(plan: ClassPlan): readonly Hook[] {
  return replacementOf(plan) === undefined ? hooksOf(plan.model).preDeserialize : [];
}

/** Runs the hooks of the class that an input is declared as. */
export function withPreHooks<Rest extends unknown[], Result>(
  read: InputStep<Rest, Result>,
  plan: ClassPlan,
  shared: Hooks,
): InputStep<Rest, Result | Failed> {
  const first = replacementOf(plan) === undefined ? shared.preDeserialize : undefined;
  return withPreDeserialize(read, plan.model.cls, preHooksOf(plan), first);
}

/** Lets `hooks`, which are static methods of `cls`, replace the input. They get a copy of what is the caller's. */
export function withPreDeserialize<Rest extends unknown[], Result>(
  read: InputStep<Rest, Result>,
  cls: Class,
  hooks: readonly Hook[],
  shared?: Hooks['preDeserialize'],
): InputStep<Rest, Result | Failed> {
  if (hooks.length === 0 && shared === undefined) return read;
  return (input, run, ...rest) => {
    let plain = run.parsed || run.copies?.has(input) ? input : copyOfInput(input, run, run.depth);
    try {
      plain = assertSync(shared?.(plain, run.context, cls), 'The option hooks.preDeserialize') ?? plain;
      for (const hook of hooks) plain = assertSync(hook.call(cls, plain, run.context), hook.label) ?? plain;
    } catch (thrown) {
      return run.reject(thrown);
    }
    return read(plain, run, ...rest);
  };
}

function copyOfInput(data: unknown, run: Reading, depth: number): unknown {
  if (!Array.isArray(data) && !isPlainObject(data)) return data;
  if (depth >= run.limits.depth) run.stop(pastLimit('depth', run.limits));
  if (Array.isArray(data)) return data.map((item) => copyOfInput(item, run, depth + 1));
  const copy = {};
  (run.copies ??= new Set()).add(copy);
  for (const key of Object.keys(data)) setKey(copy, key, copyOfInput(data[key], run, depth + 1));
  return copy;
}
