import fc from 'fast-check';
import { DeserializationError, serializer, t } from 'classwire';
import { deserializeStream } from 'classwire/stream';
import { runs } from './support/runs';
import { nearly } from './support/texts';

const PIECES = [...'"\\[]{},:0-.eu \n\r\t\0é😀', 'null', '//', '\\u12'];
const values = fc.oneof(fc.jsonValue({ maxDepth: 3 }), fc.string({ unit: fc.constantFrom(...PIECES) }));
const printed = (value: fc.Arbitrary<unknown>) =>
  fc.tuple(value, fc.nat(1)).map(([data, indent]) => JSON.stringify(data, null, indent));
const codec = serializer.codec(t.nullable(t.unknown));

/** What `JSON.parse` gives, or its message. */
function oracle(text: string): { value?: any; fault?: string } {
  let isFinite = true;
  try {
    const value = JSON.parse(text, (_, part) => ((isFinite &&= part !== Infinity && part !== -Infinity), part));
    fc.pre(isFinite);
    return { value };
  } catch (error) {
    if (!isFinite) fc.pre(false);
    return { fault: (error as Error).message };
  }
}

test('a syntax issue points to the token at which JSON.parse stops', () =>
  fc.assert(
    fc.property(nearly(printed(values), PIECES), (text) => {
      const { value, fault } = oracle(text);
      const result = codec.tryDeserialize(text);
      if (fault === undefined) return void expect(result).toEqual({ ok: true, value });
      const issues = result.ok ? [] : result.error.issues;
      expect(issues).toMatchObject([{ code: 'syntax', path: [] }]);

      const lineStarts = [0, ...Array.from(text.matchAll(/\r\n?|\n/g), (found) => found.index + found[0].length)];
      const at = lineStarts[issues[0].line! - 1] + issues[0].column! - 1;
      expect(at).toBeLessThanOrEqual(text.length);
      const position = /end of JSON input/.test(fault) ? text.length : Number(/at position (\d+)/.exec(fault)?.[1]);
      if (Number.isNaN(position)) return;
      // The runtime points into a bad number, word or escape, and classwire to its start.
      expect(at).toBeLessThanOrEqual(position);
      expect(text.slice(at, position)).toMatch(/^\\?[\w.+-]*$/);
    }),
    runs(2000),
  ));

test('any bytes give the value that a strict decoder and JSON.parse do, or one issue', () =>
  fc.assert(
    fc.property(
      printed(fc.array(fc.string({ unit: 'binary' }))),
      fc.nat(),
      fc.integer({ min: 1, max: 255 }),
      (text, at, byte) => {
        const bytes = Buffer.from(text);
        bytes[at % bytes.length] = byte;
        const isValid = Buffer.from(bytes.toString()).equals(bytes);
        const { value, fault } = oracle(bytes.toString());
        const result = codec.tryDeserialize(bytes);
        if (isValid && fault === undefined) expect(result).toEqual({ ok: true, value });
        else expect(result).toMatchObject({ error: { issues: [{ code: isValid ? 'syntax' : 'encoding' }] } });
      },
    ),
    runs(500),
  ));

async function streamed(text: string, size: number, framing: 'array' | 'lines') {
  const bytes = Buffer.from(text);
  const chunks = Array.from({ length: Math.ceil(bytes.length / size) }, (_, turn) =>
    bytes.subarray(turn * size, (turn + 1) * size),
  );
  const outcome = { records: [] as unknown[], faults: 0 };
  try {
    for await (const record of deserializeStream(codec, chunks, { framing, onError: () => outcome.faults++ }))
      outcome.records.push(record);
  } catch (error) {
    if (!(error instanceof DeserializationError)) throw error;
    outcome.faults++;
  }
  return outcome;
}

const sizes = fc.integer({ min: 1, max: 40 });

test('a streamed array has no fault exactly when JSON.parse takes it', () =>
  fc.assert(
    fc.asyncProperty(nearly(printed(fc.array(values, { maxLength: 4 })), PIECES), sizes, async (text, size) => {
      const { value } = oracle(text);
      const outcome = await streamed(text, size, 'array');
      if (Array.isArray(value)) expect(outcome).toEqual({ records: value, faults: 0 });
      else expect(outcome.faults).toBeGreaterThan(0);
    }),
    runs(400),
  ));

test('JSON Lines give each line that JSON.parse takes, and a fault for each other', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(
        nearly(
          values.map((value) => JSON.stringify(value)),
          PIECES,
        ),
        { maxLength: 4 },
      ),
      sizes,
      async (texts, size) => {
        const text = `0\n${texts.join('\n')}\n`;
        const filled = text.split(/[\r\n]/).filter((line) => line.trim() !== '');
        const lines = filled.map(oracle);
        // A record may go on in the next line, or stand beside another. test/stream/framings.test.ts has those.
        const maySpan = (line: string, index: number) =>
          (index < filled.length - 1 ? /[[{]/ : /[\]}]\s*[[{]/).test(line);
        fc.pre(filled.every((line, index) => lines[index].fault === undefined || !maySpan(line, index)));
        const records = lines.filter(({ fault }) => fault === undefined).map(({ value }) => value);
        expect(await streamed(text, size, 'lines')).toEqual({ records, faults: lines.length - records.length });
      },
    ),
    runs(400),
  ));

test('a syntax error is never placed before the damage to a sound document', () => {
  fc.assert(
    fc.property(fc.json(), fc.nat(), (json, position) => {
      const at = position % (json.length + 1);
      const result = serializer.tryDeserialize(`${json.slice(0, at)}\u0001${json.slice(at)}`, t.unknown);
      const tokenStart = json.slice(0, at).search(/[\w.+\\-]*$/);
      return !result.ok && result.error.issues[0].column! > tokenStart && result.error.issues[0].column! <= at + 1;
    }),
    runs(500),
  );
});
