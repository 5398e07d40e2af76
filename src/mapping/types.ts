// Types as a mapping file spells them.
import { isWireType, type TypeRef } from '../converter/wire-type';
import { DefinitionError } from '../errors/errors';
import { isObject, mapValues, type PlainObject } from '../support/kinds';
import { type Class, isClass } from '../support/reflection';
import { ANYTHING, validateOptions } from '../support/rules';
import { quote, suggest } from '../support/wording';
import { t } from './t';

/** The classes, types and enums that a file may name. */
export type NamedValues = Readonly<Record<string, unknown>>;

const BUILT_IN: NamedValues = {
  string: String,
  number: Number,
  int: t.int,
  bigint: BigInt,
  boolean: Boolean,
  date: Date,
  url: URL,
  bytes: Uint8Array,
  unknown: t.unknown,
};

function refuse(problem: string): never {
  throw new DefinitionError(problem);
}

function lookUp(name: unknown, names: NamedValues, kind: string, fits: (value: unknown) => boolean): unknown {
  if (typeof name !== 'string') refuse(`Expected the name of ${kind}, not ${quote(name)}.`);
  if (Object.hasOwn(names, name) && fits(names[name])) return names[name];
  const known = Object.keys(names).filter((each) => fits(names[each]));
  return refuse(`${quote(name)} is not ${kind} that loadModels() was given. ${suggest(name, known)}`);
}

/** Like `typeOf`, it throws a `DefinitionError` to which the caller adds the place. */
export function classNamed(name: unknown, names: NamedValues): Class {
  return lookUp(name, names, 'a class', isClass) as Class;
}

const isType = (value: unknown): boolean => isClass(value) || isWireType(value);
const isEnum = (value: unknown): boolean => isObject(value) && !isWireType(value);

function listIn(value: unknown, example: string, length?: number): unknown[] {
  const fits = Array.isArray(value) && value.length > 0 && value.length === (length ?? value.length);
  return fits ? value : refuse(`Expected a list such as ${example}.`);
}

/** Makes the type that `{ [its name]: value }` stands for. The makers of `t` check their own arguments. */
type Maker = (value: never, names: NamedValues, spelling: PlainObject) => TypeRef;

const typesIn = (list: unknown[], names: NamedValues): TypeRef[] => list.map((each) => typeSpelt(each, names));

const MAKERS: Readonly<Record<string, Maker>> = {
  bigint: (wire) => t.bigint(wire),
  date: (spelling) => t.date(spelling),
  literal: (value) => t.literal(value),
  param: (index) => t.param(index),
  nullable: (type, names) => t.nullable(typeSpelt(type, names)),
  set: (type, names) => t.set(typeSpelt(type, names)),
  record: (type, names) => t.record(typeSpelt(type, names)),
  coerce: (type, names) => t.coerce(typeSpelt(type, names)),
  json: (type, names) => t.json(typeSpelt(type, names)),
  delimited: (type, names, { separator }) => t.delimited(typeSpelt(type, names), separator as string | undefined),
  tuple: (types, names) => t.tuple(...typesIn(listIn(types, '[number, number]'), names)),
  union: (types, names) => t.union(...typesIn(listIn(types, '[string, Point]'), names)),
  map(types, names) {
    const [key, value] = typesIn(listIn(types, '[string, Point]', 2), names);
    return t.map(key, value);
  },
  object(shape, names, { optional }) {
    if (!isObject(shape)) refuse('Expected a type for each key, such as { lat: number }.');
    const types = mapValues(shape, (type) => typeSpelt(type, names)) as Record<string, TypeRef>;
    return t.object(types, { optional: optional as string[] | undefined });
  },
  generic(types, names) {
    const [cls, ...typeArguments] = listIn(types, '[Page, Point]');
    return t.generic(classNamed(cls, names), ...typesIn(typeArguments, names));
  },
  enum(members, names, { by }) {
    const source = Array.isArray(members) ? members : lookUp(members, names, 'an enum', isEnum);
    return t.enum(source as Record<string, string>, { by: by as 'name' | undefined });
  },
};

const COMPANIONS: Readonly<Record<string, string>> = { enum: 'by', delimited: 'separator', object: 'optional' };

function madeType(spelling: PlainObject, names: NamedValues): TypeRef {
  const keys = Object.keys(spelling);
  const kind = keys.find((key) => Object.hasOwn(MAKERS, key));
  if (kind === undefined) {
    refuse(`${quote(keys[0] ?? spelling)} is not a kind of type. ${suggest(keys[0] ?? '', Object.keys(MAKERS))}`);
  }
  const problems = validateOptions(spelling, { [kind]: ANYTHING, [COMPANIONS[kind] ?? kind]: ANYTHING });
  if (problems.length > 0) throw new DefinitionError(...problems);
  return MAKERS[kind](spelling[kind] as never, names, spelling);
}

export function typeSpelt(spelling: unknown, names: NamedValues): TypeRef {
  if (isObject(spelling)) return madeType(spelling, names);
  if (Array.isArray(spelling)) {
    if (spelling.length !== 1) refuse('A list has one item type, as in [Point]. For more, use "tuple" or "union".');
    return [typeSpelt(spelling[0], names)];
  }
  const item = typeof spelling === 'string' ? /^\[(.*)\]$/.exec(spelling)?.[1] : undefined;
  if (item !== undefined) return [typeSpelt(item.trim(), names)];
  return lookUp(spelling, { ...BUILT_IN, ...names }, 'a type', isType) as TypeRef;
}
