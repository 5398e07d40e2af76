// The options of calls and of the constructor, and what each may be.
import type { Context } from '../converter/context';
import type { Direction } from '../converter/converter';
import { isWireType, type TypeRef, type WireType } from '../converter/wire-type';
import { NAMING, UNKNOWN_KEYS, VERSION } from '../decorators/argument-rules';
import { HOOK_NAMES, type VersionName } from '../decorators/settings';
import type { EngineName } from '../engine/engine';
import { OptionsError } from '../errors/errors';
import type { Limits } from '../errors/limits';
import type { Hooks } from '../features/hooks/model';
import type { Format } from '../formats/format';
import type { Plugin } from '../model/plugin';
import type { GroupSelection } from '../plan/groups';
import { SCHEMA_TARGETS } from '../schema/document';
import type { SchemaTarget } from '../schema/targets';
import {
  ANYTHING,
  BOOLEAN,
  FUNCTION,
  listRule,
  OBJECT,
  omitUndefined,
  oneOf,
  rule,
  validateOptions,
  type Rule,
  type Rules,
} from '../support/rules';
import type { Naming } from '../text/naming';

/**
 * The options that every call takes, and that a serializer takes as the defaults of its calls. One that is
 * `undefined` leaves the default in force.
 *
 * @example
 * const options: Options = { version: '2.0', groups: ['Default', 'admin'] };
 */
export interface Options<Ctx = Context> {
  /** The API version. With none, every field is in view, under its newest name. */
  readonly version?: VersionName | undefined;
  /** The active groups. With none, nothing is filtered. */
  readonly groups?: GroupSelection | undefined;
  /** Your own value, handed to conditions, hooks, transforms and custom types. */
  readonly context?: Ctx | undefined;
  /** How keys are derived from property names. By default they are the same. */
  readonly naming?: Naming | undefined;
  /** What to do with a key that no field in view claims. Default `'ignore'`. */
  readonly unknownKeys?: 'ignore' | 'reject' | undefined;
  /** With `'ignore'`, no field is required. Default `'reject'`. */
  readonly missingKeys?: 'ignore' | 'reject' | undefined;
  /** Takes `null` for a field that is not nullable as an absent key. */
  readonly nullAsAbsent?: boolean | undefined;
  /** Takes values as query strings, forms and database rows give them, where nothing is lost. */
  readonly coerce?: boolean | undefined;
  /** With `'omit'`, null fields are left out. Default `'keep'`. */
  readonly nulls?: 'keep' | 'omit' | undefined;
  /** What to do with an object that contains itself. Default `'error'`. */
  readonly cycles?: 'error' | 'omit' | 'preserve' | undefined;
  /** Refuses to write a plain object that has no declared type. */
  readonly requireTypes?: boolean | undefined;
  /** Pretty output: up to ten spaces, or that much white space. */
  readonly indent?: number | string | undefined;
  /** By default, JSON. */
  readonly format?: Format | undefined;
}

/**
 * The options of the calls that read.
 *
 * @example
 * serializer.deserialize(patch, User, { into: user });
 */
export interface DeserializeOptions<Value = unknown, Ctx = Context> extends Options<Ctx> {
  /** Returns a plain object that holds only the fields that were sent. */
  readonly partial?: boolean | undefined;
  /** Patches this instance. Bad input leaves it as it was. */
  readonly into?: Value | undefined;
}

/**
 * The options of the calls that write.
 *
 * @example
 * serializer.serialize(rows, { type: [User] });
 */
export interface SerializeOptions<Ctx = Context> extends Options<Ctx> {
  /** Writes the value as this type, by property name. By default, its own class decides. */
  readonly type?: TypeRef | undefined;
}

/**
 * The options of `jsonSchema`.
 *
 * @example
 * serializer.jsonSchema(User, { direction: 'deserialize', version: '1.0', target: 'openapi-3.0' });
 */
export interface SchemaOptions<Ctx = Context> extends Options<Ctx> {
  /** What is written (`'serialize'`, the default) or what is accepted. */
  readonly direction?: Direction | undefined;
  /** Default `'draft-2020-12'`. */
  readonly target?: SchemaTarget | undefined;
  readonly partial?: boolean | undefined;
}

/**
 * The options of `new Serializer()`.
 *
 * @example
 * new Serializer({ groups: ['Default'], naming: 'snake_case', versions: ['1.0', '2.0'] });
 */
export interface SerializerOptions<Ctx = Context> extends Options<Ctx> {
  /** Custom types that serve their `for` class everywhere. */
  readonly types?: readonly WireType[] | undefined;
  readonly hooks?: Hooks<Ctx> | undefined;
  /** The published versions. Any other is then an `OptionsError`. */
  readonly versions?: readonly VersionName[] | undefined;
  readonly plugins?: readonly Plugin[] | undefined;
  readonly limits?: Partial<Limits> | undefined;
  /** `'auto'`, the default, generates code where that is allowed. `'interpret'` never tries. */
  readonly engine?: EngineName | undefined;
}

/** All that a call may be given. Either direction takes the other's options, so that one object can serve both. */
export type CallOptions = DeserializeOptions<unknown, unknown> & SerializeOptions<unknown>;

const INDENT = /* @__PURE__ */ rule('up to ten spaces, as a number or a string', (value) =>
  typeof value === 'string' ? /^[ \t]{0,10}$/.test(value) : Number.isInteger(value) && +value! >= 0 && +value! <= 10,
);

const OPTION_RULES: Rules<Options> = {
  version: VERSION,
  groups: ANYTHING,
  context: ANYTHING,
  naming: NAMING,
  unknownKeys: UNKNOWN_KEYS,
  missingKeys: UNKNOWN_KEYS,
  nullAsAbsent: BOOLEAN,
  coerce: BOOLEAN,
  nulls: oneOf('keep', 'omit'),
  cycles: oneOf('error', 'omit', 'preserve'),
  requireTypes: BOOLEAN,
  indent: INDENT,
  format: rule('a format such as xml()', (value) => FUNCTION.accepts((value as Partial<Format> | null)?.parse)),
};

export const CALL_RULES: Rules<CallOptions> = { ...OPTION_RULES, partial: BOOLEAN, into: ANYTHING, type: ANYTHING };

export const SCHEMA_RULES: Rules<Pick<SchemaOptions, 'direction' | 'target'>> = {
  direction: oneOf('serialize', 'deserialize'),
  target: oneOf(...SCHEMA_TARGETS),
};

const SERIALIZER_RULES: Rules<SerializerOptions> = {
  ...OPTION_RULES,
  types: listRule(
    rule('', (type) => isWireType(type) && type.serves !== undefined),
    'a list of custom types, each with a "for"',
  ),
  hooks: OBJECT,
  versions: listRule(VERSION, 'a list of versions'),
  plugins: listRule(OBJECT, 'a list of plugins, such as [classValidator()]'),
  limits: OBJECT,
  engine: oneOf('auto', 'generate', 'interpret'),
};

const LIMIT = /* @__PURE__ */ rule(
  'a positive whole number or Infinity',
  (value) => value === Infinity || (Number.isInteger(value) && +value! > 0),
);
const LIMIT_RULES: Rules<Limits> = { depth: LIMIT, size: LIMIT, issues: LIMIT, digits: LIMIT };

export function checkOptions(options: unknown, rules: Readonly<Record<string, Rule>>): void {
  const misplaced = Object.keys(Object(options)).find(
    (name) => !(name in rules) && rules === CALL_RULES && name in SERIALIZER_RULES,
  );
  if (misplaced !== undefined)
    throw new OptionsError(`"${misplaced}" is an option of new Serializer(), not of a call.`);
  const problems = validateOptions(options, rules);
  if (problems.length > 0) throw new OptionsError(problems.join('\n'));
}

export function checkSerializerOptions(options: SerializerOptions<unknown>): void {
  const misplaced = Object.keys(omitUndefined(options ?? {})).find(
    (name) => name in CALL_RULES && !(name in OPTION_RULES),
  );
  if (misplaced !== undefined)
    throw new OptionsError(`"${misplaced}" is an option of a call, not of new Serializer().`);
  checkOptions(options, SERIALIZER_RULES);
  checkOptions(options.limits ?? {}, LIMIT_RULES);
  checkOptions(options.hooks ?? {}, Object.fromEntries(HOOK_NAMES.map((name) => [name, FUNCTION])));
}

/** What the calls of a codec still take. */
export interface CodecOptions<Value = unknown, Ctx = Context> {
  readonly context?: Ctx | undefined;
  /** For the calls that read: the instance to patch. */
  readonly into?: Value | undefined;
}

const CODEC_CALL_RULES: Rules<CodecOptions> = { context: ANYTHING, into: ANYTHING };

/** Checks what one call of a codec was given. */
export function checkCodecCall(call: CodecOptions): void {
  if (call === null) checkOptions(call, CODEC_CALL_RULES);
  for (const name in call)
    if (name !== 'context' && name !== 'into') checkOptions(omitUndefined(call), CODEC_CALL_RULES);
}

export function checkCodecOptions({ into, type }: CallOptions): void {
  if (into !== undefined || type !== undefined)
    throw new OptionsError('A codec takes its type first, and "into" on each call.');
}

/** Whether an option belongs to one call, and so decides no plan and must not be kept alive by a cache. */
export function isPerCall(name: string): boolean {
  return name === 'context' || name === 'type' || name === 'into';
}
