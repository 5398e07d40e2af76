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
 * The types that no class names. Use them in `@Type`, in `@Field`, or as the type of a call.
 *
 * @example
 * serializer.deserialize('{"a":[1,null]}', t.record([t.nullable(t.int)]));
 */
export const t = {
  /** A safe integer. @example `@Type(() => t.int) id!: number` */
  int: intType,
  /** A bigint that is written as a string, or as a bare number. It reads both. @example t.bigint('number') */
  bigint,
  /** A `Date` as `'date'`, `'sql'`, `'rfc2822'`, `'unix'` or `'unix-ms'`, always in UTC. @example t.date('unix') */
  date,
  /** A member of an enum or of a list of values. @example t.enum(Suit, { by: 'name' }) */
  enum: enumOf,
  /** Exactly one value. @example t.literal('card') */
  literal,
  /** A type, or null. @example [t.nullable(String)] */
  nullable,
  /** One of several types, picked by the kind of value or by a `t.literal` field. @example t.union(Cat, Dog, String) */
  union,
  /** A `Set`; a list on the wire. @example t.set(String) */
  set,
  /** A `Map` with scalar keys; an object on the wire. @example t.map(t.int, User) */
  map,
  /** A plain object with any keys. @example t.record(Number) */
  record,
  /** A plain object with fixed keys, for an interface. @example t.object({ lat: Number, label: String }, { optional: ['label'] }) */
  object,
  /** A list with a type for each position. @example t.tuple(Number, Number) */
  tuple,
  /** A generic class with its type arguments. @example t.generic(Page, User) */
  generic,
  /** Inside a generic class, one of its type arguments. @example `@Type(() => [t.param(0)]) items!: T[]` */
  param,
  /** JSON inside a string. @example t.json(Address) */
  json,
  /** A list of scalars inside a string. @example t.delimited(t.int, ',') */
  delimited,
  /** A type that is read as under the option `coerce`. @example t.coerce(t.int) */
  coerce,
  /** A type with the rules of a Standard Schema, such as zod's or valibot's. @example t.schema(String, z.email()) */
  schema,
  /** Any JSON, kept whole. @example t.record(t.unknown) */
  unknown: unknownType,
  /**
   * Your own type, over a wire type that is checked for you.
   *
   * @example
   * t.custom({ for: Decimal, wire: String, deserialize: (text) => new Decimal(text), serialize: String });
   */
  custom,
} as const;
