import { Temporal as JsTemporal } from '@js-temporal/polyfill';
import { ObjectId } from 'bson';
import { Field, t, Type } from 'classwire';
import { Decimal } from 'decimal.js';
import { errorOf, issuesOf, onBothEngines } from '../support/engines';

/** The package is an ES module, and the compiler would turn a plain import() into require(). */
const importModule = new Function('name', 'return import(name)');

const decimal = t.custom({
  for: Decimal,
  wire: String,
  deserialize: (text) => new Decimal(text),
  serialize: (value) => value.toFixed(),
});
const objectId = t.custom({
  for: ObjectId,
  wire: String,
  deserialize: (hex) => ObjectId.createFromHexString(hex),
  serialize: (id) => id.toHexString(),
});

class Line {
  @Field() id!: ObjectId;
  @Field() price!: Decimal;
  @Type(() => [t.nullable(Decimal)]) history: (Decimal | null)[] = [];
}
const JSON_LINE = '{"id":"507f1f77bcf86cd799439011","price":"0.1000000000000000000001","history":["1",null]}';

onBothEngines((serializer, make) => {
  const registered = make({ types: [decimal, objectId] });

  test('a registered type serves its class everywhere', () => {
    const line = registered.deserialize(JSON_LINE, Line);
    expect(line.id.equals('507f1f77bcf86cd799439011')).toBe(true);
    expect(line.price.minus('0.1').toString()).toBe('1e-22');
    expect(registered.serialize(line)).toBe(JSON_LINE);
    expect(registered.serialize({ total: new Decimal('1e21') })).toBe('{"total":"1000000000000000000000"}');
  });

  test('the wire type is checked first, and what the function throws is an issue with its cause', () => {
    const { issues } = errorOf(() => registered.deserialize('{"id":5,"price":"abc"}', Line));
    expect(issues).toMatchObject([
      { path: ['id'], code: 'type' },
      { path: ['price'], code: 'rejected' },
    ]);
    expect(issues[1].cause.message).toMatch(/DecimalError/);
  });

  test('a value that a driver has already made is kept, and one of another class is not written', () => {
    const id = new ObjectId();
    expect(registered.fromPlain({ id, price: '1' }, Line).id).toBe(id);
    expect(() => registered.serialize({ id, price: 1 }, { type: Line })).toThrow(
      '$.price: expected a Decimal, got a number',
    );
  });

  test('an unregistered class cannot be read, and goes out only through its toJSON', () => {
    expect(() => serializer.deserialize(JSON_LINE, Line)).toThrow('Line.price is a Decimal, which has no fields.');
    expect(serializer.serialize([new Decimal('1.5')])).toBe('["1.5"]');
  });

  test('a custom type gets the context, and its output is checked', () => {
    const scaled = t.custom({
      wire: t.int,
      deserialize: (n, unit) => n / unit,
      serialize: (n: number, unit) => n * unit,
    });
    expect(serializer.deserialize('150', scaled, { context: 100 })).toBe(1.5);
    expect(() => serializer.serialize(1.5, { type: scaled, context: 1 })).toThrow(
      'expected an integer, got a fraction',
    );
  });

  test('a type may replace a built-in class, and be built over it', () => {
    const unix = make({
      types: [t.custom({ for: Date, wire: t.date('unix'), deserialize: (d) => d, serialize: (d) => d })],
    });
    expect(unix.serialize({ at: new Date(2000) })).toBe('{"at":2}');
    const trimmed = make({
      types: [
        t.custom<StringConstructor, any>({
          for: String,
          wire: String,
          deserialize: (s) => s.trim(),
          serialize: (s) => s,
        }),
      ],
    });
    expect(trimmed.deserialize('[" a "]', [String])).toEqual(['a']);
    expect(trimmed.serialize(['a'], { type: [String] })).toBe('["a"]');
  });

  test('URLs and bytes travel as their standard text', () => {
    class Upload {
      @Field() url!: URL;
      @Field() bytes!: Uint8Array;
      @Field() buffer!: Buffer;
    }
    const json = '{"url":"https://example.com/a?b","bytes":"AAH/","buffer":"aGk="}';
    const upload = serializer.deserialize(json, Upload);
    expect([upload.url.search, [...upload.bytes], upload.buffer.toString()]).toEqual(['?b', [0, 1, 255], 'hi']);
    expect(serializer.serialize(upload)).toBe(json);
    expect(issuesOf(() => serializer.deserialize('{"url":"/a","bytes":"A","buffer":"a b="}', Upload))).toEqual([
      'url value',
      'bytes value',
      'buffer value',
    ]);
    const large = Buffer.alloc(300_000, 'abc');
    expect(serializer.toPlain(large)).toBe(large.toString('base64'));
  });

  describe.each([
    ['@js-temporal/polyfill', async () => JsTemporal],
    ['temporal-polyfill', async () => (await importModule('temporal-polyfill')).Temporal],
  ])('Temporal from %s', (_, load) => {
    test.each([
      ['Instant', '2024-06-20T10:30:45.123456789Z'],
      ['PlainDate', '2024-06-20'],
      ['PlainTime', '10:30:00'],
      ['PlainDateTime', '2024-06-20T10:30:00'],
      ['PlainYearMonth', '2024-06'],
      ['PlainMonthDay', '06-20'],
      ['ZonedDateTime', '2024-06-20T10:30:00+02:00[Europe/Paris]'],
      ['Duration', '-P1DT1.5S'],
    ])('%s makes a round trip', async (name, text) => {
      const type = (await load())[name];
      const value = serializer.fromPlain(text, type);
      expect(value).toBeInstanceOf(type);
      expect([serializer.toPlain(value), serializer.toPlain(value, { type })]).toEqual([text, text]);
      expect(errorOf(() => serializer.fromPlain('2024-02-30 secret', type)).message).not.toMatch(/secret/);
    });

    test.each([
      ['PlainDate', '2024-06-20T23:30:00'],
      ['PlainDate', '2024-06-20 23:30:00-08:00'],
      ['PlainTime', '2024-06-20T10:30:00'],
      ['PlainTime', '10:30:00+02:00'],
      ['PlainDateTime', '2024-06-20T10:30:00+02:00'],
      ['PlainDateTime', '2024-06-20T10:30:00[Europe/Paris]'],
      ['PlainYearMonth', '2024-06-20'],
      ['PlainMonthDay', '2024-06-20'],
    ])('%s refuses %s, of which it would drop a part', async (name, text) => {
      const type = (await load())[name];
      expect(type.from(text)).toBeInstanceOf(type);
      expect(issuesOf(() => serializer.fromPlain(text, type))).toEqual(['value']);
    });

    test('another calendar makes a round trip', async () => {
      const { PlainDate, PlainDateTime, PlainYearMonth } = await load();
      const texts = ['2024-06-20[u-ca=gregory]', '2024-06-20T10:30:00[u-ca=gregory]', '2024-06-01[u-ca=gregory]'];
      const read = serializer.fromPlain(texts, t.tuple(PlainDate, PlainDateTime, PlainYearMonth));
      expect(serializer.toPlain(read)).toEqual(texts);
    });
  });
});
