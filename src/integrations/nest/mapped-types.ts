// Nest's mapped types, with classwire's metadata added to the classes that they make.
import type { Type } from '@nestjs/common';
import { openRecord, recordClass, recordOf } from '../../decorators/record';
import type { ClassSettings, FieldSettings } from '../../decorators/settings';
import { DefinitionError } from '../../errors/errors';
import { managedAccessOf } from '../../features/orms/known';
import { InitialValues } from '../../model/initial-values';
import { joinSettings, kindOfMember, type Layer, type Member, Members } from '../../model/members';
import { type Class, descriptorOf, lineageOf } from '../../support/reflection';
import { omitUndefined } from '../../support/rules';
import { undecoratedType } from '../../types/untyped';
import { mappedSources } from '../shared/plugins/mapped-classes';
import { mappedTypes, type MappedTypes } from './peers';

type Instances<Classes extends Type[]> = Classes extends [Type<infer First>, ...infer Rest extends Type[]]
  ? First & Instances<Rest>
  : unknown;

/**
 * Returns a class with the fields of `cls`, all optional. The fields keep their defaults. Unlike Nest's own
 * `PartialType`, this function keeps classwire's decorators.
 *
 * @param options Passed on to Nest's `PartialType`.
 * @example
 * class UpdateUser extends PartialType(CreateUser) {}
 */
export function PartialType<Value>(cls: Type<Value>, options?: { skipNullProperties?: boolean }): Type<Partial<Value>> {
  return derive(nest().PartialType(cls, options), [cls], () => true, { optional: true });
}

/**
 * Returns a class with only the listed properties of `cls`. Unlike Nest's own `PickType`, this function keeps
 * classwire's decorators.
 *
 * @example
 * class Login extends PickType(User, ['email', 'password']) {}
 */
export function PickType<Value, Key extends keyof Value>(
  cls: Type<Value>,
  keys: readonly Key[],
): Type<Pick<Value, Key>> {
  return derive(nest().PickType(cls, keys), [cls], (name) => keys.includes(name as Key));
}

/**
 * Returns a class with the fields of `cls`, except the listed properties. Unlike Nest's own `OmitType`, this function
 * keeps classwire's decorators.
 *
 * @example
 * class CreateUser extends OmitType(User, ['id']) {}
 */
export function OmitType<Value, Key extends keyof Value>(
  cls: Type<Value>,
  keys: readonly Key[],
): Type<Omit<Value, Key>> {
  return derive(nest().OmitType(cls, keys), [cls], (name) => !keys.includes(name as Key));
}

/**
 * Returns a class with the fields of all the given classes. Unlike Nest's own `IntersectionType`, this function keeps
 * classwire's decorators.
 *
 * @example
 * class UserSearch extends IntersectionType(UserFilter, Paging) {}
 */
export function IntersectionType<Classes extends Type[]>(...classes: Classes): Type<Instances<Classes>> {
  return derive(nest().IntersectionType(...classes) as Type, classes, () => true);
}

/** Nest's own helpers carry over Swagger's, class-validator's and class-transformer's metadata, and the defaults. */
function nest(): MappedTypes {
  const helpers = mappedTypes();
  if (helpers !== undefined) return helpers;
  throw new DefinitionError("Mapped types build on Nest's. Install @nestjs/mapped-types or @nestjs/swagger.");
}

function derive<Made extends Class>(
  made: Made,
  sources: readonly Class[],
  keeps: (name: string) => boolean,
  added: FieldSettings = {},
): Made {
  mappedSources.set(made, sources);
  const problems: string[] = [];
  const all = sources.map((source) => {
    const layers = lineageOf(source).flatMap((cls): Layer[] => {
      const record = recordOf(cls);
      return record === undefined ? [] : [{ ...record, cls }];
    });
    const members = new Members(source, layers, problems, (name) => managedAccessOf(source, name, 'serialize')).byName;
    for (const member of members.values()) {
      if (keeps(member.name)) copyMember(member, source, made, added);
    }
    problems.push(...layers.flatMap(({ entries }) => entries.flatMap((entry) => entry.problems ?? [])));
    const own = layers.map(({ entries }) => joinSettings(entries.map(({ settings }) => settings)));
    const settings: ClassSettings = Object.assign({}, ...own);
    if (settings.policy === 'none') {
      const { properties } = new InitialValues(source, false);
      for (const name of properties) if (keeps(name) && !members.has(name)) declareOutput(name, made);
    }
    if (settings.migrations !== undefined) {
      problems.push(`${source.name} has a @Migration, which a mapped type cannot follow. Declare a class of its own.`);
    }
    return settings;
  });
  if (all.some(({ naming }) => naming !== all[0].naming)) {
    problems.push(`${sources.map(({ name }) => name).join(' and ')} differ in "naming". Give them the same.`);
  }

  const settings = joinSettings(all.map((each) => sharedSettings(each, keeps)));
  // The policy only lets undecorated properties be asked about. Each is then as open as it is in its own source.
  if (all.some(({ policy }) => policy === 'none')) Object.assign(settings, { policy: 'none' });
  const isDecorated = problems.length + Object.keys(settings).length > 0 || recordOf(made) !== undefined;
  if (isDecorated) recordClass(made, { settings: { ...settings, sources }, problems });
  return made;
}

/** What is about the whole class, such as its name, its factory or its tag, does not hold for a part of it. */
function sharedSettings(source: ClassSettings, keeps: (name: string) => boolean): ClassSettings {
  const { naming, unknownKeys, policy, excludeIf, exposeIf, order } = source;
  const kept = typeof order === 'object' ? order.filter(keeps) : order;
  return omitUndefined({ naming, unknownKeys, policy, excludeIf, exposeIf, order: kept });
}

/** An undecorated property is known from the source of its class, and that of a mapped class shows none. */
function declareOutput(member: string, made: Class): void {
  const settings = { type: () => undecoratedType, optional: true };
  openRecord(made).members.push({ member, direction: 'serialize', settings });
}

/** Constructor parameters and private members become plain properties. Accessors and methods come along. */
function copyMember(member: Member, source: Class, made: Class, added: FieldSettings): void {
  const { property, ...settings } = member.settings;
  const name = member.name.replace(/^#/, '');
  const prototype = made.prototype as object;
  const kind = member.access === undefined ? kindOfMember(source, member) : 'property';
  for (const each of [kind !== 'property' && name, settings.get, settings.set]) {
    const descriptor = typeof each === 'string' && descriptorOf(source, each);
    if (descriptor) Object.defineProperty(prototype, each as string, descriptor);
  }

  const emitted = member.emitted.find((type) => type && type !== Object && type !== Function);
  if (emitted !== undefined) Reflect.defineMetadata('design:type', emitted, prototype, name);
  openRecord(made).members.push({ member: name, isPassive: !member.isField, settings: { ...settings, ...added } });
}
