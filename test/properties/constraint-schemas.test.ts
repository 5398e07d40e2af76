// Ajv against the real class-validator, for every constraint that gets a keyword.
import * as cv from 'class-validator';
import fc from 'fast-check';
import { Field, Serializer, t, Type, type JsonSchema, type TypeRef } from 'classwire';
import { classValidator } from 'classwire/class-validator';
import { checkContract, contractOf, parseContract } from 'classwire/contract';
import { validatorOf } from '../support/ajv';
import { runs } from './support/runs';

const serializer = new Serializer({ plugins: [classValidator()] });

type Make = (options?: cv.ValidationOptions) => PropertyDecorator;

const pick = <Value>(...values: Value[]) => fc.constantFrom(...values);
const joined = (...parts: fc.Arbitrary<string>[]) => fc.tuple(...parts).map((all) => all.join(''));
const textOf = (units: string, maxLength = 4) => fc.string({ unit: pick(...units), maxLength });

const ODD = 'ab1' + 'é😀 \t\u0001"\'\\%#@[]{}|^`<>:/?&=+~_-.,;!$*()';
const LETTERS = textOf('abAB1é.$ ');
const HOST = fc.oneof(
  pick('a.co', 'a.b.org', 'localhost', '1.2.3.4', '[::1]', '[1.2.3.4]', 'é.de', 'a_b.co', 'a.co.', '*.a.co', 'a.1'),
  pick(`${'a'.repeat(64)}.co`, `${'a'.repeat(60)}.`.repeat(5) + 'co', 'xn--a.xn--p1ai'),
  joined(textOf(ODD, 2), pick('a.co')),
);
const EMAIL = fc.oneof(
  joined(fc.oneof(pick('a', '"a b"', 'josé', 'a.b+c'), textOf(ODD)), pick('@'), HOST),
  pick('Ada <a@b.co>'),
);
const LINK = joined(
  pick('', '', 'http://', 'https://', 'ftp://', '//', 'my_app://', 'mailto:'),
  fc.oneof(pick('', '', 'a:b@'), joined(textOf(ODD, 2), pick('@'))),
  fc.oneof(pick('a.co', '1.2.3.4', ''), HOST),
  pick('', '', ':80', ':'),
  fc.oneof(pick(''), joined(pick('/', '?', '#', '/?a'), textOf(ODD))),
);
const ADDRESS = fc.oneof(fc.ipV4(), fc.ipV4Extended(), joined(fc.ipV6(), pick('', '', '%eth0')));
const MOMENT = joined(
  pick('2023-', '2024-'),
  pick('01-', '02-', '04-', '11-'),
  pick('01', '29', '30', '31'),
  pick('T', 't', ' '),
  pick('10:00:00', '10:00:60', '23:59:60', '24:00:00', '10:00:00.5'),
  pick('Z', 'z', '+01:00', ''),
);
const UUID = fc.oneof(
  fc.uuid(),
  fc.uuid({ version: 4 }).map((id) => id.toUpperCase()),
  LETTERS,
);
const NUMBER = fc.oneof(fc.integer({ min: -6, max: 6 }), pick(-181, -180, -90.5, -90, -0.5, 0.5, 90, 91, 180, 181));
const SCALAR = pick<unknown>('a', 'b', '', 0, 1, 2, true, null);
const LIST = fc.array(pick('a', 'b', 'c'), { maxLength: 4 });

enum Size {
  Small,
  Large,
}
enum Letter {
  A = 'a',
  B = 'b',
}

/** Each constraint with the type of its field, and values on both sides of it. */
// prettier-ignore
const CONSTRAINTS: [string, TypeRef, fc.Arbitrary<unknown>, Make][] = [
  ['MinLength', String, textOf('a😀'), (o) => cv.MinLength(2, o)],
  ['MaxLength', String, textOf('a😀'), (o) => cv.MaxLength(2, o)],
  ['Length', String, textOf('a😀'), (o) => cv.Length(1, 2, o)],
  ['Length without a maximum', String, LETTERS, (o) => cv.Length(2, undefined, o)],
  ['Length up to infinity', String, LETTERS, (o) => cv.Length(2, Infinity, o)],
  ['IsNotEmpty', String, LETTERS, (o) => cv.IsNotEmpty(o)],
  ['Matches', String, LETTERS, (o) => cv.Matches(/^[a-z]+$/, o)],
  ['Matches with a flag', String, LETTERS, (o) => cv.Matches('^[a-z]+$', 'i', o)],
  ['Matches in Unicode', String, LETTERS, (o) => cv.Matches(/^\p{L}+$/u, o)],
  ['Matches with a would-be class', String, LETTERS, (o) => cv.Matches('^[^\\p{L}]+$', '', o)],
  ['Contains', String, LETTERS, (o) => cv.Contains('.', o)],
  ['NotContains', String, LETTERS, (o) => cv.NotContains('$', o)],
  ['NotContains nothing', String, LETTERS, (o) => cv.NotContains('', o)],
  ['IsAlpha', String, LETTERS, (o) => cv.IsAlpha(undefined, o)],
  ['IsAlpha in French', String, LETTERS, (o) => cv.IsAlpha('fr-FR', o)],
  ['IsAlphanumeric', String, LETTERS, (o) => cv.IsAlphanumeric(undefined, o)],
  ...[undefined, { require_tld: false }, { allow_ip_domain: true }, { allow_display_name: true }, { allow_underscores: true },
    { ignore_max_length: true }, { domain_specific_validation: true }].map((options): (typeof CONSTRAINTS)[number] =>
    [`IsEmail ${JSON.stringify(options)}`, String, EMAIL, (o) => cv.IsEmail(options, o)]),
  ...[undefined, { require_protocol: true }, { require_tld: false }, { require_host: false }, { allow_underscores: true },
    { allow_protocol_relative_urls: true }, { require_protocol: true, require_valid_protocol: false },
    { require_protocol: true, require_host: false }].map((options): (typeof CONSTRAINTS)[number] =>
    [`IsUrl ${JSON.stringify(options)}`, String, LINK, (o) => cv.IsUrl(options, o)]),
  ...[undefined, { require_tld: false }, { allow_trailing_dot: true }, { allow_numeric_tld: true }, { allow_wildcard: true },
    { allow_underscores: true }, { ignore_max_length: true }].map((options): (typeof CONSTRAINTS)[number] =>
    [`IsFQDN ${JSON.stringify(options)}`, String, HOST, (o) => cv.IsFQDN(options, o)]),
  ['IsUUID', String, UUID, (o) => cv.IsUUID(undefined, o)],
  ['IsUUID 4', String, UUID, (o) => cv.IsUUID('4', o)],
  ['IsIP', String, ADDRESS, (o) => cv.IsIP(undefined, o)],
  ['IsIP 4', String, ADDRESS, (o) => cv.IsIP(4, o)],
  ['IsIP 6', String, ADDRESS, (o) => cv.IsIP('6', o)],
  ['IsRFC3339', String, MOMENT, (o) => cv.IsRFC3339(o)],
  ['IsInt', Number, NUMBER, (o) => cv.IsInt(o)],
  ['Min', Number, NUMBER, (o) => cv.Min(2, o)],
  ['Max', t.int, NUMBER, (o) => cv.Max(2, o)],
  ['Max of infinity', Number, NUMBER, (o) => cv.Max(Infinity, o)],
  ['IsPositive', Number, NUMBER, (o) => cv.IsPositive(o)],
  ['IsNegative', Number, NUMBER, (o) => cv.IsNegative(o)],
  ['IsDivisibleBy', Number, NUMBER, (o) => cv.IsDivisibleBy(3, o)],
  ['IsDivisibleBy a fraction', Number, NUMBER, (o) => cv.IsDivisibleBy(2.5, o)],
  ['IsLatitude', Number, NUMBER, (o) => cv.IsLatitude(o)],
  ['IsLongitude', Number, NUMBER, (o) => cv.IsLongitude(o)],
  ['ArrayMinSize', [String], LIST, (o) => cv.ArrayMinSize(2, o)],
  ['ArrayMaxSize', [String], LIST, (o) => cv.ArrayMaxSize(2, o)],
  ['ArrayNotEmpty', [String], LIST, (o) => cv.ArrayNotEmpty(o)],
  ['ArrayUnique', [String], LIST, (o) => cv.ArrayUnique(o)],
  ['ArrayUnique of objects', [t.unknown], fc.array(fc.constant(0).map(() => ({})), { maxLength: 3 }), (o) => cv.ArrayUnique(o)],
  ['IsIn', String, SCALAR, (o) => cv.IsIn(['a', 1], o)],
  ['IsIn of any value', t.unknown, SCALAR, (o) => cv.IsIn(['a', 1, NaN], o)],
  ['IsEnum', String, SCALAR, (o) => cv.IsEnum(Letter, o)],
  ['IsEnum of numbers', Number, SCALAR, (o) => cv.IsEnum(Size, o)],
  ['Equals', t.union(String, Number), SCALAR, (o) => cv.Equals(1, o)],
  ['IsNotIn', t.unknown, SCALAR, (o) => cv.IsNotIn(['a', null], o)],
  ['NotEquals', String, SCALAR, (o) => cv.NotEquals(null, o)],
];

function classWith(type: TypeRef, ...decorators: PropertyDecorator[]) {
  class Subject {}
  for (const decorate of [Type(() => type) as PropertyDecorator, ...decorators]) decorate(Subject.prototype, 'value');
  return Subject;
}

const inputSchemaOf = (cls: new () => object, target?: 'openapi-3.0'): JsonSchema =>
  serializer.jsonSchema(cls, { direction: 'deserialize', target });

describe('a schema accepts what class-validator does', () => {
  it.each(CONSTRAINTS)('%s', (_, type, values, make) => {
    const places: [new () => object, fc.Arbitrary<unknown>][] = [
      [classWith(type, make()), values],
      [classWith(type, make(), cv.IsOptional()), fc.option(values)],
      [classWith([type], make({ each: true })), fc.array(values, { maxLength: 2 })],
    ];
    for (const [cls, inputs] of places) {
      const accepts = validatorOf(inputSchemaOf(cls));
      // The field's own type refuses a value that the constraint was never meant for.
      const passing = fc
        .sample(inputs, runs(150))
        .filter((value) => cv.validateSync(Object.assign(new cls(), { value })).length === 0)
        .filter((value) => serializer.tryDeserialize({ value }, cls).ok);
      expect(passing.length).toBeGreaterThan(0);
      expect(passing.filter((value) => !accepts({ value }))).toEqual([]);
    }
  });
});

describe('where the value that is read is not the one that was sent', () => {
  class Item {
    @Field(() => Number) count!: number;
  }
  const upper = t.custom({ wire: String, deserialize: (text) => text.toUpperCase(), serialize: (text) => text });
  const each = { each: true };

  // prettier-ignore
  it.each<[string, TypeRef, PropertyDecorator, unknown]>([
    ['a delimited list', t.delimited(String), cv.IsIn(['a', 'b'], each), 'a,b'],
    ['a delimited list of short items', t.delimited(String), cv.MaxLength(1, each), 'a,b'],
    ['an enum by name', t.enum(Size, { by: 'name' }), cv.IsEnum(Size), 'Large'],
    ['an enum of strings by name', t.enum(Letter, { by: 'name' }), cv.IsIn(['a']), 'A'],
    ['a list of those', [t.enum(Size, { by: 'name' })], cv.IsEnum(Size, each), ['Large']],
    ['a custom type', upper, cv.Matches(/^[A-Z]$/), 'a'],
    ['JSON in a string', t.json(String), cv.MaxLength(1), '"a"'],
    ['a date', t.date('unix'), cv.IsNotIn([0]), 0],
    ['equal instances', [Item], cv.ArrayUnique(), [{ count: 1 }, { count: 1 }]],
    ['equal dates', [Date], cv.ArrayUnique(), ['2024-06-20', '2024-06-20']],
    ['a record, which each does not look into', t.record(String), cv.IsNotEmpty(each), { a: '' }],
    ['a tuple', t.tuple(String, String), cv.IsIn(['a'], each), ['a', 'a']],
  ])('the schema accepts %s', (_, type, constraint, value) => {
    const cls = classWith(type, constraint);
    expect(cv.validateSync(serializer.deserialize({ value }, cls))).toEqual([]);
    expect(validatorOf(inputSchemaOf(cls))({ value })).toBe(true);
  });
});

// prettier-ignore
it.each<[TypeRef, PropertyDecorator, unknown]>([
  [String, cv.IsEmail(), 'ada'],
  [String, cv.IsUrl(), 'not a link'],
  [String, cv.IsUrl({ require_protocol: true }), 'a.co'],
  [String, cv.IsFQDN(), 'a_b.co'],
  [String, cv.IsIP(6), '1.2.3.4'],
  [String, cv.IsRFC3339(), '2024-06-20'],
  [[t.enum(Size, { by: 'name' })], cv.ArrayUnique(), ['Large', 'Large']],
  [t.set(String), cv.MaxLength(1, { each: true }), ['ab']],
  [t.map(String, String), cv.MaxLength(1, { each: true }), { a: 'ab' }],
])('a schema still refuses what is plainly wrong (%#)', (type, constraint, value) => {
  expect(validatorOf(inputSchemaOf(classWith(type, constraint)))({ value })).toBe(false);
});

it.each([
  [[cv.IsPositive(), cv.Min(5)], { minimum: 5 }],
  [[cv.IsPositive(), cv.Min(0)], { minimum: 0, exclusiveMinimum: true }],
  [[cv.IsNegative(), cv.Max(-5)], { maximum: -5 }],
  [[cv.IsNegative(), cv.Max(5)], { maximum: 0, exclusiveMaximum: true }],
])('OpenAPI 3.0 keeps the tighter of two bounds (%#)', (constraints, bounds) => {
  expect(inputSchemaOf(classWith(Number, ...constraints), 'openapi-3.0').properties).toEqual({
    value: { type: 'number', ...bounds },
  });
});

it('keeps a contract that was locked with the format alone', () => {
  const api = { serializer, Subject: classWith(String, cv.IsEmail(), cv.IsOptional()) };
  const locked = JSON.stringify(contractOf(api), (_, value) =>
    value?.anyOf?.[0].format === 'email' ? value.anyOf[0] : value,
  );
  expect([locked.includes('"email"'), locked.includes('"pattern"')]).toEqual([true, false]);
  expect(checkContract(api, parseContract(locked))).toEqual([]);
});
