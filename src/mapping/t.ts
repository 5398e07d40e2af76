// The types that no class names.
import { schema } from '../features/constraints/schema-type';
import { object } from '../features/objects';
import { bigint } from '../types/bigint';
import { coerce } from '../types/coerce';
import { custom } from '../types/custom';
import { date } from '../types/date';
import { delimited } from '../types/delimited';
import { enumOf, literal } from '../types/enum';
import { generic, param } from '../types/generic';
import { json } from '../types/json';
import { map } from '../types/map';
import { nullable } from '../types/nullable';
import { intType } from '../types/number';
import { record } from '../types/record';
import { set } from '../types/set';
import { tuple } from '../types/tuple';
import { union } from '../types/union';
import { unknownType } from '../types/unknown';

/**
 * The types that a class alone cannot express, such as enums, maps, unions and date formats. Use them in `@Field`, in
 * `@Type`, or as the type of a call.
 *
 * @example
 * serializer.deserialize('{"a":[1,null]}', t.record([t.nullable(t.int)]));
 */
export const t = {
  /**
   * A safe integer. A fraction, or a number beyond `Number.MAX_SAFE_INTEGER`, is an issue.
   *
   * @example
   * \@Field(() => t.int) quantity!: number;
   */
  int: intType,
  /**
   * A `bigint`, written as a string of digits (`'string'`, the default) or as a bare number (`'number'`). Input may
   * have either form.
   *
   * @example
   * \@Field(() => t.bigint('number')) id!: bigint;
   */
  bigint,
  /**
   * A `Date` in one of these formats, always in UTC. Without a format, the type is the same as `Date`.
   *
   * - `'date'`: `"2024-06-20"`
   * - `'sql'`: `"2024-06-20 10:30:45.123"`
   * - `'rfc2822'`: `"Thu, 20 Jun 2024 10:30:45 GMT"`
   * - `'unix'`: seconds since 1970
   * - `'unix-ms'`: milliseconds since 1970
   *
   * @example
   * \@Field(() => t.date('unix')) placedAt!: Date;
   */
  date,
  /**
   * One of a list of values, or a member of a TypeScript enum. JSON has the member's value, or with `{ by: 'name' }`
   * the member's name.
   *
   * @example
   * \@Field(() => t.enum(['open', 'paid'])) status!: 'open' | 'paid';
   * \@Field(() => t.enum(Size, { by: 'name' })) size!: Size;
   */
  enum: enumOf,
  /**
   * Exactly one value: a string, a number, a boolean or null. `t.union` tells classes apart by such a field.
   *
   * @example
   * \@Field(() => t.literal('card')) readonly kind = 'card';
   */
  literal,
  /**
   * A value of the given type, or null.
   *
   * @example
   * \@Field(() => [t.nullable(String)]) notes!: (string | null)[];
   */
  nullable,
  /**
   * A value of one of several types. The kind of JSON value picks the type, so `t.union(String, Date)` is a
   * `DefinitionError`: both are strings in JSON. Classes are told apart by a `t.literal` field under a shared key.
   *
   * @example
   * \@Field(() => t.union(String, Number)) reference!: string | number;
   */
  union,
  /**
   * A `Set`, which is a list in JSON. Repeated items in the input become one.
   *
   * @example
   * \@Field(() => t.set(String)) tags!: Set<string>;
   */
  set,
  /**
   * A `Map`, which is an object in JSON. Give the type of the keys, which must be scalar, and the type of the values.
   *
   * @example
   * \@Field(() => t.map(t.int, User)) usersById!: Map<number, User>;
   */
  map,
  /**
   * A plain object with any keys, whose values all have the given type.
   *
   * @example
   * \@Field(() => t.record(Number)) prices!: Record<string, number>;
   */
  record,
  /**
   * A plain object with fixed keys, such as the value of an interface. Every key is required unless `optional` lists
   * it. Other keys are neither read nor written.
   *
   * @example
   * const Point = t.object({ lat: Number, label: String }, { optional: ['label'] });
   */
  object,
  /**
   * A list of a fixed length, with a type for each position.
   *
   * @example
   * \@Field(() => t.tuple(Number, Number)) position!: [number, number];
   */
  tuple,
  /**
   * A generic class with its type arguments. Inside the class, `t.param(0)` stands for the first argument.
   *
   * @example
   * const page = serializer.deserialize('{"items":[{"id":1,"name":"Ada"}]}', t.generic(Page, User));
   */
  generic,
  /**
   * Inside a generic class, the type parameter at a position, counted from 0. `t.generic` supplies the argument.
   *
   * @example
   * class Page<T> {
   *   \@Field(() => [t.param(0)]) items!: T[];
   * }
   */
  param,
  /**
   * A value that is stored as JSON inside a string, as in a database column.
   *
   * @example
   * \@Field(() => t.json(Address)) address!: Address; // "{\"city\":\"Cork\"}"
   */
  json,
  /**
   * A list of scalars that is stored in one string. The separator is a comma by default.
   *
   * @example
   * \@Field(() => t.delimited(t.int, ',')) ids!: number[]; // "1,2,3"
   */
  delimited,
  /**
   * A type that also accepts values from forms and database rows, such as `"42"` for a number. It does for one field
   * what the `coerce` option does for a whole call. The type may hold no class and no `t.object`.
   *
   * @example
   * \@Field(() => t.coerce(t.int)) page!: number;
   */
  coerce,
  /**
   * A type with the rules of a Standard Schema, such as zod's or valibot's. Input is read as the type, and then the
   * rules test the value. The rules must be synchronous, cannot change the value, and do not test output.
   *
   * @example
   * \@Field(() => t.schema(String, z.email())) email!: string;
   */
  schema,
  /**
   * Any JSON value. Input is kept as it is, with all its keys.
   *
   * @example
   * \@Field(() => t.unknown) metadata!: unknown;
   */
  unknown: unknownType,
  /**
   * A type of your own. Two functions convert between your value and the `wire` type, which is what the JSON holds.
   * Give the custom type to one field, or list it in `new Serializer({ types })` to use it for every field of the class
   * in `for`.
   *
   * @example
   * const decimal = t.custom({
   *   for: Decimal,
   *   wire: String,
   *   deserialize: (text) => new Decimal(text),
   *   serialize: (value) => value.toFixed(),
   * });
   */
  custom,
} as const;
