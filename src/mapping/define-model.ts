// Says all that the decorators can, for classes that cannot be decorated. It applies those same decorators.
import type { TypeRef } from '../converter/wire-type';
import {
  CLASS_RULES,
  FIELD_RULES,
  NAME_RULES,
  NAMES,
  POLICY,
  TAG,
  THUNK,
  VERSION,
  WIRE_NAME,
} from '../decorators/argument-rules';
import { Discriminator, DiscriminatorValue, ExclusionPolicy, Migration, Serializable } from '../decorators/class';
import { Accessor, Field, Inline, MaxDepth, SerializedName, SkipWhenEmpty, Transform } from '../decorators/field';
import { hookDecorator } from '../decorators/hooks';
import {
  type Accessors,
  type ClassOptions,
  type Condition,
  type DirectedGroups,
  type DiscriminatorSetting,
  type FieldOptions,
  HOOK_NAMES,
  type HookName,
  type MigrationOptions,
  type NameOptions,
  type Transforms,
  type VersionName,
  type WireName,
} from '../decorators/settings';
import { Exclude, Expose, Groups, ReadOnly, Since, Until, WriteOnly } from '../decorators/view';
import { DefinitionError } from '../errors/errors';
import { type Class, isClass } from '../support/reflection';
import { anyOf, ANYTHING, BOOLEAN, COUNT, OBJECT, type Rules, TEXT, validateOptions } from '../support/rules';
import {
  problemsOfXmlOptions,
  XML_FIELD_RULES,
  XML_MODEL_RULES,
  xmlClassDecorators,
  xmlFieldDecorators,
  type XmlFieldDefinition,
  type XmlModelDefinition,
} from './xml-definition';

/**
 * The settings of one field in {@link defineModel}: the options of `@Field`, and a setting for each other decorator.
 */
export interface FieldDefinition extends Omit<FieldOptions, 'property'>, XmlFieldDefinition {
  /** Returns the field's type, as in `@Type`. A field needs this unless its initial value shows the type. */
  readonly type?: () => TypeRef;
  /** The position of the constructor parameter that takes this field, counted from 0. */
  readonly parameter?: number;
  /** The field's key, or a list of keys that leads into nested objects, as in `@SerializedName`. */
  readonly name?: WireName;
  /** Other keys that the input may use for the field. */
  readonly aliases?: readonly WireName[];
  /** Keys that the field has only in some versions, such as `[{ name: 'zip', until: '1.x' }]`. */
  readonly names?: readonly (NameOptions & { readonly name: WireName })[];
  /** The field's groups, as in `@Groups`: a list, or a list for each direction. */
  readonly groups?: readonly string[] | DirectedGroups;
  /** The first API version that has the field, as in `@Since`. */
  readonly since?: VersionName;
  /** The last API version that has the field, as in `@Until`. */
  readonly until?: VersionName;
  /** Keeps the member out of input and output, always or on a condition, as `@Exclude` does. */
  readonly exclude?: boolean | Condition;
  /** Reads or writes the field only when a condition holds, as `@Expose` does. */
  readonly expose?: Condition;
  /** Makes the field output only, as `@ReadOnly` does. */
  readonly readOnly?: boolean;
  /** Makes the field input only, as `@WriteOnly` does. */
  readonly writeOnly?: boolean;
  /** Methods or functions to use instead of the property, as in `@Accessor`. */
  readonly accessor?: Accessors;
  /** Functions that change the field's value and keep its type, as in `@Transform`. */
  readonly transform?: Transforms;
  /** Puts the keys of the field's value directly in the parent's object, as `@Inline` does. */
  readonly inline?: boolean;
  /** Leaves the field out when it serializes to `[]` or `{}`, as `@SkipWhenEmpty` does. */
  readonly skipWhenEmpty?: boolean;
  /** The most levels of nested instances to write below the field, as in `@MaxDepth`. */
  readonly maxDepth?: number;
}

/**
 * The settings of a class in {@link defineModel}: its fields, the options of `@Serializable`, and a setting for each
 * other class decorator.
 *
 * @example
 * const definition: ModelDefinition = { naming: 'snake_case', fields: { fullName: { type: () => String } } };
 */
export interface ModelDefinition extends ClassOptions, XmlModelDefinition {
  /** The settings of each field, by the name of its property, accessor or method. */
  readonly fields?: Readonly<Record<string, FieldDefinition>>;
  /** With `'none'`, the properties that `fields` does not list are fields too, as under `@ExclusionPolicy`. */
  readonly exclusionPolicy?: 'all' | 'none';
  /** Leaves the instances that meet a `serialize` condition out of the output, as `@Exclude` on a class does. */
  readonly exclude?: Condition;
  /** Writes only the instances that meet a `serialize` condition, as `@Expose` on a class does. */
  readonly expose?: Condition;
  /** Lets the input choose a subclass by the value of one key, as `@Discriminator` does. */
  readonly discriminator?: DiscriminatorSetting;
  /** The tag that selects this subclass, as in `@DiscriminatorValue`. */
  readonly discriminatorValue?: string | number;
  /** The old shapes of the class, each with the options of a `@Migration`. */
  readonly migrations?: readonly MigrationOptions[];
  /** The names of the methods to call as hooks, such as `{ postDeserialize: 'check' }`. */
  readonly hooks?: { readonly [Hook in HookName]?: string | readonly string[] };
}

const { property: _, ...FIELD_OPTION_RULES } = FIELD_RULES;
const LIST = { expected: 'a list', accepts: Array.isArray };

const FIELD_DEFINITION_RULES: Rules<FieldDefinition> = {
  ...FIELD_OPTION_RULES,
  ...NAME_RULES,
  ...XML_FIELD_RULES,
  type: THUNK,
  parameter: COUNT,
  name: WIRE_NAME,
  names: LIST,
  groups: anyOf(NAMES, OBJECT),
  since: VERSION,
  until: VERSION,
  exclude: anyOf(BOOLEAN, OBJECT),
  expose: OBJECT,
  readOnly: BOOLEAN,
  writeOnly: BOOLEAN,
  accessor: OBJECT,
  transform: OBJECT,
  inline: BOOLEAN,
  skipWhenEmpty: BOOLEAN,
  maxDepth: COUNT,
};

const MODEL_DEFINITION_RULES: Rules<ModelDefinition> = {
  ...CLASS_RULES,
  ...XML_MODEL_RULES,
  fields: OBJECT,
  exclusionPolicy: POLICY,
  exclude: OBJECT,
  expose: OBJECT,
  discriminator: OBJECT,
  discriminatorValue: TAG,
  migrations: LIST,
  hooks: OBJECT,
};

const HOOK_RULES = Object.fromEntries(HOOK_NAMES.map((hook) => [hook, anyOf(TEXT, NAMES)]));
const DISCRIMINATOR_RULES = { key: TEXT, classes: THUNK, fallback: ANYTHING };

/** What is wrong with a definition, each with its place. */
export function problemsOfDefinition(name: string, definition: ModelDefinition): string[] {
  const at = (place: string, problems: string[]): string[] => problems.map((problem) => `${place}: ${problem}`);
  const problems = at(name, validateOptions(definition, MODEL_DEFINITION_RULES));
  if (!OBJECT.accepts(definition)) return problems;
  const { fields, hooks, discriminator } = definition;
  problems.push(...problemsOfXmlOptions(name, definition));
  if (OBJECT.accepts(hooks)) problems.push(...at(`${name}.hooks`, validateOptions(hooks, HOOK_RULES)));
  if (OBJECT.accepts(discriminator)) {
    problems.push(...at(`${name}.discriminator`, validateOptions(discriminator, DISCRIMINATOR_RULES, ['key'])));
  }
  for (const [member, field] of Object.entries(OBJECT.accepts(fields) ? fields! : {})) {
    problems.push(...at(`${name}.${member}`, validateOptions(field, FIELD_DEFINITION_RULES)));
    problems.push(...problemsOfXmlOptions(`${name}.${member}`, field));
  }
  return problems;
}

function fieldDecorators(member: string, field: FieldDefinition): unknown[] {
  const { optional, nullable, merge, description, example, deprecated, type, name, aliases, exclude } = field;
  const property = field.parameter === undefined ? undefined : member;
  const options = { optional, nullable, merge, description, example, deprecated, property };
  return [
    type === undefined ? Field(options) : Field(type, options),
    (name !== undefined || aliases !== undefined) && SerializedName(name ?? member, { aliases }),
    ...(field.names ?? []).map(({ name, ...bounds }) => SerializedName(name, bounds)),
    field.groups && Groups(field.groups),
    field.since !== undefined && Since(field.since),
    field.until !== undefined && Until(field.until),
    exclude && Exclude(exclude === true ? undefined : exclude),
    field.expose && Expose(field.expose),
    field.readOnly && ReadOnly(),
    field.writeOnly && WriteOnly(),
    field.accessor && Accessor(field.accessor),
    field.transform && Transform(field.transform),
    field.inline && Inline(),
    field.skipWhenEmpty && SkipWhenEmpty(),
    field.maxDepth !== undefined && MaxDepth(field.maxDepth),
    ...xmlFieldDecorators(field),
  ];
}

function classDecorators(definition: ModelDefinition): unknown[] {
  const { name, naming, unknownKeys, order, transparent, create, discriminator } = definition;
  return [
    Serializable({ name, naming, unknownKeys, order, transparent, create }),
    definition.exclusionPolicy && ExclusionPolicy(definition.exclusionPolicy),
    definition.exclude && Exclude(definition.exclude),
    definition.expose && Expose(definition.expose),
    discriminator && Discriminator(discriminator.key, discriminator.classes, { fallback: discriminator.fallback }),
    definition.discriminatorValue !== undefined && DiscriminatorValue(definition.discriminatorValue),
    ...(definition.migrations ?? []).map(Migration),
    ...xmlClassDecorators(definition),
  ];
}

function apply(decorators: readonly unknown[], ...target: unknown[]): void {
  for (const decorate of decorators) if (typeof decorate === 'function') decorate(...target);
}

/**
 * Declares the fields and settings of a class that you cannot decorate, such as a generated class. The definition adds
 * to any decorators that the class has. Call this once, at start-up.
 *
 * @example
 * defineModel(Address, { fields: { postcode: { type: () => String, name: 'zip' } } });
 */
export function defineModel(cls: Class, definition: ModelDefinition): void {
  if (!isClass(cls)) throw new DefinitionError('defineModel() needs a class.');
  const problems = problemsOfDefinition(cls.name, definition);
  if (problems.length > 0) throw new DefinitionError(...problems);

  apply(classDecorators(definition), cls);
  for (const [member, field] of Object.entries(definition.fields ?? {})) {
    const target = field.parameter === undefined ? [cls.prototype, member] : [cls, undefined, field.parameter];
    apply(fieldDecorators(member, field), ...target);
  }
  for (const hook of HOOK_NAMES) {
    for (const method of [definition.hooks?.[hook] ?? []].flat()) {
      apply([hookDecorator(hook)], hook === 'preDeserialize' ? cls : cls.prototype, method);
    }
  }
}
