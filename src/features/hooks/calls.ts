// Calls hooks around reading and writing. A class without any is not wrapped.
import type { Context, Unchecked } from '../../converter/context';
import type { Converter } from '../../converter/converter';
import { FAILED, assertSync, type Failed, type Reading, type Writing } from '../../converter/run';
import type { Reader, Writer } from '../../engine/interpreter';
import { pastLimit } from '../../errors/limits';
import type { Hook } from '../../model/model';
import type { ClassPlan } from '../../plan/class-plan';
import { PlanCollector } from '../../plan/collector';
import { isObject, isPlainObject, setKey, type PlainObject } from '../../support/kinds';
import type { Class } from '../../support/reflection';
import { unknownType } from '../../types/unknown';

/**
 * Hooks for every class. The `pre` hooks run before a class's own, and the `post` hooks after them.
 *
 * @example
 * new Serializer({ hooks: { postSerialize: (plain, context, object) => (plain._type = object.constructor.name) } });
 */
export interface Hooks<Ctx = Context> {
  readonly preSerialize?: (object: Unchecked, context: Ctx) => unknown;
  /** It may change `plain`. */
  readonly postSerialize?: (plain: Unchecked, context: Ctx, object: Unchecked) => unknown;
  /** Returns the data to read, or nothing to read `plain`, which is its own to change. */
  readonly preDeserialize?: (plain: Unchecked, context: Ctx, cls: Class) => unknown;
  readonly postDeserialize?: (object: Unchecked, context: Ctx) => unknown;
}

export function withSerializeHooks(write: Writer, plan: ClassPlan, shared: Hooks, skipsPost = false): Writer {
  const { model } = plan;
  const before = model.hooks.preSerialize;
  const after = skipsPost ? [] : model.hooks.postSerialize;
  const { preSerialize, postSerialize } = skipsPost ? { preSerialize: shared.preSerialize } : shared;
  if (before.length + after.length === 0 && !preSerialize && !postSerialize) return write;
  const isWatched = after.length > 0 || postSerialize !== undefined;
  const position = {
    ...plan.position,
    levels: Math.max(plan.position.levels - 1, 0),
    isTypedRoot: false,
    inline: false,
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
  const level = run.enter();
  for (const [key, value] of Object.entries(plain)) {
    if (written.has(value)) continue;
    try {
      const added = value === undefined ? undefined : byValue.serialize(value, run);
      if (added === undefined) delete plain[key];
      else setKey(plain, key, added);
    } catch (thrown) {
      throw run.through(thrown, level, key);
    }
  }
  run.leave(level);
}

/** Runs the hooks of a finished instance. Returns it, or `FAILED`. */
export function runPostDeserialize(
  instance: object,
  { model }: Pick<ClassPlan, 'model'>,
  shared: Hooks,
  run: Reading,
): object | Failed {
  try {
    for (const hook of model.hooks.postDeserialize) assertSync(hook.call(instance, run.context), hook.label);
    assertSync(shared.postDeserialize?.(instance, run.context), 'The option hooks.postDeserialize');
    return instance;
  } catch (thrown) {
    return run.reject(thrown);
  }
}

export function withPostDeserialize(read: Reader, plan: ClassPlan, shared: Hooks): Reader {
  if (plan.isPartial || (plan.model.hooks.postDeserialize.length === 0 && !shared.postDeserialize)) return read;
  return (input, run) => {
    const instance = read(input, run);
    return instance === FAILED ? FAILED : runPostDeserialize(instance as object, plan, shared, run);
  };
}

/** Lets `hooks`, which are static methods of `cls`, replace the input. They get a copy of what is the caller's. */
export function withPreDeserialize<Rest extends unknown[], Result>(
  read: (input: unknown, run: Reading, ...rest: Rest) => Result,
  cls: Class,
  hooks: readonly Hook[],
  shared?: Hooks['preDeserialize'],
): (input: unknown, run: Reading, ...rest: Rest) => Result | Failed {
  if (hooks.length === 0 && shared === undefined) return read;
  return (input, run, ...rest) => {
    let plain = run.parsed || run.copies?.has(input) ? input : copyOf(input, run, run.depth);
    try {
      plain = assertSync(shared?.(plain, run.context, cls), 'The option hooks.preDeserialize') ?? plain;
      for (const hook of hooks) plain = assertSync(hook.call(cls, plain, run.context), hook.label) ?? plain;
    } catch (thrown) {
      return run.reject(thrown);
    }
    return read(plain, run, ...rest);
  };
}

function copyOf(data: unknown, run: Reading, depth: number): unknown {
  if (!Array.isArray(data) && !isPlainObject(data)) return data;
  if (depth >= run.limits.depth) run.stop(pastLimit('depth', run.limits));
  if (Array.isArray(data)) return data.map((item) => copyOf(item, run, depth + 1));
  const copy = {};
  (run.copies ??= new Set()).add(copy);
  for (const key of Object.keys(data)) setKey(copy, key, copyOf(data[key], run, depth + 1));
  return copy;
}
