// Random types, each with the values that are well formed for it.
import fc from 'fast-check';
import { t, type TypeRef } from 'classwire';

export interface RandomType {
  readonly ref: TypeRef;
  readonly values: fc.Arbitrary<unknown>;
  /** How it would be written. A failing test prints this. */
  readonly source: string;
}

export interface Wishes {
  /** Only what JSON Schema can describe in full. */
  readonly describable?: boolean;
}

export function randomType(source: string, ref: TypeRef, values: fc.Arbitrary<unknown>): RandomType {
  return Object.assign({ source, ref, values }, { [fc.toStringMethod]: () => source });
}

enum Level {
  Low,
  High,
}

const FEW = { maxLength: 2 };
const dates = (step: number) => fc.integer({ min: -20_000, max: 40_000 }).map((count) => new Date(count * step));
const keys = fc.constantFrom('k', 'other key', 'toString', 'é');
const ints = fc.integer();
const bigints = fc.bigInt({ min: -(10n ** 25n), max: 10n ** 25n });

const STRING = randomType('String', String, fc.string({ unit: 'grapheme', maxLength: 4 }));
const INT = randomType('t.int', t.int, ints);
const BOOLEAN = randomType('Boolean', Boolean, fc.boolean());
const SWITCH = randomType("t.enum(['on', 'off'])", t.enum(['on', 'off']), fc.constantFrom('on', 'off'));

const SCALARS = [
  STRING,
  INT,
  BOOLEAN,
  SWITCH,
  randomType(
    'Number',
    Number,
    ints.map((count) => count / 8),
  ),
  randomType('BigInt', BigInt, bigints),
  randomType("t.bigint('number')", t.bigint('number'), bigints),
  randomType('Date', Date, dates(86_399_999)),
  randomType("t.date('date')", t.date('date'), dates(86_400_000)),
  randomType("t.date('sql')", t.date('sql'), dates(86_399_500)),
  randomType("t.date('unix')", t.date('unix'), dates(1000)),
  randomType("t.date('unix-ms')", t.date('unix-ms'), dates(1)),
  randomType(
    'URL',
    URL,
    fc.nat().map((page) => new URL(`https://example.com/?page=${page}`)),
  ),
  randomType('Uint8Array', Uint8Array, fc.uint8Array({ maxLength: 4 })),
  randomType("t.enum(Level, { by: 'name' })", t.enum(Level, { by: 'name' }), fc.constantFrom(Level.Low, Level.High)),
  randomType("t.enum([1, 'a', null])", t.enum([1, 'a', null]), fc.constantFrom(1, 'a', null)),
  randomType('t.literal(true)', t.literal(true), fc.constant(true)),
  randomType('t.unknown', t.unknown, fc.constantFrom<unknown>(null, 1, 'a', [true], { k: {} })),
];

export const entriesOf = (values: fc.Arbitrary<unknown>, key: fc.Arbitrary<unknown> = keys) =>
  fc.array(fc.tuple(key, values), FEW);

function mapOf(key: RandomType, { source, ref, values }: RandomType): RandomType {
  const maps = entriesOf(values, key.values).map((entries) => new Map(entries));
  return randomType(`t.map(${key.source}, ${source})`, t.map(key.ref, ref), maps);
}

export function unionOf(...members: RandomType[]): RandomType {
  const source = `t.union(${members.map((member) => member.source).join(', ')})`;
  return randomType(
    source,
    t.union(...members.map(({ ref }) => ref)),
    fc.oneof(...members.map(({ values }) => values)),
  );
}

const listOf = ({ source, ref, values }: RandomType) => randomType(`[${source}]`, [ref], fc.array(values, FEW));

export const recordOf = ({ source, ref, values }: RandomType) =>
  randomType(`t.record(${source})`, t.record(ref), entriesOf(values).map(Object.fromEntries));

type Wrap = (inner: RandomType) => RandomType;

const DESCRIBABLE: Wrap[] = [
  listOf,
  recordOf,
  (inner) => mapOf(SWITCH, inner),
  (inner) => unionOf(STRING, INT, listOf(inner)),
  ({ source, ref, values }) => randomType(`t.nullable(${source})`, t.nullable(ref), fc.option(values)),
  ({ source, ref, values }) =>
    randomType(
      `t.set(${source})`,
      t.set(ref),
      fc.array(values, FEW).map((items) => new Set(items)),
    ),
  ({ source, ref, values }) =>
    randomType(`t.tuple(${source}, Boolean)`, t.tuple(ref, Boolean), fc.tuple(values, fc.boolean())),
];

const OTHERS: Wrap[] = [
  (inner) => mapOf(INT, inner),
  ({ source, ref, values }) =>
    randomType(
      `t.json(${source})`,
      t.json(ref),
      values.filter((value) => value !== null),
    ),
  () => randomType('t.delimited(t.int)', t.delimited(t.int), fc.array(ints, FEW)),
];

/** Scalars and `classes`, by themselves or in up to two collections. */
export function randomTypes(
  classes: fc.Arbitrary<RandomType> | undefined,
  { describable }: Wishes,
): fc.Arbitrary<RandomType> {
  const scalars = fc.constantFrom(...SCALARS);
  const wraps = fc.array(fc.constantFrom(...DESCRIBABLE, ...(describable ? [] : OTHERS)), FEW);
  return fc
    .tuple(classes === undefined ? scalars : fc.oneof(scalars, classes), wraps)
    .map(([leaf, around]) => around.reduce((inner, wrap) => wrap(inner), leaf));
}
