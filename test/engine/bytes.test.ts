import { Exclude, Field, PostSerialize, SerializedName, SkipWhenEmpty, Type } from 'classwire';
import { errorOf, onBothEngines } from '../support/engines';
import { sameBytesFor, sample, Sample } from './same-bytes';

onBothEngines((serializer) => {
  const expectSameBytes = sameBytesFor(serializer);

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
