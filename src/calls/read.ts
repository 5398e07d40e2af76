// One deserialization, from its input to its value or its error.
import type { Patch } from '../converter/merging';
import { Reading } from '../converter/run';
import { DefinitionError, DeserializationError } from '../errors/errors';
import type { Issue } from '../errors/issue';
import { checkTarget, commitPatch } from '../features/patch/target';
import type { Root } from '../plan/plan';
import { isBytes } from '../support/kinds';
import { asData } from './form-data';
import type { CodecOptions } from './options';
import type { ResolvedOptions } from './resolved-options';

/**
 * What `tryDeserialize` returns: the value if `ok` is true, and otherwise the error that lists the issues.
 *
 * @example
 * const result = serializer.tryDeserialize(json, User);
 * if (!result.ok) console.log(result.error.issues);
 */
export type Result<Value> =
  | {
      /** True if the input was valid, and the result has a `value`. */
      readonly ok: true;
      /** The deserialized value. */
      readonly value: Value;
    }
  | {
      /** False if the input was bad, and the result has an `error`. */
      readonly ok: false;
      /** The error whose `issues` say what is wrong with the input. */
      readonly error: DeserializationError;
    };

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
  call: CodecOptions | undefined,
): unknown {
  const into = call?.into;
  const run = runThatCannotWait(root, resolved, context, isDocument);
  return conclude(check(input, root, resolved, into, run), into, run);
}

/** The same as `read`, but bad input is a result. */
export function tryRead(
  input: unknown,
  isDocument: boolean,
  root: Root,
  resolved: ResolvedOptions,
  context: unknown,
  call: CodecOptions | undefined,
): Result<unknown> {
  const into = call?.into;
  const run = runThatCannotWait(root, resolved, context, isDocument);
  try {
    const result = check(input, root, resolved, into, run);
    if (run.failures > 0) return { ok: false, error: withoutStack(run.issues) };
    return { ok: true, value: conclude(result, into, run) };
  } catch (thrown) {
    return asFailure(thrown);
  }
}

/** Throws anything but bad input on. */
export function asFailure(thrown: unknown): Result<never> {
  if (thrown instanceof DeserializationError) return { ok: false, error: thrown };
  throw thrown;
}

/** The same as `read`, but the result is a promise if an asynchronous constraint was met. */
export function readEventually(
  input: unknown,
  isDocument: boolean,
  root: Root,
  resolved: ResolvedOptions,
  context: unknown,
  call: CodecOptions | undefined,
): unknown {
  const into = call?.into;
  const run = new Reading(resolved.limits, context, isDocument, root.planner);
  run.pending = [];
  const result = check(input, root, resolved, into, run);
  if (run.pending.length === 0) return conclude(result, into, run);
  return Promise.all(run.pending).then((found) => {
    found.flat().forEach((issue) => run.add(issue));
    return conclude(result, into, run);
  });
}

function runThatCannotWait(root: Root, { limits }: ResolvedOptions, context: unknown, isDocument: boolean): Reading {
  if (root.asyncProblem !== undefined) throw new DefinitionError(root.asyncProblem);
  return new Reading(limits, context, isDocument, root.planner);
}

function conclude(result: unknown, into: unknown, run: Reading): unknown {
  if (run.failures > 0) throw new DeserializationError(run.issues);
  return into === undefined ? result : commitPatch(result as Patch, into, run);
}

/** An error that is handed over and not thrown has no use for a stack trace, which costs more than all the reading. */
function withoutStack(issues: readonly Issue[]): DeserializationError {
  const limit: unknown = Reflect.get(Error, 'stackTraceLimit');
  const isSet = limit !== undefined && Reflect.set(Error, 'stackTraceLimit', 0);
  const error = new DeserializationError(issues);
  if (isSet) Reflect.set(Error, 'stackTraceLimit', limit);
  return error;
}

/** Gives the value, or under `into` the patch that is still to be made. */
function check(input: unknown, root: Root, resolved: ResolvedOptions, into: unknown, run: Reading): unknown {
  const { converter } = root;
  run.target = into;
  if (into !== undefined) checkTarget(into, root, resolved.partial);
  try {
    const data = (run.input = run.parsed
      ? resolved.format.parse(input as string, root, run)
      : asData(input, converter, resolved.coerce, run));
    return into === undefined ? converter.deserialize(data, run) : converter.patch!(data, into, run);
  } catch (thrown) {
    throw run.explain(thrown);
  }
}
