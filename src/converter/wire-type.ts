// What a type is, and the TypeScript type that goes with each way of naming one.
import { DefinitionError } from '../errors/errors';
import type { Class } from '../support/reflection';
import { validateOptions, type Rule } from '../support/rules';
import type { Converter, TypeContext } from './converter';

const BRAND = Symbol.for('classwire.type');

/**
 * A type from `t`, such as `t.int` or `t.enum(…)`. `Value` is the TypeScript type of what it deserializes to.
 *
 * @example
 * const Status: WireType<'open' | 'paid'> = t.enum(['open', 'paid']);
 */
export interface WireType<Value = unknown> {
  /** Lets TypeScript infer `Value`. The property has no value at run time. */
  readonly '~value': Value;
  /** @internal For messages and the names of schemas. */
  readonly name: string;
  /** @internal The types it is made of. */
  readonly parts?: readonly WireType[];
  /** @internal The same type, made of other parts. */
  rebuild?(parts: readonly WireType[]): WireType;
  /** @internal The class that it serves, once listed in a serializer's `types`. */
  readonly serves?: Class;
  /** @internal The position of the type argument that it stands for. */
  readonly parameter?: number;
  /** @internal Whether it plans for values in the view of their run. The types of an older installed copy do not. */
  readonly followsRun?: boolean;
  /** @internal */
  plan(typeContext: TypeContext): Converter;
}

/**
 * Anything that names a type: a class, `String`, `Number`, `Boolean`, `BigInt`, a type from `t`, or `[T]` for a list.
 *
 * @example
 * const type: TypeRef = [t.nullable(User)];
 */
export type TypeRef = WireType | Class | readonly [TypeRef] | readonly TypeRef[];

/**
 * The type of the values that a {@link TypeRef} deserializes to.
 *
 * @example
 * type Users = Infer<[typeof User]>; // User[]
 */
// prettier-ignore
export type Infer<Ref> =
  TypeRef extends Ref ? unknown
  : Ref extends WireType<infer Value> ? Value
  : Ref extends readonly (infer Item)[] ? Infer<Item>[]
  : Ref extends StringConstructor ? string
  : Ref extends NumberConstructor ? number
  : Ref extends BooleanConstructor ? boolean
  : Ref extends BigIntConstructor ? bigint
  : Ref extends { readonly prototype: infer Instance } ? (0 extends 1 & Instance ? Constructed<Ref> : Instance)
  : never;

type Constructed<Ref> = Ref extends abstract new (...values: never) => infer Instance ? Instance : unknown;

export function defineType<Value>(definition: Omit<WireType, '~value'>): WireType<Value> {
  return { ...definition, followsRun: true, [BRAND]: true } as unknown as WireType<Value>;
}

/** For the `plan` of a type that asks its context only whether to coerce. All its fields then share two converters. */
export function byCoercion(make: (coerce: boolean) => Converter): (typeContext: TypeContext) => Converter {
  let strict: Converter | undefined;
  let coercing: Converter | undefined;
  return ({ coerce }) => (coerce ? (coercing ??= make(true)) : (strict ??= make(false)));
}

export function isWireType(value: unknown): value is WireType {
  return typeof value === 'object' && value !== null && BRAND in value;
}

interface Memo {
  readonly next: WeakMap<WireType, Memo>;
  type?: WireType;
}

/**
 * Defines a family of types that are made of other types. The same parts always give the same type, so that one
 * written inside a call, such as `[User]`, is planned once.
 */
export function composite(
  name: string | ((...parts: WireType[]) => string),
  plan: (typeContext: TypeContext, ...parts: WireType[]) => Converter,
): <Value>(...parts: WireType[]) => WireType<Value> {
  const root: Memo = { next: new WeakMap() };

  function make<Value>(...parts: WireType[]): WireType<Value> {
    let memo = root;
    for (const part of parts) {
      let next = memo.next.get(part);
      if (next === undefined) memo.next.set(part, (next = { next: new WeakMap() }));
      memo = next;
    }
    return (memo.type ??= defineType({
      name: typeof name === 'string' ? parts.map((part) => part.name).join('') + name : name(...parts),
      parts,
      rebuild: (others) => make(...others),
      plan: (typeContext) => plan(typeContext, ...parts),
    })) as WireType<Value>;
  }
  return make;
}

/** Throws if the arguments of the function called `maker` break their rules. */
export function checkArguments(
  maker: string,
  given: unknown,
  rules: Readonly<Record<string, Rule>>,
  required?: readonly string[],
): void {
  const problems = validateOptions(given, rules, required);
  if (problems.length > 0) throw new DefinitionError(...problems.map((problem) => `${maker}(): ${problem}`));
}
