import fc from 'fast-check';
import { Temporal } from '@js-temporal/polyfill';
import { serializer } from 'classwire';
import { onBothEngines } from '../support/engines';
import { runs } from './support/runs';
import { digits, joined, nearly, optional } from './support/texts';

const padded = (max: number, width = 2) => fc.nat(max).map((number) => String(number).padStart(width, '0'));
const year = fc.oneof(
  padded(9999, 4),
  fc.constantFrom('1900', '2000', '2024', '2100', '+275760', '-271821', '-000001', '-000000'),
);
const month = fc.oneof(padded(13), fc.constant('02'));
const day = joined(year, '-', month, '-', fc.oneof(padded(32), fc.constantFrom('28', '29', '30', '31')));
const seconds = joined(':', padded(60), optional(joined('.', digits(1, 9))));
const offset = joined(fc.constantFrom('+', '-'), padded(24), optional(joined(fc.constantFrom(':', ''), padded(60))));
const zone = optional(fc.oneof(fc.constantFrom('Z', 'z'), offset));
const timestamps = joined(
  day,
  optional(joined(fc.constantFrom(...'Tt '), padded(24), ':', padded(60), optional(seconds), zone)),
);
const usual = joined(day, 'T', padded(24), ':', padded(60), ':', padded(60), optional(joined('.', digits(3, 3))), 'Z');

/** The time according to Temporal, with UTC where no zone is given. */
function oracle(text: string): number | undefined {
  // Temporal reads a leap second as the second before, which would be a silent change.
  if (/[Tt ]\d\d:\d\d:60/.test(text)) return undefined;
  for (const suffix of ['', 'Z', 'T00:00Z']) {
    try {
      return Temporal.Instant.from(text + suffix).epochMilliseconds;
    } catch {
      continue;
    }
  }
  return undefined;
}

const codec = serializer.codec(Date);
function timeOf(text: string): number | undefined {
  const result = codec.tryDeserialize(JSON.stringify(text));
  return result.ok ? result.value.getTime() : undefined;
}

test('a timestamp is read as Temporal reads it, and refused where Temporal refuses it', () =>
  fc.assert(
    fc.property(fc.oneof(timestamps, usual), (text) => void expect(timeOf(text)).toBe(oracle(text))),
    runs(1000),
  ));

test('a damaged timestamp is never read as another date than Temporal finds', () =>
  fc.assert(
    fc.property(nearly(fc.oneof(timestamps, usual), '019-+:.TZ /\n٣'), (text) => {
      // SQL also has a space before the zone, any number of decimals, and `+0530:15`.
      const standard = text
        .replace(/(:\d\d(?:\.\d+)?) (?=[-+Zz])/, '$1')
        .replace(/(\.\d{9})\d+/, '$1')
        .replace(/([-+]\d\d)(\d\d:\d\d)$/, '$1:$2');
      const time = timeOf(text);
      if (time !== undefined) expect(time).toBe(oracle(standard));
    }),
    runs(2000),
  ));

test('a date is written as toISOString writes it, and read back', () =>
  fc.assert(
    fc.property(
      fc.oneof(
        fc.date({ noInvalidDate: true }),
        fc.noBias(fc.integer({ min: -7e13, max: 3e14 })).map((time) => new Date(time)),
      ),
      (date) => {
        const text = `"${date.toISOString()}"`;
        expect([codec.serialize(date), Buffer.from(codec.serializeToBytes(date)).toString()]).toEqual([text, text]);
        expect(codec.deserialize(text)).toEqual(date);
      },
    ),
    runs(1000),
  ));

onBothEngines((serializer) => {
  test('every date is written as toISOString writes it, and read back', () => {
    const times = fc.oneof(fc.integer({ min: -8.64e15, max: 8.64e15 }), fc.integer({ min: -6.3e13, max: 2.6e14 }));
    fc.assert(
      fc.property(times, (time) => {
        const text = serializer.toPlain(new Date(time));
        return text === new Date(time).toISOString() && serializer.fromPlain(text, Date).getTime() === time;
      }),
      runs(3000),
    );
  });
});
