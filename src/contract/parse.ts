// Opens a lock file. One that is damaged must never pass for one that promises less.
import { NAMES } from '../decorators/argument-rules';
import { OptionsError } from '../errors/errors';
import { formatPath, type Path } from '../errors/issue';
import { isObject } from '../support/kinds';
import { BOOLEAN } from '../support/rules';
import { parseVersion } from '../text/version';
import { FORMAT, PREFIX, type Contract } from './contract';

/** Gives the path of the first part of a value that is not as it must be. */
type Inspect = (value: unknown) => Path | undefined;

const is =
  (test: (value: unknown) => boolean): Inspect =>
  (value) =>
    test(value) ? undefined : [];

const optional =
  (inspect: Inspect): Inspect =>
  (value) =>
    value === undefined ? undefined : inspect(value);

function firstFault(parts: Iterable<readonly [string | number, unknown]>, inspectAt: (key: string) => Inspect) {
  for (const [key, part] of parts) {
    const fault = inspectAt(String(key))(part);
    if (fault !== undefined) return [key, ...fault];
  }
  return undefined;
}

const filledList =
  (item: Inspect): Inspect =>
  (value) =>
    Array.isArray(value) && value.length > 0 ? firstFault(value.entries(), () => item) : [];

const record =
  (entry: Inspect): Inspect =>
  (value) =>
    isObject(value) ? firstFault(Object.entries(value), () => entry) : [];

const object =
  (parts: Readonly<Record<string, Inspect>>): Inspect =>
  (value) =>
    isObject(value)
      ? firstFault(
          Object.keys(parts).map((key) => [key, value[key]]),
          (key) => parts[key],
        )
      : [];

const text = is((value) => typeof value === 'string');
const names = is(NAMES.accepts);

const inspectVersion: Inspect = (version) => {
  const definitions = Object(Object(version).definitions);
  const references = new Set<unknown>(Object.keys(definitions).map((name) => PREFIX + name));
  const schema: Inspect = (value) => (typeof value === 'boolean' ? undefined : keywords(value));
  const schemas = optional(filledList(schema));
  const keywords: Inspect = object({
    $ref: optional(is((value) => references.has(value))),
    type: optional(is((value) => typeof value === 'string' || NAMES.accepts(value))),
    enum: optional(is(Array.isArray)),
    required: optional(names),
    properties: optional(record(schema)),
    additionalProperties: optional(schema),
    contentSchema: optional(schema),
    items: optional(schema),
    prefixItems: schemas,
    anyOf: schemas,
    oneOf: schemas,
    allOf: schemas,
  });
  const groups = is((value) => value === null || NAMES.accepts(value));
  const members = {
    shown: record(text),
    conditional: optional(names),
    hidden: optional(record(text)),
    guarded: optional(is(BOOLEAN.accepts)),
  };
  return object({
    version: is((value) => value === null || (typeof value === 'string' && parseVersion(value) !== undefined)),
    definitions: record(object({ class: text, schema, ...members })),
    views: filledList(object({ groups, request: record(schema), response: record(schema) })),
  })(version);
};

const inspectContract = object({ format: is((value) => value === FORMAT), versions: filledList(inspectVersion) });

function damaged(name: string, fault: string): OptionsError {
  return new OptionsError(`${name} is damaged: ${fault}. Restore it from version control.`);
}

/** @param name What to call the data in a message. */
export function checkedContract(data: unknown, name: string): Contract {
  const { format } = Object(data);
  if (Number.isInteger(format) && format > FORMAT) {
    throw new OptionsError(
      `${name} has format ${format}, and this classwire reads format ${FORMAT}. Upgrade classwire.`,
    );
  }
  const fault = inspectContract(data);
  if (fault !== undefined) throw damaged(name, `${formatPath(fault)} is missing or wrong`);
  return data as Contract;
}

/**
 * Parses the text of a lock file, and returns the contract in it.
 *
 * @param name What to call the file in an error message.
 * @throws {OptionsError} If the file is damaged, or has a newer format than this release reads.
 * @example
 * const locked = parseContract(readFileSync('classwire.lock.json', 'utf8'));
 */
export function parseContract(text: string, name = 'The lock file'): Contract {
  let data: unknown;
  try {
    data = JSON.parse(String(text).replace(/^\uFEFF/, ''));
  } catch {
    throw damaged(name, /^<{7} /m.test(text) ? 'it holds a merge conflict' : 'it is not JSON');
  }
  return checkedContract(data, name);
}
