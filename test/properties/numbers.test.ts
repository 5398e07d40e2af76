import Decimal from 'decimal.js';
import fc from 'fast-check';
import { serializer, t } from 'classwire';
import { runs } from './support/runs';
import { digits, joined, nearly, optional } from './support/texts';

const exponents = joined(
  fc.constantFrom('e', 'E', 'e-', 'e+'),
  fc.oneof(digits(1, 2), fc.constantFrom('308', '323', '324', '400')),
);
const decimals = joined(
  fc.constantFrom('', '-', '+'),
  digits(0, 18),
  optional(joined('.', digits(0, 6))),
  optional(exponents),
);

test.each([
  ['a number', Number, Number.isFinite],
  ['an integer', t.int, Number.isSafeInteger],
])(
  'text is coerced to %s exactly when decimal.js finds that nothing is lost, or only the tail of a fraction',
  (_, type, fits) => {
    const codec = serializer.codec(type, { coerce: true });
    fc.assert(
      fc.property(nearly(fc.oneof(decimals, fc.double().map(String)), '0.e-x_, \n٣'), (padded) => {
        const text = padded.trim();
        const number = Number(text);
        const isDecimal = /^[-+\d.e]+$/i.test(text) && fits(number);
        const isExact = isDecimal && new Decimal(text).equals(String(number));
        const keepsCents = isDecimal && new Decimal(text).abs().lessThan(1e13) && !Number.isInteger(number);
        // decimal.js itself rounds to zero below 1e-9000000000000000.
        const underflows = number === 0 && /^[^e]*[1-9]/i.test(text);
        const result = codec.tryDeserialize(JSON.stringify(padded));
        expect(result.ok ? result.value : 'refused').toBe((isExact && !underflows) || keepsCents ? number : 'refused');
      }),
      runs(1500),
    );
  },
);

const integers = fc.oneof(
  fc.bigInt({ min: -(10n ** 40n), max: 10n ** 40n }),
  fc
    .tuple(fc.constantFrom(2n ** 53n, -(2n ** 53n), 10n ** 15n, 10n ** 21n), fc.bigInt(-3n, 3n))
    .map(([edge, step]) => edge + step),
);
/** Text that could be taken for a number, or for the end of a string. */
const decoys = fc.string({
  unit: fc.constantFrom('"', '\\', '12345678901234567890', '-', ':', ',', '\u2028', '\n', 'e', '__proto__'),
});
const doubles = fc.oneof(
  joined(
    fc.constantFrom('', '-'),
    '1',
    digits(0, 22),
    optional(joined('.', digits(1, 22))),
    optional(joined('e-', digits(1, 20))),
  ),
  fc.double({ noNaN: true, noDefaultInfinity: true }).map(String),
);

test('bare integers are read exactly, among strings, keys and doubles that look like them', () => {
  const codec = serializer.codec([t.tuple(t.map(String, t.bigint('number')), String, Number)]);
  fc.assert(
    fc.property(
      fc.array(fc.tuple(decoys, integers, decoys, doubles), { maxLength: 4 }),
      fc.constantFrom('', ' ', '\r\n'),
      (rows, gap) => {
        const texts = rows.map(
          ([key, big, text, double]) =>
            `[{${JSON.stringify(key)}:${gap}${big}${gap}},${JSON.stringify(text)},${double}]`,
        );
        const expected = rows.map(([key, big, text, double]) => [new Map([[key, big]]), text, Number(double)]);
        expect(codec.deserialize(`[${texts}]`)).toEqual(expected);
        const integersOf = (list: unknown[][]) => list.map(([map]) => map);
        expect(integersOf(codec.deserialize(codec.serializeToBytes(expected)))).toEqual(integersOf(expected));
      },
    ),
    runs(700),
  );
});

test('a number is written to bytes as JSON.stringify writes it', () => {
  const codec = serializer.codec([Number]);
  const numbers = fc.oneof(
    fc.double({ noNaN: true, noDefaultInfinity: true }),
    fc.integer(),
    fc.maxSafeInteger(),
    doubles.map(Number),
    fc.integer().map((cents) => cents / 100),
  );
  fc.assert(
    fc.property(
      fc.array(numbers),
      (list) => void expect(Buffer.from(codec.serializeToBytes(list)).toString()).toBe(JSON.stringify(list)),
    ),
    runs(500),
  );
});
