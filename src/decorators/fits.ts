// Whether a member can hold the type that its decorator gives. Only the compiler runs this.
import type { Unchecked } from '../converter/context';

export type IsUnknown<T> = unknown extends T ? true : false;

/** What is inferred for `items = []` or `parent = null`, which says nothing of what the property is for. */
export type Unannotated = never[] | null | undefined;

/** `unknown` if a `Given` can be what is `Declared`. Otherwise a type that no argument has, which spells the error. */
// prettier-ignore
export type Fits<Given, Declared> =
  true extends IsUnknown<Given> | IsUnknown<Declared> ? unknown
  : [Declared] extends [Unannotated] ? unknown
  : [Extract<Given, null>] extends [Declared]
    ? [NonNullable<Given>] extends [Declared] ? unknown
      : [NonNullable<Declared>, Homeless<Given, Declared>] extends [Loosened<Given>, never] ? unknown
      : FitsContent<Given, Declared>
    : FitsContent<Given, Declared>;

/** The relation of an ORM's entity is declared as what it holds. */
// prettier-ignore
type FitsContent<Given, Declared> =
  [Given] extends [Content<Declared>] ? unknown
  : [Documents<Given, Declared>] extends [never] ? Mismatch<Given, Declared>
  : unknown;

/** The members of a union, also in a list, that are Mongoose documents of `Given`. */
// prettier-ignore
export type Documents<Given, Declared> =
  Given extends (infer Item)[] ? Documents<Item, Declared extends readonly (infer Held)[] ? Held : never>
  : Extract<Declared, NonNullable<Given> & { markModified: unknown }>;

// prettier-ignore
export type Content<Wrapper> =
  Wrapper extends PromiseLike<infer Value> ? Value
  : Wrapper extends { loadItems: unknown; getItems(): infer Items } ? Items
  : Wrapper extends { loadOrFail: unknown; unwrap(): infer Value } ? Value
  : Wrapper & null;

/** A property may narrow its type, and may make a collection read-only. */
// prettier-ignore
export type Loosened<T> =
  T extends (infer Item)[] ? (Item[] extends T ? readonly Loosened<Item>[] : { readonly [Index in keyof T]: Loosened<T[Index]> })
  : T extends Map<infer Key, infer Value> ? ReadonlyMap<Key, Loosened<Value>>
  : T extends Set<infer Item> ? ReadonlySet<Loosened<Item>>
  : T extends Record<string, unknown> ? { [Key in keyof T]: Loosened<T[Key]> | (string extends Key ? undefined : never) }
  : T;

/** The members of a union, also in a list, of which no value is `Declared`. */
// prettier-ignore
type Homeless<Given, Declared> =
  [Given] extends [Declared] ? never
  : Given extends boolean ? ([Extract<Declared, boolean>] extends [never] ? Given : never)
  : Given extends (infer Item)[] ? Homeless<Item, Declared extends readonly (infer Held)[] ? Held : never>
  : Given extends Declared ? never
  : [Extract<Declared, Loosened<Given>>] extends [never] ? Given : never;

interface Mismatch<Given, Declared> {
  readonly 'The decorator gives this type': Given;
  readonly 'but the member is declared as': Declared;
}

type Returned<Member> = Member extends () => infer Result ? Result : Member;

/** The type of a member. After the owner, a legacy decorator is given its key, and a standard one its context. */
// prettier-ignore
export type Declared<Owner, Key> =
  Key extends keyof Owner ? Returned<Owner[Key]>
  : Key extends StandardMemberContext<infer Member> ? Returned<Member>
  : unknown;

export interface StandardMemberContext<Value> {
  readonly kind: string;
  readonly access: { get?(object: Unchecked): Value; set?(object: Unchecked, value: Value): void };
}
