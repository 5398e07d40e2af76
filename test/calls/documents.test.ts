import { DeserializationError, Field, Serializer, serializer, SerializerError, t } from 'classwire';
import { errorOf } from '../support/engines';

class City {
  @Field() name!: string;
}
const JSON_CITY = '{"name":"Zürich 🏔"}';
const utf16 = (text: string) => Buffer.from(text, 'utf16le');

test.each([
  ['text with a byte-order mark', `\ufeff${JSON_CITY}`],
  ['text with CRLF and padding', `\r\n  ${JSON_CITY}\r\n\r\n`],
  ['UTF-8', Buffer.from(JSON_CITY)],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${JSON_CITY}`)],
  ['UTF-16 LE with a mark', utf16(`\ufeff${JSON_CITY}`)],
  ['UTF-16 BE with a mark', utf16(`\ufeff${JSON_CITY}`).swap16()],
  ['a view into a larger buffer', new Uint8Array(Buffer.from(`xx${JSON_CITY}xx`)).subarray(2, -2)],
  ['data that is already parsed', JSON.parse(JSON_CITY)],
])('%s gives the same result as a clean document', (_, input) => {
  expect(serializer.deserialize(input, City).name).toBe('Zürich 🏔');
});

test.each([
  [Buffer.from('{"name":"Zürich"}', 'latin1'), /not valid UTF-8; if it uses a legacy code page/],
  [Buffer.from(JSON_CITY).subarray(0, -3), /not valid UTF-8/],
  [utf16('\ufeff"\ud800"'), /not valid UTF-16LE/],
  [utf16(JSON_CITY), /UTF-16 without a byte-order mark/],
  [Buffer.from([0xff, 0xfe, 0, 0, 0x31, 0, 0, 0]), /UTF-32/],
])('bytes that cannot be decoded are an issue, never U+FFFD (%#)', (bytes, message) => {
  expect(errorOf(() => serializer.deserialize(bytes, City)).issues).toEqual([
    { path: [], code: 'encoding', message: expect.stringMatching(message) },
  ]);
});

test.each([
  ['', 1, 1, 'the document is empty'],
  ['{\n  "name": "secret",\n}', 3, 1, 'JSON allows no trailing comma'],
  ['[1,\r\n2,\r\n]', 3, 1, 'JSON allows no trailing comma'],
  ['{ // secret\n}', 1, 3, 'expected a key in double quotes; JSON has no comments'],
  ['{"name": NaN}', 1, 10, 'expected a value; JSON has no NaN or Infinity'],
  ['```json\n{}\n```', 1, 1, 'expected a value; a Markdown code fence is not JSON'],
  ["{'name': 1}", 1, 2, 'expected a key in double quotes; strings need straight double quotes'],
  ['{"name": None}', 1, 10, 'expected a value; the only words in JSON are true, false and null'],
  ['<html>secret', 1, 1, 'expected a value; this looks like XML or HTML'],
  ['{"name": "secret', 1, 17, 'the document ends inside a string'],
  ['{"name": 1', 1, 11, 'the document ends too soon: expected "," or "}"'],
  ['{"name": "C:\\secret"}', 1, 13, 'a string has an invalid escape; a backslash itself is written twice'],
  ['{"name": "a\nb"}', 1, 12, 'a line break or control character in a string must be escaped'],
  ['{"name": 007}', 1, 10, 'expected a value'],
  ['{}\n{}', 2, 1, 'expected the end of the document, but a second one starts'],
])('%j gets its line, column and cause, and is not quoted', (text, line, column, reason) => {
  expect(errorOf(() => serializer.deserialize(text, City)).issues).toEqual([
    { path: [], code: 'syntax', line, column, message: `${reason} (line ${line}, column ${column})` },
  ]);
});

test('a syntax error is found at any depth', () => {
  expect(errorOf(() => serializer.deserialize('['.repeat(1_000_000), t.unknown)).issues).toMatchObject([
    { column: 1_000_001 },
  ]);
});

test('a string is a document to deserialize, and a value to fromPlain', () => {
  expect([serializer.deserialize('"1"', String), serializer.fromPlain('"1"', String)]).toEqual(['1', '"1"']);
});

test('the message of the error shows the first few issues with their paths', () => {
  const error = errorOf(() => serializer.fromPlain({ 'a b': Array(7).fill({ name: 1 }) }, t.record([City])));
  expect(error).toBeInstanceOf(DeserializationError);
  expect(error).toBeInstanceOf(SerializerError);
  expect(error.issues).toHaveLength(7);
  expect(error.message.split('\n').slice(-2)).toEqual([
    '$["a b"][4].name: expected a string, got a number',
    '… and 2 more',
  ]);
});

test('tryDeserialize returns bad input as a result, and still throws for a mistake', () => {
  expect(serializer.tryDeserialize('1', Number)).toEqual({ ok: true, value: 1 });
  expect(serializer.tryDeserialize('1', String)).toEqual({ ok: false, error: expect.any(DeserializationError) });
  expect(() => serializer.tryDeserialize('1', Number, { version: 'x' })).toThrow(/not a version/);
});

test('an input whose getter throws is an issue', () => {
  const input = {
    get name() {
      throw new Error('gone');
    },
  };
  expect(errorOf(() => serializer.fromPlain(input, City)).issues).toMatchObject([
    { code: 'rejected', message: 'gone' },
  ]);
});

test('the error that tryDeserialize returns has no stack trace, and other errors keep theirs', () => {
  const result = serializer.tryDeserialize('"1"', Number);
  expect(!result.ok && result.error.stack).toBe('DeserializationError: $: expected a number, got a string');
  expect(new Error().stack).toContain('documents.test');
});

test("tryDeserialize goes through a subclass's deserialize", () => {
  class Coercing extends Serializer {
    override deserialize(input: unknown, type: any): any {
      return super.deserialize(input, type, { coerce: true });
    }
  }
  expect(['"1"', '"x"'].map((text) => new Coercing().tryDeserialize(text, Number).ok)).toEqual([true, false]);
});
