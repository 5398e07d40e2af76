import { Serializer, serializer, t } from 'classwire';
import fc from 'fast-check';
import { outcomeOf, utf16be, utf16le, utf8 } from '../stream/support';
import { runs } from './support/runs';

const SETTINGS = runs(300);
const codec = serializer.codec(t.nullable(t.unknown));

const awkward = fc.string({ unit: fc.constantFrom(...'"\\[]{},: \n\r\ufeff\ufffdé€😀') });
const records = fc.array(fc.oneof(fc.jsonValue({ maxDepth: 3, stringUnit: 'binary' }), awkward, fc.array(awkward)));

const documents = fc
  .record({
    records,
    framing: fc.constantFrom('array' as const, 'lines' as const),
    indent: fc.constantFrom('', '\t'),
    lineBreak: fc.constantFrom('\n', '\r\n', '\n \n'),
  })
  .map(({ records, framing, indent, lineBreak }) => {
    const lines = records.map((record) => `${JSON.stringify(record)}\n`);
    const text = framing === 'array' ? JSON.stringify(records, null, indent) : lines.join('');
    return { framing, text: text.replaceAll('\n', lineBreak), values: JSON.parse(JSON.stringify(records)) };
  });

const encodings = fc.constantFrom<(text: string) => string | Buffer>(
  (text) => text,
  utf8,
  (text) => utf8(`\ufeff${text}`),
  utf16le,
  utf16be,
);
const sizes = fc.array(fc.nat(9), { maxLength: 8 }).map((some) => [...some, 1]);

/** Chunks of these sizes in turn, empty ones too. */
function* chunked(input: string | Uint8Array, lengths: number[]) {
  for (let at = 0, turn = 0; at < input.length; turn++) yield input.slice(at, (at += lengths[turn % lengths.length]));
}

test('an input that is cut at any bytes gives the records that JSON.parse does', () =>
  fc.assert(
    fc.asyncProperty(documents, encodings, sizes, async ({ framing, text, values }, encode, lengths) => {
      expect(await outcomeOf(codec, chunked(encode(text), lengths), { framing })).toEqual({ values, skipped: [] });
    }),
    SETTINGS,
  ));

test('a truncated input yields only true records, and fails unless it ends between lines', () =>
  fc.assert(
    fc.asyncProperty(documents, encodings, sizes, fc.nat(), async ({ framing, text, values }, encode, lengths, at) => {
      const whole = encode(text);
      const kept = whole.slice(0, at % (whole.length || 1));
      const outcome = await outcomeOf(codec, chunked(kept, lengths), { framing });
      expect(outcome).toMatchObject({ values: values.slice(0, outcome.values.length), skipped: [] });
      if (outcome.thrown !== undefined) return;
      expect(framing).toBe('lines');
      const ends = [0, ...Array.from(text.matchAll(/[\r\n]/g), ({ index }) => [index, index + 1]).flat()];
      expect([0, ...ends.map((end) => encode(text.slice(0, end)).length)]).toContain(kept.length);
    }),
    SETTINGS,
  ));

test('a damaged array passes only if JSON.parse takes it, and fails alike however it is cut', () =>
  fc.assert(
    fc.asyncProperty(
      records,
      fc.nat(),
      fc.constantFrom('', ...'"\\[]{},\n 0'),
      sizes,
      async (list, at, put, lengths) => {
        const characters = [...JSON.stringify(list)];
        characters[at % characters.length] = put;
        const text = characters.join('');
        const outcome = await outcomeOf(codec, [text], { framing: 'array' });
        expect(await outcomeOf(codec, chunked(utf8(text), lengths), { framing: 'array' })).toEqual(outcome);
        const whole = serializer.tryDeserialize(text, [t.nullable(t.unknown)]);
        if (whole.ok) expect(outcome).toEqual({ values: whole.value, skipped: [] });
        else expect(outcome.thrown ?? outcome.skipped[0]).toBeDefined();
      },
    ),
    SETTINGS,
  ));

const sequences = fc
  .array(
    fc.record({
      value: fc.dictionary(awkward, fc.jsonValue({ maxDepth: 2 }), { maxKeys: 3 }),
      indent: fc.constantFrom('', '  '),
      isFlush: fc.boolean(),
      gap: fc.constantFrom('', ' ', '\n', '\r\n\r\n'),
    }),
    { maxLength: 5 },
  )
  .map((parts) => ({
    values: JSON.parse(JSON.stringify(parts.map(({ value }) => value))),
    text: parts
      .map(
        ({ value, indent, isFlush, gap }) =>
          JSON.stringify(value, null, indent).replace(/^ +/gm, isFlush ? '' : '$&') + gap,
      )
      .join(''),
  }));

test('indented and adjacent objects are read, however they are cut', () =>
  fc.assert(
    fc.asyncProperty(sequences, encodings, sizes, async ({ text, values }, encode, lengths) => {
      for (const source of [[text], chunked(encode(text), lengths)]) {
        expect(await outcomeOf(codec, source, { framing: 'lines' })).toEqual({ values, skipped: [] });
      }
    }),
    SETTINGS,
  ));

test('damaged or large objects fail alike however they are cut', () =>
  fc.assert(
    fc.asyncProperty(
      sequences,
      fc.nat(),
      fc.constantFrom('', ...'"\\[]{},:\n 0'),
      sizes,
      fc.constantFrom(30, 10_000),
      async ({ text: whole }, at, put, lengths, size) => {
        const characters = [...whole];
        characters[at % (characters.length || 1)] = put;
        const text = characters.join('');
        const limited = new Serializer({ limits: { size } }).codec(t.nullable(t.unknown));
        const outcome = await outcomeOf(limited, [text], { framing: 'lines' });
        expect(await outcomeOf(limited, chunked(text, lengths), { framing: 'lines' })).toEqual(outcome);
      },
    ),
    SETTINGS,
  ));
