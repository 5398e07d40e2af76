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
 * The options that every call takes. Given to `new Serializer()`, they are the defaults of that serializer's calls. A
 * call overrides a default with any value but `undefined`.
 *
 * @example
 * const options: Options = { version: '2.0', groups: ['Default', 'admin'] };
 */
export interface Options<Ctx = Context> {
  /**
   * The API version that selects fields and keys, such as `'1.10'`, `'2024-06-20'` or `2`. A call without a version
   * filters no field by `@Since` or `@Until`, and gives each field its newest key.
   */
  readonly version?: VersionName | undefined;
  /**
   * The groups whose fields are read and written, such as `['Default', 'admin']`, or `'*'` for all. A field without
   * `@Groups` is in `Default`. A call's groups replace the serializer's, and if neither has any, nothing is filtered.
   *
   * An object in the list gives other groups to the value of one property: `['Default', { customer: ['admin'] }]`.
   */
  readonly groups?: GroupSelection | undefined;
  /** A value of your own, such as the signed-in user. Conditions, hooks, transforms and custom types receive it. */
  readonly context?: Ctx | undefined;
  /**
   * How keys are derived from property names: `'snake_case'` gives `fullName` the key `full_name`. It may also be a
   * function of the property name, which you should define only once. By default, the key is the property name.
   */
  readonly naming?: Naming | undefined;
  /**
   * What to do with a key in the input that no field in view has. `'ignore'`, the default, skips the key, and
   * `'reject'` reports an issue.
   */
  readonly unknownKeys?: 'ignore' | 'reject' | undefined;
  /**
   * What to do when the input lacks the key of a required field. `'reject'`, the default, reports an issue. With
   * `'ignore'`, no field is required.
   */
  readonly missingKeys?: 'ignore' | 'reject' | undefined;
  /** When the input has `null` for a field that is not nullable, treats the key as absent. Default `false`. */
  readonly nullAsAbsent?: boolean | undefined;
  /**
   * Converts values from query strings, forms and database rows to their field's type, wherever no guess is needed:
   * `"42"` becomes a number, and `1` becomes `true`. Default `false`.
   */
  readonly coerce?: boolean | undefined;
  /**
   * With `'omit'`, output leaves out the fields that are null. Nulls in lists, records and plain objects stay. Default
   * `'keep'`.
   */
  readonly nulls?: 'keep' | 'omit' | undefined;
  /**
   * What to do with an object that contains itself:
   *
   * - `'error'`, the default, throws a `SerializationError`.
   * - `'omit'` leaves out the reference that closes the cycle.
   * - `'preserve'` writes `$id` and `$ref` keys, and restores the references when it reads them.
   */
  readonly cycles?: 'error' | 'omit' | 'preserve' | undefined;
  /**
   * Throws a `DefinitionError` instead of writing a plain object that has no declared type. Without this option, all
   * the keys of such an object are written, because no class hides any. Default `false`.
   */
  readonly requireTypes?: boolean | undefined;
  /** Indents the output by a number of spaces up to ten, or by a string of up to ten spaces or tabs. */
  readonly indent?: number | string | undefined;
  /** The format of documents, such as `xml()` from `classwire/xml`. The default is JSON. */
  readonly format?: Format | undefined;
}

/**
 * The options of `deserialize`, `tryDeserialize`, `deserializeAsync` and `fromPlain`.
 *
 * @example
 * serializer.deserialize(patch, User, { into: user });
 */
export interface DeserializeOptions<Value = unknown, Ctx = Context> extends Options<Ctx> {
  /**
   * Returns a plain object of only the fields that were sent, by property name, instead of an instance. No default is
   * filled in. Nested values must still be complete.
   */
  readonly partial?: boolean | undefined;
  /**
   * An existing object to patch. The fields that were sent are assigned to the object, and the call returns it. Bad
   * input leaves the object unchanged.
   */
  readonly into?: Value | undefined;
}

/**
 * The options of `serialize`, `serializeToBytes`, `toPlain`, `serializeAsync` and `toPlainAsync`.
 *
 * @example
 * serializer.serialize(rows, { type: [User] });
 */
export interface SerializeOptions<Ctx = Context> extends Options<Ctx> {
  /**
   * The type to write the value as, such as `[User]` for database rows. Only that type's fields are written, and they
   * are taken from the value by property name. By default, each object is written as its own class.
   */
  readonly type?: TypeRef | undefined;
}

/**
 * The options of `jsonSchema`.
 *
 * @example
 * serializer.jsonSchema(User, { direction: 'deserialize', version: '1.0', target: 'openapi-3.0' });
 */
export interface SchemaOptions<Ctx = Context> extends Options<Ctx> {
  /** Whether the schema describes output (`'serialize'`, the default) or input (`'deserialize'`). */
  readonly direction?: Direction | undefined;
  /** The dialect of JSON Schema. The default is `'draft-2020-12'`, which also suits OpenAPI 3.1. */
  readonly target?: SchemaTarget | undefined;
  /** With `direction: 'deserialize'`, describes a patch: no key of the top-level object is required. */
  readonly partial?: boolean | undefined;
}

/**
 * The options of `new Serializer()`.
 *
 * @example
 * new Serializer({ groups: ['Default'], naming: 'snake_case', versions: ['1.0', '2.0'] });
 */
export interface SerializerOptions<Ctx = Context> extends Options<Ctx> {
  /**
   * Types to use for a class wherever that class occurs. A `t.custom` with `for: Decimal` in this list converts every
   * `Decimal` field.
   */
  readonly types?: readonly WireType[] | undefined;
  /** Functions to call before and after each instance is read or written, whatever its class. */
  readonly hooks?: Hooks<Ctx> | undefined;
  /** The API versions that you have published. A call that asks for another version throws an `OptionsError`. */
  readonly versions?: readonly VersionName[] | undefined;
  /** Plugins that read other libraries' decorators: `classValidator()` and `classTransformer()`. */
  readonly plugins?: readonly Plugin[] | undefined;
  /** Bounds on depth, size, issues and digits. A limit that you leave out keeps its default. */
  readonly limits?: Partial<Limits> | undefined;
  /**
   * Whether classwire generates code for your classes. The results are the same either way.
   *
   * - `'auto'`, the default, interprets a class until the class is used often, and then generates code for it. A codec
   *   generates its code at once. Where the runtime forbids `new Function`, classes stay interpreted.
   * - `'generate'` generates code on first use, and throws an `OptionsError` where that is forbidden.
   * - `'interpret'` never tries to generate code.
   */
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

/** The options that a codec's functions take on each call. All other options are fixed when the codec is made. */
export interface CodecOptions<Value = unknown, Ctx = Context> {
  /** The `context` of this call, in place of the codec's. */
  readonly context?: Ctx | undefined;
  /** When deserializing, an existing object to patch. Bad input leaves the object unchanged. */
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
