// What is wrong with an input, and where.

/** The keys and list indexes that lead from the root of a document to a value, such as `['items', 2, 'price']`. */
export type Path = readonly (string | number)[];

/**
 * The kind of problem that an {@link Issue} reports.
 *
 * - `syntax`: the document does not parse.
 * - `encoding`: the bytes are not valid in their encoding.
 * - `type`: a value is of another kind than declared, such as a string for a number.
 * - `required`: a key is absent.
 * - `null`: a value is null where that is not allowed.
 * - `value`: the kind is right but the value is invalid, such as 30 February.
 * - `unknown_key`: no field in view has this key.
 * - `discriminator`: the tag of a subclass is absent or names no class.
 * - `rejected`: your constructor, setter, transform, hook or custom type threw.
 * - `constraint`: a rule of `t.schema` or class-validator failed.
 * - `limit`: the input is over one of the serializer's `limits`.
 */
export type IssueCode =
  | 'syntax'
  | 'encoding'
  | 'type'
  | 'required'
  | 'null'
  | 'value'
  | 'unknown_key'
  | 'discriminator'
  | 'rejected'
  | 'constraint'
  | 'limit';

/**
 * One thing that is wrong with an input. A `DeserializationError` lists them.
 *
 * @example
 * const issue: Issue = { path: ['items', 2, 'price'], code: 'type', message: 'expected a number, got a string' };
 */
export interface Issue {
  /** Where the problem is: the keys that the client sent and the list indexes, such as `['items', 2, 'price']`. */
  readonly path: Path;
  /** The kind of problem, for a program to act on. {@link IssueCode} explains each code. */
  readonly code: IssueCode;
  /** What is wrong, in words for the client. classwire puts neither the path nor the input's value in the message. */
  readonly message: string;
  /** For a `syntax` issue, the line in the document, counted from 1. */
  readonly line?: number;
  /** For a `syntax` issue, the column in the line, counted from 1. */
  readonly column?: number;
  /** For a `rejected` issue, what your code threw. The property is not enumerable, so it stays out of JSON. */
  readonly cause?: unknown;
  /**
   * The name of the validator that gave the message, such as `isEmail`. The property is not enumerable, so it stays out
   * of JSON.
   */
  readonly constraint?: string;
}

const IDENTIFIER = /^[A-Za-z_$][\w$]*$/;
const STEPS_SHOWN = 24;
const KEY_LENGTH_SHOWN = 80;

/** Spells a path as `$.items[2].price`. Keys come from clients, so odd ones are quoted and long ones cut. */
export function formatPath(path: Path): string {
  const steps = path.map(formatStep);
  if (steps.length > STEPS_SHOWN) steps.splice(STEPS_SHOWN / 2, steps.length - STEPS_SHOWN, '…');
  return `$${steps.join('')}`;
}

function formatStep(step: string | number): string {
  if (typeof step === 'number') return `[${step}]`;
  const key = step.length > KEY_LENGTH_SHOWN ? `${step.slice(0, KEY_LENGTH_SHOWN)}…` : step;
  return IDENTIFIER.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`;
}
