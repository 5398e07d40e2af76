// Generic classes and their type parameters.
import type { Unchecked } from '../converter/context';
import { checkArguments, composite, defineType, type Infer, type TypeRef, type WireType } from '../converter/wire-type';
import { DefinitionError } from '../errors/errors';
import { isClass, type Class } from '../support/reflection';
import { COUNT } from '../support/rules';
import { toType } from './type-ref';
import { untyped } from './untyped';

type IsAny<T> = 0 extends 1 & T ? true : false;

/**
 * TypeScript cannot apply a generic class to a type, but it shows where the parameter is used: as `any` in the
 * class's prototype (`Loose`), and as `unknown` in what its constructor returns (`Strict`).
 */
// prettier-ignore
type Fill<Loose, Strict, Argument> =
  IsAny<Loose> extends true ? (IsAny<Strict> extends true ? Strict : unknown extends Strict ? Argument : Strict)
  : [Loose, Strict] extends [(infer L)[], (infer S)[]] ? Fill<L, S, Argument>[]
  : [Loose, Strict] extends [readonly (infer L)[], readonly (infer S)[]] ? readonly Fill<L, S, Argument>[]
  : Strict;

type Filled<Loose, Strict, Argument> = {
  [Key in keyof Strict]: Key extends keyof Loose ? Fill<Loose[Key], Strict[Key], Argument> : Strict[Key];
};

/** An instance of a generic class. With one argument, the properties that hold it, alone or in a list, are typed. */
type Applied<Generic extends Class, Arguments extends readonly TypeRef[]> = Generic extends abstract new (
  ...values: never
) => infer Strict
  ? Arguments extends readonly [infer Only]
    ? Strict extends Filled<Generic['prototype'], Strict, Infer<Only>>
      ? Strict
      : Filled<Generic['prototype'], Strict, Infer<Only>>
    : Strict
  : Generic['prototype'];

const families = new WeakMap<Class, ReturnType<typeof composite>>();

/** The type of a class applied to type arguments. The same arguments give the same type. */
export function applied<Value>(cls: Class, typeArguments: readonly WireType[]): WireType<Value> {
  let family = families.get(cls);
  if (family === undefined) {
    family = composite(
      (...parts) => nameOfApplied(cls.name, parts),
      (typeContext, ...parts) => typeContext.convertClass(cls, parts),
    );
    families.set(cls, family);
  }
  return family(...typeArguments);
}

export function nameOfApplied(name: string, typeArguments: readonly WireType[]): string {
  return typeArguments.length === 0 ? name : `${name}Of${typeArguments.map((type) => type.name).join('And')}`;
}

export function generic<Generic extends Class, const Arguments extends readonly TypeRef[]>(
  cls: Generic,
  ...typeArguments: Arguments
): WireType<Applied<Generic, Arguments>> {
  if (!isClass(cls)) throw new DefinitionError('t.generic() needs a class, as in t.generic(Page, User).');
  return applied(cls, typeArguments.map(toType));
}

export function param(index: number): WireType<Unchecked> {
  checkArguments('t.param', { index }, { index: COUNT }, ['index']);
  const unbound = untyped(`uses t.param(${index}), which was given no type. Use t.generic(TheClass, TheArgument).`);
  return defineType({ ...unbound, parameter: index });
}

/** A type with its parameters replaced by their arguments. */
export function substitute(type: WireType, typeArguments: readonly WireType[]): WireType {
  if (typeArguments.length === 0) return type;
  if (type.parameter !== undefined) return typeArguments[type.parameter] ?? type;
  const parts = type.parts?.map((part) => substitute(part, typeArguments));
  return parts?.some((part, index) => part !== type.parts![index]) ? type.rebuild!(parts) : type;
}

/** How deeply types are nested in a type. */
export function nestingOf(type: WireType): number {
  return 1 + Math.max(0, ...(type.parts ?? []).map(nestingOf));
}
