// The state of one call: where it is in the data, and what has gone wrong.
import { DefinitionError, DeserializationError, isMistake, messageOf, SerializationError } from '../errors/errors';
import type { Issue, IssueCode, Path } from '../errors/issue';
import { type Limits, pastLimit } from '../errors/limits';
import { isStackOverflow, TOO_DEEP_FOR_STACK } from '../errors/overflow';
import { abandon, isPromise, kindOf, type PlainObject } from '../support/kinds';
import { CONTAINS_ITSELF } from '../support/wording';
import type { JsonSource } from '../text/json';

/** What a converter returns in place of a value once it has reported an issue. */
export const FAILED = Symbol.for('classwire.failed');
export type Failed = typeof FAILED;

/** The way from a container to one of its values. A field may take several keys, or none if it is inlined. */
export type Step = string | number | Path;

/**
 * The result of a function of the user's. Nothing would wait for a promise, and a condition would take it for true.
 *
 * @param source Names the function, as the start of a sentence.
 */
export function assertSync<Result>(result: Result, source: string): Result {
  if (!isPromise(result)) return result;
  abandon(result);
  throw new DefinitionError(`${source} returned a promise. Make it synchronous.`);
}

const UNWRITABLE = Symbol.for('classwire.unwritable');

/** Thrown inside a serialization. The root turns it into a `SerializationError`, once every step is known. */
interface Unwritable {
  readonly [UNWRITABLE]: string;
}

/** Ends a serialization, from code that has no run at hand. */
export function failWriting(reason: string): never {
  throw { [UNWRITABLE]: reason } satisfies Unwritable;
}

/** The first `depth` steps, as a path. Steps are only stored on the way down; paths are built on failure. */
function pathOf(steps: readonly Step[], depth: number): Path {
  const path: (string | number)[] = [];
  for (let level = 0; level < depth; level++) {
    const step: Step | undefined = steps[level];
    if (typeof step === 'object') path.push(...step);
    else if (step !== undefined) path.push(step);
  }
  return path;
}

/** For a format that remembers how data was spelt: told when a record or an instance is made from another object. */
export type Carry = (from: unknown, to: unknown) => void;

/** Plans are shared between views, so only a run knows in which view they are used. */
export interface ViewedRun {
  readonly planner: object;
}

/** One deserialization. */
export class Reading implements ViewedRun {
  /** `steps[n]` leads from the container at depth `n` to the value being read. */
  readonly steps = new Array<Step>(6);
  depth = 0;
  /** The number of issues so far. A container has failed if this grew while it was read. */
  failures = 0;
  /** Asynchronous checks that are still running. */
  pending: Promise<Issue[]>[] | undefined = undefined;
  /** The whole input, in which a `$ref` may have to look ahead. */
  input: unknown = undefined;
  /** The text of the input, if classwire has parsed it as JSON. */
  source: JsonSource | undefined = undefined;
  /** Under `into`: the object being patched, for which a format must not fill in what the input lacks. */
  target: unknown = undefined;
  /** The objects that were copied for a hook, which the hooks further down need not copy again. */
  copies: Set<unknown> | undefined = undefined;
  declare carry?: Carry;
  /** For a format whose documents have kinds of their own: what to call an input in a message. */
  declare kindOf?: (input: unknown) => string | undefined;
  private found: Issue[] | undefined = undefined;

  /**
   * @param parsed Whether classwire parsed the input itself. Then it is free to change, and a bigint in it was a
   * bare number.
   */
  constructor(
    readonly limits: Limits,
    readonly context: unknown,
    public parsed: boolean,
    readonly planner: object,
  ) {}

  get issues(): Issue[] {
    return (this.found ??= []);
  }

  get path(): Path {
    return pathOf(this.steps, this.depth);
  }

  /** Goes into a container. Returns the level at which to store its steps, and to `leave` it. */
  enter(): number {
    if (this.depth >= this.limits.depth) this.stop(pastLimit('depth', this.limits));
    return this.depth++;
  }

  leave(level: number): void {
    this.depth = level;
  }

  /** Runs `action` as if at `path`, once reading has ended. */
  at<Result>(path: Path, action: () => Result): Result {
    this.steps[0] = path;
    this.depth = 1;
    const result = action();
    this.depth = 0;
    return result;
  }

  /** Reports an issue with the value being read, or with the one at `below` it. */
  fail(code: IssueCode, message: string, below: Path = []): Failed {
    return this.add({ path: [...this.path, ...below], code, message });
  }

  /** Reports that the input is of the wrong kind. */
  mismatch(expected: string, input: unknown, below?: Path): Failed {
    const kind = typeof input === 'bigint' && this.parsed ? 'a number' : (this.kindOf?.(input) ?? kindOf(input));
    return this.fail(input === null ? 'null' : 'type', `expected ${expected}, got ${kind}`, below);
  }

  /** Reports what user code threw. */
  reject(thrown: unknown, below: Path = []): Failed {
    if (isMistake(thrown)) throw thrown;
    const issue: Issue = { path: [...this.path, ...below], code: 'rejected', message: messageOf(thrown) };
    return this.add(Object.defineProperty(issue, 'cause', { value: thrown }));
  }

  /** Calls the user's function `source` with a value and the context. What it throws becomes an issue. */
  attempt(action: (value: never, context: never) => unknown, value: unknown, source: string): unknown {
    try {
      return assertSync(action(value as never, this.context as never), source);
    } catch (thrown) {
      return this.reject(thrown);
    }
  }

  add(issue: Issue): Failed {
    this.issues.push(issue);
    if (++this.failures >= this.limits.issues) throw new DeserializationError(this.issues);
    return FAILED;
  }

  /** Ends the run at a limit. */
  stop(message: string): never {
    this.fail('limit', message);
    throw new DeserializationError(this.issues);
  }

  /** The error to throw for whatever ended the run early. */
  explain(thrown: unknown): unknown {
    if (thrown instanceof DeserializationError || isMistake(thrown)) return thrown;
    // Nothing else in a run throws, so the input did: it has a getter, or is a proxy.
    const [code, message] = isStackOverflow(thrown)
      ? (['limit', TOO_DEEP_FOR_STACK] as const)
      : (['rejected', messageOf(thrown)] as const);
    const issue = Object.defineProperty({ path: this.path, code, message }, 'cause', { value: thrown });
    return new DeserializationError([...this.issues, issue]);
  }
}

export interface Serializing {
  serialize?(value: unknown, run: Writing): unknown;
}

/** An object that is being written, by whom, and the one that holds it. */
export interface HeldObject {
  readonly value: unknown;
  readonly writer: unknown;
  readonly parent: HeldObject | undefined;
}

/** One serialization. A converter that cannot write a value throws, so no depth is ever unwound on failure. */
export class Writing implements ViewedRun {
  depth = 0;
  /** The innermost of the objects being written that could hold themselves. */
  innermost: HeldObject | undefined = undefined;
  /** Whether the output holds a bigint, which `JSON.stringify` would refuse. */
  hasBigInts = false;
  /** Whether an object may hold `undefined` in place of a key that is left out, since only a JSON printer will see it. */
  allowsGaps = false;
  /** Whether a date that would be written as ISO text stays a `Date`, for code that prints it later. */
  keepsDates = false;
  /** In a call that waits: the promises that the next pass needs. See deferred.ts. */
  promises: Promise<unknown>[] | undefined = undefined;
  /** How many values have been put off. Plain data is incomplete if this grew while it was written. */
  deferrals = 0;
  /** How many instances `@MaxDepth` has cut. */
  cuts = 0;
  /** The last value that was left out because it is not loaded. A list of such values is not loaded either. */
  unloaded: unknown = undefined;
  /** For a format that asks for it: the plan that wrote each object of the output. */
  origins: Map<object, unknown> | undefined = undefined;
  declare carry?: Carry;
  readonly planner: object;
  readonly contentOf: (value: unknown) => unknown;
  private steps: Step[] | undefined = undefined;

  /** @param printed Whether the output becomes text. Otherwise it is handed to the caller, and must be JSON-safe. */
  constructor(
    readonly limits: Limits,
    readonly context: unknown,
    public printed: boolean,
    root: Pick<Writing, 'planner' | 'contentOf'>,
  ) {
    this.planner = root.planner;
    this.contentOf = root.contentOf;
  }

  /** For a caller with rules of its own: the entries that may go out of a plain object that has no type. */
  entriesOf?(object: PlainObject): PlainObject;

  /** Goes into a container. Returns the level to `leave` it at, or to give `through`. */
  enter(): number {
    if (this.depth >= this.limits.depth) this.fail(pastLimit('depth', this.limits));
    return this.depth++;
  }

  leave(level: number): void {
    this.depth = level;
  }

  /** Notes that `writer` starts on `value`. If it is already at work on that value, it would never end. */
  hold(value: unknown, writer: unknown): void {
    if (this.isHeld(value, writer)) {
      this.fail(CONTAINS_ITSELF);
    }
    this.innermost = { value, writer, parent: this.innermost };
  }

  release(): void {
    this.innermost = this.innermost!.parent;
  }

  isHeld(value: unknown, writer: unknown): boolean {
    for (let holder = this.innermost; holder !== undefined; holder = holder.parent) {
      if (holder.value === value && holder.writer === writer) return true;
    }
    return false;
  }

  /** @param path Where the value is, for a format that finds the fault after the data is complete. */
  fail(reason: string, path?: Path): never {
    if (path !== undefined) [this.steps, this.depth] = [[path], 1];
    return failWriting(reason);
  }

  /** Leaves out a value that is not loaded. */
  leaveOut(value: unknown): undefined {
    this.unloaded = value;
    return undefined;
  }

  /** Writes what a wrapper holds, such as an ORM's collection. */
  writeContent(wrapper: unknown, converter: Serializing): unknown {
    const content = this.contentOf(wrapper);
    return content === undefined ? this.leaveOut(wrapper) : converter.serialize!(content, this);
  }

  isWrapper(value: unknown): boolean {
    return typeof value === 'object' && this.contentOf(value) !== value;
  }

  /**
   * Refuses a value of the wrong kind. Null is written wherever it stands.
   *
   * @param converter The one that refuses it. If the value is only a wrapper, that is given the content.
   */
  mismatch(expected: string, value: unknown, converter?: Serializing): unknown {
    if (converter !== undefined && this.isWrapper(value)) return this.writeContent(value, converter);
    abandon(value);
    return value === null ? null : this.fail(`expected ${expected}, got ${kindOf(value)}`);
  }

  /** Notes the step at which something was thrown, on its way up through the container at `level`. */
  through(thrown: unknown, level: number, step: Step): unknown {
    (this.steps ??= [])[level] = step;
    return thrown;
  }

  /** The error to throw for whatever ended the run. */
  explain(thrown: unknown): unknown {
    if (isMistake(thrown)) return thrown;
    const path = pathOf(this.steps ?? [], this.depth);
    const reason = (thrown as Partial<Unwritable> | null | undefined)?.[UNWRITABLE];
    if (reason !== undefined) return new SerializationError(path, reason);
    const message = isStackOverflow(thrown) ? TOO_DEEP_FOR_STACK : messageOf(thrown);
    return new SerializationError(path, message, { cause: thrown });
  }
}
