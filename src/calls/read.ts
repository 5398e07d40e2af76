// One deserialization, from its input to its value or its error.
import type { Patch } from '../converter/converter';
import { FAILED, Reading } from '../converter/run';
import { DeserializationError, OptionsError } from '../errors/errors';
import { asyncConstraintError } from '../features/constraints/check';
import type { Root } from '../plan/planner';
import { isBytes, kindOf, setKey, builtinNameOf, type PlainObject } from '../support/kinds';
import type { ResolvedOptions } from './resolved-options';

/**
 * What `tryDeserialize` returns.
 *
 * @example
 * const result = serializer.tryDeserialize(json, User);
 * if (!result.ok) console.log(result.error.issues);
 */
export type Result<Value> =
  { readonly ok: true; readonly value: Value } | { readonly ok: false; readonly error: DeserializationError };

export function isDocument(input: unknown): input is string | Uint8Array {
  return typeof input === 'string' || isBytes(input);
}

/** @param isDocument Whether the input is a document, which the format parses first. */
export function read(
  input: unknown,
  isDocument: boolean,
  root: Root,
  resolved: ResolvedOptions,
  context: unknown,
  into: unknown,
): unknown {
  if (root.asyncField !== undefined) throw asyncConstraintError(root.asyncField);
  const run = new Reading(resolved.limits, context, isDocument);
  return conclude(check(input, root, resolved, into, run), into, run);
}

/** The same as `read`, but the result is a promise if an asynchronous constraint was met. */
export function readEventually(
  input: unknown,
  isDocument: boolean,
  root: Root,
  resolved: ResolvedOptions,
  context: unknown,
  into: unknown,
): unknown {
  const run = new Reading(resolved.limits, context, isDocument);
  run.pending = [];
  const result = check(input, root, resolved, into, run);
  if (run.pending.length === 0) return conclude(result, into, run);
  return Promise.all(run.pending).then((found) => {
    found.flat().forEach((issue) => run.add(issue));
    return conclude(result, into, run);
  });
}

function conclude(result: unknown, into: unknown, run: Reading): unknown {
  if (run.failures > 0) throw new DeserializationError(run.issues);
  return into === undefined ? result : commit(result as Patch, into, run);
}

export function attempt<Value>(action: () => Value): Result<Value> {
  try {
    return { ok: true, value: action() };
  } catch (error) {
    if (error instanceof DeserializationError) return { ok: false, error };
    throw error;
  }
}

/** Gives the value, or under `into` the patch that is still to be made. */
function check(input: unknown, root: Root, resolved: ResolvedOptions, into: unknown, run: Reading): unknown {
  const { converter } = root;
  run.target = into;
  if (into !== undefined) checkTarget(into, root, resolved);
  try {
    const data = (run.input = run.parsed ? resolved.format.parse(input as string, root, run) : asData(input));
    return into === undefined ? converter.deserialize(data, run) : converter.patch!(data, into, run);
  } catch (thrown) {
    throw run.explain(thrown);
  }
}

function checkTarget(into: unknown, { converter, plans }: Root, { partial }: ResolvedOptions): void {
  if (partial) throw new OptionsError('"into" already changes only the keys that were sent. Remove "partial".');
  if (converter.shortcut?.kind !== 'instance' || plans[0].model.settings.transparent) {
    throw new OptionsError('"into" needs a class with fields as the type of the call.');
  }
  if (!converter.owns(into))
    throw new OptionsError(`"into" must be an instance of ${plans[0].name}, not ${kindOf(into)}.`);
}

/** A setter or a hook may still refuse the real target. All that was changed is then put back. */
function commit(patch: Patch, into: unknown, run: Reading): unknown {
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

/** A query string or a form becomes an object, in which a repeated key, or one that ends in `[]`, holds a list. */
function asData(input: unknown): unknown {
  if (typeof (input as Partial<URLSearchParams> | null | undefined)?.getAll !== 'function') return input;
  if (builtinNameOf(input) !== 'URLSearchParams' && builtinNameOf(input) !== 'FormData') return input;
  const data: PlainObject = {};
  for (const [name, value] of input as Iterable<[string, unknown]>) {
    const key = name.endsWith('[]') ? name.slice(0, -2) : name;
    const known = Object.hasOwn(data, key) ? data[key] : undefined;
    if (Array.isArray(known)) known.push(value);
    else setKey(data, key, known !== undefined ? [known, value] : key === name ? value : [value]);
  }
  return data;
}
