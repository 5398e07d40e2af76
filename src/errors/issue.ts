// What is wrong with an input, and where.

/** The keys and list indexes that lead from the root of a document to a value. */
export type Path = readonly (string | number)[];

/** The kind of problem that an {@link Issue} reports. */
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
 * One problem in an input.
 *
 * @example
 * { path: ['items', 2, 'price'], code: 'type', message: 'expected a number, got a string' }
 */
export interface Issue {
  /** The keys that the client sent. */
  readonly path: Path;
  readonly code: IssueCode;
  /** Fit to send back: classwire puts neither the path nor the input's value in it. */
  readonly message: string;
  /** Where a `syntax` issue is, counted from 1. */
  readonly line?: number;
  readonly column?: number;
  /** What user code threw, for a `rejected` issue. Not enumerable, so it stays out of responses. */
  readonly cause?: unknown;
  /** The name of the validator that the message is from, such as `isEmail`. Not enumerable either. */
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
