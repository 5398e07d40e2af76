// Strict types: whether a decorator says exactly what its member's annotation says. Only the compiler runs this.
//
//   @Field() note?: string;     Argument of type 'string' is not assignable to parameter of type
//                               '"note" & Fix<"This member may be undefined. Use @Field(…, { optional: true }) …">'
import type { Register, Unchecked } from '../converter/context';
import type { Content, Declared, Documents, Fits, IsUnknown, StandardMemberContext, Unannotated } from './fits';
import type { FieldDecorator } from './modes';

/** What a `@Field` or a `@Type` says. `boolean` stands for an option whose value the compiler does not know. */
export interface Stated {
  readonly hasType: boolean;
  readonly optional: boolean;
  readonly nullable: boolean;
}

/** The decorator that `@Field` and `@Type` return: one that checks more if `Register` has `strict: true`. */
export type StatingDecorator<Value, Said extends Stated> = Register extends { strict: true }
  ? StrictDecorator<Value, Said>
  : FieldDecorator<Value>;

export interface StrictDecorator<Value, Said extends Stated> {
  (owner: object, key: undefined, parameterIndex: number): void;
  <Owner, Key extends string | StandardMemberContext<Unchecked>>(
    owner: Owner,
    key: Key & Agrees<Value, Said, Declared<Owner, Key>>,
    descriptor?: PropertyDescriptor,
  ): void;
}

/** No argument has this type, so the compiler shows its sentence. */
interface Fix<Sentence extends string> {
  readonly fix: `${Sentence}`;
}

// prettier-ignore
type Agrees<Value, Said extends Stated, Annotated> =
  true extends IsAny<Leaves<Value>> ? unknown
  : true extends IsUnknown<Annotated> ? unknown
  : [Annotated] extends [Unannotated] ? unknown
  : Said['hasType'] extends false ? FirstOf<[BareFault<Held<Annotated>, Annotated>, ...EmptyFaults<Said, Awaited<Annotated>>]>
  : true extends IsGeneric<Leaves<Value>> ? Fits<Value, Annotated> & FirstOf<EmptyFaults<WithType<Said, Value>, Annotated>>
  : FirstOf<[TypeFault<Value, Held<Annotated>>, ...EmptyFaults<WithType<Said, Value>, Awaited<Annotated>>]>;

/** A type may take null by itself. */
interface WithType<Said extends Stated, Value> extends Stated {
  readonly optional: Said['optional'];
  readonly nullable: unknown extends Value ? boolean : null extends Value ? true : Said['nullable'];
}

type EmptyFaults<Said extends Stated, Annotated> = HasNullChecks extends true
  ? [NullFault<Said['nullable'], Annotated>, PresenceFault<Said['optional'], Annotated>]
  : [];

// prettier-ignore
type FirstOf<Faults> =
  Faults extends [infer First extends string, ...infer Rest]
    ? [First] extends [never] ? FirstOf<Rest> : Fix<`${First} Or run: npx classwire fix`>
    : unknown;

type HasNullChecks = undefined extends string ? false : true;

/** A promise, or the relation of an ORM's entity, is declared as what it holds. */
type Held<Annotated> = NonNullable<Unwrapped<NonNullable<Annotated>>>;
type Unwrapped<Value> = Value extends unknown ? ([Content<Value>] extends [null] ? Value : Content<Value>) : never;

// prettier-ignore
type PresenceFault<IsOptional, Annotated> =
  undefined extends Annotated
    ? true extends IsOptional ? never : 'This member may be undefined. Give its @Field { optional: true }.'
    : false extends IsOptional ? never : 'This member is never undefined. Remove { optional: true }, or add ? to it.';

// prettier-ignore
type NullFault<IsNullable, Annotated> =
  null extends Annotated
    ? true extends IsNullable ? never : 'This member may be null. Give its @Field { nullable: true }.'
    : false extends IsNullable ? never : 'This member is never null. Remove nullable, or add | null to it.';

/** The compiler emits the class of a member, and nothing else of its type. */
// prettier-ignore
type BareFault<Value, Annotated> =
  Value[] extends (readonly unknown[])[]
    ? number extends (Value & readonly unknown[])['length']
      ? 'A list needs its item type. Write @Field(() => [Item]).'
      : 'A tuple needs its types. Write @Field(() => t.tuple(…)).'
  : [Value] extends [ReadonlyMap<unknown, unknown>] ? 'A Map needs its types. Write @Field(() => t.map(Key, Value)).'
  : [Value] extends [ReadonlySet<unknown>] ? 'A Set needs its item type. Write @Field(() => t.set(Item)).'
  : true extends IsChoice<Value> ? 'Only some values are allowed. Write @Field(() => t.enum(…)).'
  : true extends IsUnion<boolean extends Value ? Exclude<Value, true> : Value> ? 'A union needs its types. Write @Field(() => t.union(…)).'
  : [Value] extends [Primitive] ? ([Unbranded<Value>] extends [Value] ? WithNull<Annotated> : 'The compiler emits no type for a brand. Write @Field(() => String) or its like.')
  : string extends keyof Value ? 'A record needs the type of its values. Write @Field(() => t.record(Value)).'
  : WithNull<Annotated>;

// prettier-ignore
type WithNull<Annotated> =
  [HasNullChecks, null] extends [true, Annotated]
    ? 'The compiler emits no type for a member that may be null. Write @Field(() => TheType, { nullable: true }).'
    : never;

type TooWide = 'The decorator takes values that this member cannot hold. Give it the type of the member.';
type TooNarrow = 'The decorator refuses values that this member may hold. Give it the type of the member.';

// prettier-ignore
type TypeFault<Given, Value> =
  unknown extends Given ? (string | number | boolean extends Value ? never : TooWide)
  : [Documents<Given, Value>] extends [never] ? Comparison<NonNullable<Given>, Value>
  : never;

// prettier-ignore
type Comparison<Given, Value> =
  false extends ([Given] extends [Value] ? true : [Given] extends [Unbranded<Value>] ? true : false) ? TooWide
  : [Value] extends [Frozen<Given>] ? LeafFault<Leaves<Given>, Leaves<Value>>
  : TooNarrow;

/** To the compiler, any number fits a numeric enum, and an object fits a type that has further optional keys. */
// prettier-ignore
type LeafFault<Given, Value> =
  unknown extends Given ? never
  : [IsChoice<Extract<Given, number>>, IsChoice<Extract<Value, number>>] extends [false, true] ? TooWide
  : [keyof Exclude<Value, Primitive | null> & string] extends [keyof Exclude<Given, Primitive | null>] ? never
  : TooNarrow;

type Primitive = string | number | bigint | boolean;

type IsUnion<Value, Whole = Value> = Value extends unknown ? ([Whole] extends [Value] ? false : true) : never;

/** Whether a type has only literals, as an enum does. */
// prettier-ignore
type IsChoice<Value> =
  [Value] extends [never] ? false
  : [Value] extends [boolean] ? (boolean extends Value ? false : true)
  : [Value] extends [string | number] ? (true extends IsEndless<Value> ? false : true)
  : false;

/** A record of `string`, or of a brand, requires no key. A record of a literal does. */
// prettier-ignore
type IsEndless<Value> =
  Value extends string | number ? (Record<never, never> extends Record<Value, 0> ? true : false) : never;

/** No value shows its brand, so `String` is the type of `string & { brand: 'Email' }`. */
// prettier-ignore
type Unbranded<Value> =
  Value extends string ? (true extends IsEndless<Value> ? string : Value)
  : Value extends number ? (true extends IsEndless<Value> ? number : Value)
  : Value extends bigint ? (Value extends object ? bigint : Value)
  : Value extends ReadonlyMap<infer Key, infer Entry> ? ReadonlyMap<Unbranded<Key>, Unbranded<Entry>>
  : Value extends ReadonlySet<infer Item> ? ReadonlySet<Unbranded<Item>>
  : Value extends (...values: never) => unknown ? Value
  : Value extends object ? { [Key in keyof Value]: Unbranded<Value[Key]> }
  : Value;

/** A member may make any of its collections read-only. */
// prettier-ignore
type Frozen<Value> =
  Value extends Primitive | ((...values: never) => unknown) ? Value
  : Value extends ReadonlyMap<infer Key, infer Entry> ? ReadonlyMap<Key, Frozen<Entry>>
  : Value extends ReadonlySet<infer Item> ? ReadonlySet<Frozen<Item>>
  : Value extends readonly unknown[] ? { readonly [Index in keyof Value]: Frozen<Value[Index]> }
  : Value extends object ? Value | { readonly [Key in keyof Value]: Frozen<Value[Key]> | (string extends Key ? undefined : never) }
  : Value;

/** What is left of a type when its collections are opened. A type such as JSON's would never end. */
// prettier-ignore
type Leaves<Value, Levels extends unknown[] = []> =
  true extends IsAny<Value> ? Value
  : Levels['length'] extends 4 ? Value
  : Value extends ReadonlyMap<unknown, infer Entry> ? Leaves<Entry, [...Levels, 0]>
  : Value extends ReadonlySet<infer Item> | readonly (infer Item)[] ? Leaves<Item, [...Levels, 0]>
  : Value extends object ? (string extends keyof Value ? Leaves<Value[keyof Value], [...Levels, 0]> : Value)
  : Value;

/** `t.param` is `any`. It stands for a type that the compiler cannot compare inside its class. */
type IsAny<Value> = 0 extends 1 & Value ? true : false;

/** `t.generic` cannot infer every use of an argument, and leaves `unknown` there. Such a type can only be fitted. */
type IsGeneric<Value> = Value extends Primitive | null
  ? false
  : { [Key in keyof Value]-?: IsUnknown<Leaves<Value[Key]>> }[keyof Value];
