import { Temporal } from '@js-temporal/polyfill';
import { Field, Serializable, serializer, t, Type, type TypeRef } from 'classwire';
import { TARGETS, validatorOf } from '../support/ajv';
import { openApiErrorsOf } from '../support/openapi';

enum Colour {
  Red,
  Blue,
}

class Cat {
  @Type(() => t.literal('cat')) kind = 'cat';
  @Field() lives!: number;
}

class Dog {
  @Type(() => t.literal('dog')) kind = 'dog';
}

class Page {
  @Type(() => [t.param(0)]) items!: unknown[];
}

@Serializable({ transparent: true })
class Email {
  @Field() address!: string;
}

const cents = t.custom({ wire: t.int, deserialize: (count) => count / 100, serialize: (sum: number) => sum * 100 });

/** A type, inputs that it takes, and inputs that it refuses. */
const TYPES: [string, TypeRef, unknown[], unknown[]][] = [
  ['String', String, ['', 'a'], [1, null]],
  ['Number', Number, [1.5], ['1']],
  ['Boolean', Boolean, [false], [0]],
  ['t.int', t.int, [-3], [1.5, 2 ** 53]],
  ['BigInt', BigInt, ['-12345678901234567890', 5], ['1.5', 1.5, '']],
  ['a bare bigint', t.bigint('number'), [5, '5'], ['five']],
  [
    'Date',
    Date,
    ['2024-06-20T10:30:00+02:00', '2024-06-20', '2024-06-20 10:30:00.5+00'],
    ['2024-02-30', '01/02/2024', 0],
  ],
  ['a day', t.date('date'), ['2024-06-20'], ['2024-06-20T10:30:00Z']],
  ['an SQL date', t.date('sql'), ['2024-06-20 10:30:00', '2024-06-20T10:30:00.120Z'], ['10:30']],
  ['seconds', t.date('unix'), [1718879400, 1.5], ['1', 1e15]],
  ['milliseconds', t.date('unix-ms'), [-1], [1e16]],
  ['Instant', Temporal.Instant, ['2024-06-20T10:30:00Z'], ['2024-06-20']],
  ['PlainDate', Temporal.PlainDate, ['2024-06-20'], ['June']],
  ['Duration', Temporal.Duration, ['PT1H'], [1]],
  ['URL', URL, ['https://example.com/a?b=1'], ['/a']],
  ['Uint8Array', Uint8Array, ['', 'AQI='], ['!', [1]]],
  ['a list', [t.nullable(Number)], [[], [1, null]], [['1'], {}]],
  ['a set', t.set(Number), [[1, 1]], [[null]]],
  ['a map', t.map(t.enum(Colour), String), [{ 1: 'a' }], [{ 1: 1 }, []]],
  ['a record', t.record(Boolean), [{ a: true }], [{ a: 1 }]],
  ['a tuple', t.tuple(String, Number), [['a', 1]], [['a'], ['a', 1, 1], ['a', true]]],
  ['an empty tuple', t.tuple(), [[]], [[1]]],
  ['an enum', t.enum(Colour), [0, 1], [2, 'Red']],
  ['an enum by name', t.enum(Colour, { by: 'name' }), ['Red'], [0]],
  ['a nullable enum', t.nullable(t.enum(['a', 'b'])), ['a', null], ['c']],
  ['null', t.literal(null), [null], ['', 0]],
  ['a nullable date', t.nullable(Date), [null, '2024-06-20'], ['']],
  ['a nullable list', t.nullable([String]), [null, ['a']], [[null]]],
  ['a nullable class', t.nullable(Dog), [null, { kind: 'dog' }], [{ kind: 'cat' }]],
  ['a union of kinds', t.union(String, [Number], t.literal(false)), ['a', [1], false], [true, 1]],
  [
    'a union of classes',
    t.union(Cat, Dog),
    [{ kind: 'dog' }, { kind: 'cat', lives: 9 }],
    [{ kind: 'cat' }, { kind: 'cow' }, {}, { lives: 9 }],
  ],
  ['a generic class', t.generic(Page, Cat), [{ items: [{ lives: 9 }] }], [{ items: [{}] }]],
  ['a value object', Email, ['a@example.com'], [{ address: '' }]],
  ['JSON in a string', t.json([Cat]), ['[{"lives":9}]'], [[]]],
  ['a delimited list', t.delimited(t.int), ['1,2'], [[1]]],
  ['t.unknown', t.unknown, [null, { a: [1] }], []],
  ['a custom type', cents, [250], [2.5]],
];

describe.each(TARGETS)('in %s', (target) => {
  it.each(TYPES)('%s is described as it is read and written', (_, type, good, bad) => {
    const takes = validatorOf(serializer.jsonSchema(type, { direction: 'deserialize', target }), target);
    const writes = validatorOf(serializer.jsonSchema(type, { target }), target);
    const reads = (input: unknown) => serializer.tryDeserialize(JSON.stringify(input), type).ok;
    expect([...good, ...bad].filter(reads)).toEqual(good);
    expect([...good, ...bad].filter(takes)).toEqual(good);
    const written = good.map((input) => JSON.parse(serializer.serialize(serializer.fromPlain(input, type), { type })));
    expect(written.filter(writes)).toEqual(written);
    expect(bad.filter((output) => writes(output) && typeof output !== 'number')).toEqual([]);
  });
});

it('every type passes an OpenAPI 3.0 validator', async () => {
  const type = t.tuple(...TYPES.map(([, each]) => each));
  const [input, output] = (['deserialize', 'serialize'] as const).map((direction) =>
    JSON.parse(
      JSON.stringify(serializer.jsonSchema(type, { direction, target: 'openapi-3.0' })).replaceAll(
        '#/definitions/',
        '#/components/schemas/',
      ),
    ),
  );
  const schemas = {
    ...input.definitions,
    ...output.definitions,
    In: { ...input, definitions: undefined },
    Out: { ...output, definitions: undefined },
  };
  const document = { openapi: '3.0.3', info: { title: 'Types', version: '1' }, paths: {}, components: { schemas } };
  expect(await openApiErrorsOf(document)).toBeUndefined();
  expect(
    await openApiErrorsOf({ ...document, components: { schemas: { A: serializer.jsonSchema(t.nullable(String)) } } }),
  ).toBeDefined();
});

it('each target has its own spelling of a tuple and of null', () => {
  const [latest, seven, openapi] = TARGETS.map((target) =>
    serializer.jsonSchema(t.tuple(t.nullable(String)), { target }),
  );
  const list = { type: 'array', minItems: 1, maxItems: 1 };
  const item = { type: ['string', 'null'] };
  expect(latest).toEqual({ ...list, $schema: 'https://json-schema.org/draft/2020-12/schema', prefixItems: [item] });
  expect(seven).toEqual({ ...list, $schema: 'http://json-schema.org/draft-07/schema#', items: [item] });
  expect(openapi).toEqual({ ...list, items: { anyOf: [{ type: 'string', nullable: true }] } });
});
