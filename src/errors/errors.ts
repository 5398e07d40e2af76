// The errors that classwire throws.
import { formatPath, type Issue, type IssueCode, type Path } from './issue';

const KIND = Symbol.for('classwire.error');
const ISSUES_SHOWN = 5;

/**
 * The parent of every error that classwire throws.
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
 * Bad input. `issues` lists every problem, at the keys that the client sent.
 *
 * @example
 * if (error instanceof DeserializationError) response.status(400).json(error.issues);
 */
export class DeserializationError extends SerializerError {
  constructor(readonly issues: readonly Issue[]) {
    const lines = issues.slice(0, ISSUES_SHOWN).map(({ path, message }) => `${formatPath(path)}: ${message}`);
    if (issues.length > ISSUES_SHOWN) lines.push(`… and ${issues.length - ISSUES_SHOWN} more`);
    super(lines.join('\n'));
  }
}

/**
 * A value that cannot be written. `path` holds the keys under which it would have gone out.
 *
 * @example
 * if (error instanceof SerializationError) console.error(error.path); // ['items', 2, 'price']
 */
export class SerializationError extends SerializerError {
  constructor(
    readonly path: Path,
    reason: string,
    options?: { cause?: unknown },
  ) {
    super(`${formatPath(path)}: ${reason}`, options);
  }
}

/**
 * Mistakes in classes or types. Each of `problems` names the class, the member and the fix.
 *
 * @example
 * serializer.codec(Order); // DefinitionError: Order.items is a list with no item type. Add @Type(() => [Item]).
 */
export class DefinitionError extends SerializerError {
  readonly problems: readonly string[];

  constructor(...problems: string[]) {
    super(problems.join('\n'));
    this.problems = problems;
  }
}

/**
 * A bad or misspelt option.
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
