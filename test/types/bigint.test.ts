import { Field, t, Type } from 'classwire';
import { errorOf, issuesOf, onBothEngines } from '../support/engines';

class Tweet {
  @Field() id!: bigint;
  @Type(() => t.bigint('number')) bare!: bigint;
  @Field({ optional: true }) double?: number;
  @Field(() => t.unknown, { optional: true }) extra?: unknown;
  @Field({ optional: true }) text?: string;
}

onBothEngines((serializer) => {
  test('digits are read exactly, as a string or a bare number', () => {
    const tweet = serializer.deserialize('{"id":9007199254740993,"bare":"-123456789012345678901234567890"}', Tweet);
    expect([tweet.id, tweet.bare]).toEqual([9007199254740993n, -123456789012345678901234567890n]);
    expect(serializer.serialize(tweet)).toBe('{"id":"9007199254740993","bare":-123456789012345678901234567890}');
  });

  test('integers that round to the same double stay apart', () => {
    expect(serializer.deserialize('[9007199254740992, 9007199254740993, 1]', [BigInt])).toEqual([
      2n ** 53n,
      2n ** 53n + 1n,
      1n,
    ]);
    expect(serializer.deserialize('9007199254740993', BigInt)).toBe(2n ** 53n + 1n);
  });

  test('other fields read long digits as JSON.parse does', () => {
    const json = String.raw`{"id":1,"bare":1,"double":9007199254740993,"extra":[9007199254740993],"text":"\" 9007199254740993 \\"}`;
    const { double, extra, text } = serializer.deserialize(json, Tweet);
    expect({ id: 1, bare: 1, double, extra, text }).toEqual(JSON.parse(json));
    expect(errorOf(() => serializer.deserialize('{"id":1,"bare":1,"text":9007199254740993}', Tweet)).message).toBe(
      '$.text: expected a string, got a number',
    );
  });

  test.each([2 ** 53, 1.5, '1.0', '', ' 1', '0x10', '1n', true])('%p is an issue', (input) => {
    expect(issuesOf(() => serializer.fromPlain(input, BigInt))).toHaveLength(1);
  });

  test('a bare number with an exponent has lost its digits', () => {
    expect(errorOf(() => serializer.deserialize('1e30', BigInt)).message).toMatch(/lost digits; send it as a string/);
  });

  test('pretty output with a bare bigint looks like any other', () => {
    const type = t.record([t.bigint('number')]);
    for (const indent of [2, '\t']) {
      const expected = JSON.stringify({ a: [1, 7], b: [] }, null, indent).replace('7', '18446744073709551616');
      expect(serializer.serialize({ a: [1n, 2n ** 64n], b: [] }, { type, indent })).toBe(expected);
    }
  });

  test('plain data holds a bare bigint that no number can as its digits', () => {
    expect(serializer.toPlain([1n, 2n ** 64n], { type: [t.bigint('number')] })).toEqual([1, '18446744073709551616']);
  });
});
