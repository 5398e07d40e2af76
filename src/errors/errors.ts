// The errors that classwire throws.
import { formatPath, type Issue, type IssueCode, type Path } from './issue';

const KIND = Symbol.for('classwire.error');
const ISSUES_SHOWN = 5;

/**
 * The base class of all of classwire's errors.
 *
 * @example
 * if (error instanceof SerializerError) console.error(error.message);
 */
export class SerializerError extends Error {
  /** @internal Compares by a shared mark, so that `instanceof` also holds between two installed copies. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    if (!Object.hasOwn(this.prototype, KIND)) return super[Symbol.hasInstance](value);
    const kind = (value as { [KIND]?: string } | null | undefined)?.[KIND];
    return kind !== undefined && (this === SerializerError || kind === this.prototype.name);
  }
}

/**
 * The error for bad input. Its `issues` say what is wrong and where, and are fit to send to the client.
 *
 * @example
 * if (error instanceof DeserializationError) response.status(400).json(error.issues);
 */
export class DeserializationError extends SerializerError {
  constructor(
    /** Everything that is wrong with the input, up to the serializer's `limits.issues`. */
    readonly issues: readonly Issue[],
  ) {
    const lines = issues.slice(0, ISSUES_SHOWN).map(({ path, message }) => `${formatPath(path)}: ${message}`);
    if (issues.length > ISSUES_SHOWN) lines.push(`… and ${issues.length - ISSUES_SHOWN} more`);
    super(lines.join('\n'));
  }
}

/**
 * The error for a value that cannot be written, such as a string in a `number` field. If a getter, a transform or a
 * hook threw, `cause` holds what was thrown.
 *
 * @example
 * if (error instanceof SerializationError) console.error(error.path); // ['items', 2, 'price']
 */
export class SerializationError extends SerializerError {
  constructor(
    /** The keys and list indexes at which the value would have stood in the output. */
    readonly path: Path,
    reason: string,
    options?: { cause?: unknown },
  ) {
    super(`${formatPath(path)}: ${reason}`, options);
  }
}

/**
 * The error for mistakes in your classes or types. The first call that meets a faulty class throws it. To find such
 * mistakes at start-up, make a codec.
 *
 * @example
 * serializer.codec(Order); // DefinitionError: Order.items is a list with no item type. …
 */
export class DefinitionError extends SerializerError {
  /** One message for each mistake, which names the class, the member and the fix. */
  readonly problems: readonly string[];

  constructor(...problems: string[]) {
    super(problems.join('\n'));
    this.problems = problems;
  }
}

/**
 * The error for an option that is unknown or has a bad value.
 *
 * @example
 * serializer.serialize(user, { version: 'latest' }); // OptionsError
 */
export class OptionsError extends SerializerError {}

// Names are spelt out because minifiers rename classes.
for (const [name, { prototype }] of Object.entries({
  SerializerError,
  DeserializationError,
  SerializationError,
  DefinitionError,
  OptionsError,
})) {
  Object.defineProperties(prototype, { name: { value: name, writable: true }, [KIND]: { value: name } });
}

/** The error for a problem with a document as a whole. */
export function documentError(code: IssueCode, message: string): DeserializationError {
  return new DeserializationError([{ path: [], code, message }]);
}

/** The error for a document that does not parse. */
export function syntaxError(reason: string, line: number, column: number): DeserializationError {
  const message = `${reason} (line ${line}, column ${column})`;
  return new DeserializationError([{ path: [], code: 'syntax', message, line, column }]);
}

/** Whether an error is the programmer's mistake, which must never be passed off as the client's. */
export function isMistake(error: unknown): error is DefinitionError | OptionsError {
  return error instanceof DefinitionError || error instanceof OptionsError;
}

/** The message of whatever was thrown. */
export function messageOf(thrown: unknown): string {
  const message = typeof thrown === 'string' ? thrown : (thrown as Partial<Error> | null | undefined)?.message;
  return typeof message === 'string' && message !== '' ? message : 'the value was rejected';
}
