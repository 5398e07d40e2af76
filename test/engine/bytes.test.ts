import { Exclude, Field, PostSerialize, SerializedName, Serializer, SkipWhenEmpty, t, Type } from 'classwire';
import fc from 'fast-check';
import { errorOf, onBothEngines } from '../support/engines';

class Sample {
  @Field({ optional: true }) text?: string;
  @Field({ optional: true }) number?: number;
  @Field({ optional: true }) date?: Date;
  @Field(() => [t.nullable(Boolean)], { optional: true }) flags?: (boolean | null)[];
  @Field(() => t.bigint('number'), { optional: true }) big?: bigint;
  @Field(() => t.unknown, { optional: true }) free?: unknown;
  @Field(() => [Sample], { optional: true }) children?: Sample[];
}
const sample = (values: Partial<Sample>) => Object.assign(new Sample(), values);

const unit = fc.oneof(
  fc.integer({ min: 0, max: 0xffff }),
  fc.integer({ min: 0, max: 0x7f }),
  fc.integer({ min: 0xd800, max: 0xdfff }),
  { arbitrary: fc.constant(97), weight: 9 },
);
const texts = fc.oneof(
  fc.array(unit, { maxLength: 400, size: 'max' }).map((units) => String.fromCharCode(...units)),
  fc.tuple(fc.string({ unit: 'binary' }), fc.nat(60)).map(([text, times]) => text.repeat(times)),
);
const numbers = fc.oneof(
  fc.double({ noNaN: true, noDefaultInfinity: true }),
  fc.maxSafeInteger(),
  fc.integer(),
  fc
    .tuple(fc.integer({ min: -1e15, max: 1e15 }), fc.nat(15), fc.nat(9))
    .map(([n, cut, places]) => (n % 10 ** cut) / 10 ** places),
);

/** Text that no byte writer has touched: indented output always comes from `JSON.stringify`, which escapes line breaks. */
function reference(value: unknown, options: any): string {
  const indented = interpreter.serialize(value, { indent: 1, ...options });
  return options.indent ? indented : indented.split('\n').map(compactLine).join('');
}
const compactLine = (line: string) => line.replace(/^ +/, '').replace(/^("[^"\\]*(?:\\.[^"\\]*)*":) /s, '$1');
const interpreter = new Serializer({ engine: 'interpret' });

onBothEngines((serializer) => {
  function expectSameBytes(value: unknown, options = {}): void {
    const bytes = Buffer.from(serializer.serializeToBytes(value, options));
    const text = reference(value, options);
    const expected = Buffer.from(text);
    if (serializer.serialize(value, options) !== text) expect(serializer.serialize(value, options)).toBe(text);
    if (!bytes.equals(expected)) expect(bytes.toString('latin1')).toBe(expected.toString('latin1'));
  }

  test('bytes are the encoding of the text, for any value', () => {
    const samples = fc.record(
      {
        text: texts,
        number: numbers,
        date: fc.oneof(
          fc.date({ noInvalidDate: true }),
          fc.nat().map((n) => new Date(n * 100_003)),
        ),
        flags: fc.array(fc.option(fc.boolean())),
        big: fc.bigInt(),
        free: fc.jsonValue(),
      },
      { requiredKeys: [] },
    );
    fc.assert(
      fc.property(fc.array(samples, { minLength: 1 }), fc.constantFrom('keep', 'omit'), ([first, ...rest], nulls) => {
        expectSameBytes(sample({ ...first, children: rest.map(sample) }), { nulls });
        expectSameBytes({ data: rest.map(sample), first }, { nulls });
        expectSameBytes(rest, { type: [Sample] });
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  test('every number is printed as JSON.stringify prints it', () => {
    const edges = [
      0,
      -0,
      1e21,
      1e-7,
      1e-6,
      5e-324,
      Number.MAX_VALUE,
      2 ** 31,
      -(2 ** 31),
      2 ** 31 - 1,
      2 ** 53,
      2 ** 53 - 1,
      999999999.999999,
      0.1 + 0.2,
    ];
    const powers = Array.from({ length: 22 }, (_, power) => [10 ** power - 1, 10 ** power]).flat();
    expectSameBytes([...edges, ...powers, ...fc.sample(numbers, { seed: 1, numRuns: 30_000 })], { type: [Number] });
  });

  test('a value may end anywhere around the end of the buffer', () => {
    for (const power of [14, 15, 16]) {
      for (let short = 0; short < 120; short++) {
        expectSameBytes(
          sample({
            text: 'a'.repeat(2 ** power - short),
            number: -1.2345678901234567e-100,
            date: new Date(0),
            flags: [false, null],
          }),
        );
      }
    }
    expectSameBytes(['€'.repeat(1_500_000), '\u0001'.repeat(8192), '€'.repeat(8192), '€'.repeat(8193)]);
  });

  test('keys keep the order of the text, and what is left out leaves no trace', () => {
    @Exclude({ serialize: (item) => item.isHidden })
    class Item {
      @SerializedName('2') b = 'b';
      @SerializedName('1') a = 'a';
      constructor(readonly isHidden: boolean) {}
    }
    class Hooked {
      @Type(() => Item) first = new Item(true);
      @Type(() => [Item]) items = [new Item(true), new Item(false), new Item(true)];
      @PostSerialize() add(plain) {
        plain.added = undefined;
      }
    }
    class Outer {
      @Type(() => Item) gone = new Item(true);
      @Type(() => [Item]) items = [new Item(true)];
      @Type(() => Hooked) hooked = new Hooked();
    }
    expect(Buffer.from(serializer.serializeToBytes(new Outer())).toString()).toBe(
      '{"items":[],"hooked":{"items":[{"1":"a","2":"b"}]}}',
    );
    expectSameBytes([new Item(true), { a: new Item(true), b: undefined }]);
    expectSameBytes(new Item(true));
    expectSameBytes(new Outer(), { indent: 2 });
  });

  test('hooks, @SkipWhenEmpty and bare bigints never see a key that is left out', () => {
    class Counted {
      @SkipWhenEmpty() empty: Sample = sample({});
      @Field() big: Sample = sample({ big: 2n ** 64n });
      @Type(() => Sample) other = sample({ text: 'a' });
      @PostSerialize() count(plain) {
        plain.keys = Object.keys(plain.other);
      }
    }
    const value = [sample({}), new Counted()];
    expect(serializer.serialize(value)).toBe(
      '[{},{"big":{"big":18446744073709551616},"other":{"text":"a"},"keys":["text"]}]',
    );
    expectSameBytes(value);
  });

  test('text is the same on every call, whichever way earlier results have sent it', () => {
    for (const text of ['plain', '€'.repeat(50)]) {
      const texts = Array.from({ length: 600 }, () => serializer.serialize(sample({ text })));
      expect(new Set(texts)).toEqual(new Set([JSON.stringify({ text })]));
    }
  });

  test('a getter may call the serializer', () => {
    class Signed {
      @Field() before = 'before';
      @Field() get inner(): string {
        return Buffer.from(serializer.serializeToBytes(sample({ text: 'inner' }))).toString();
      }
    }
    expect(Buffer.from(serializer.serializeToBytes(new Signed())).toString()).toBe(
      '{"before":"before","inner":"{\\"text\\":\\"inner\\"}"}',
    );
  });

  test("a result is the caller's own, and holds nothing of another", () => {
    const secret = serializer.serializeToBytes('a long secret');
    expect(() => serializer.serializeToBytes(['half written', NaN])).toThrow();
    const next = serializer.serializeToBytes(1);
    expect([next.byteOffset, [...new Uint8Array(next.buffer)]]).toEqual([0, [49]]);
    expect(Buffer.from(secret).toString()).toBe('"a long secret"');
  });

  test.each([
    [{ data: [sample({ children: [sample({}), sample({ number: NaN })] })] }],
    [[sample({ date: new Date(NaN) })]],
    [sample({ flags: [true, undefined as any] })],
    [sample({ children: {} as any })],
    [((loop: any[]) => (loop.push({ loop }), loop))([])],
  ])('errors are those of the text (%#)', (value) => {
    const { message, path } = errorOf(() => serializer.serialize(value));
    expect(errorOf(() => serializer.serializeToBytes(value))).toMatchObject({
      name: 'SerializationError',
      message,
      path,
    });
  });
});
