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

/** One field in {@link defineModel}. Each setting stands for the decorator of the same name. */
export interface FieldDefinition extends Omit<FieldOptions, 'property'>, XmlFieldDefinition {
  readonly type?: () => TypeRef;
  /** The position of the constructor parameter that takes this field. */
  readonly parameter?: number;
  readonly name?: WireName;
  readonly aliases?: readonly WireName[];
  /** Names that hold for some versions only. */
  readonly names?: readonly (NameOptions & { readonly name: WireName })[];
  readonly groups?: readonly string[] | DirectedGroups;
  readonly since?: VersionName;
  readonly until?: VersionName;
  readonly exclude?: boolean | Condition;
  readonly expose?: Condition;
  readonly readOnly?: boolean;
  readonly writeOnly?: boolean;
  readonly accessor?: Accessors;
  readonly transform?: Transforms;
  readonly inline?: boolean;
  readonly skipWhenEmpty?: boolean;
  readonly maxDepth?: number;
}

/** A class in {@link defineModel}: the options of `@Serializable`, and a setting for each other decorator. */
export interface ModelDefinition extends ClassOptions, XmlModelDefinition {
  /** By the name of the property, accessor or method. */
  readonly fields?: Readonly<Record<string, FieldDefinition>>;
  readonly exclusionPolicy?: 'all' | 'none';
  readonly exclude?: Condition;
  readonly expose?: Condition;
  readonly discriminator?: DiscriminatorSetting;
  readonly discriminatorValue?: string | number;
  readonly migrations?: readonly MigrationOptions[];
  /** The names of the methods to call. */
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
 * Describes a class that you cannot decorate. It adds to whatever decorators the class has.
 *
 * @example
 * defineModel(Point, { fields: { x: { type: () => Number, name: 'X', since: '2' } } });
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
