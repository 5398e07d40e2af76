// The parser that goes by the plan, against `JSON.parse`. It rests after a surprise, so each case has a new serializer.
import fc from 'fast-check';
import { Field, Serializer, t } from 'classwire';
import { randomClasses } from './support/classes';
import { randomDamage } from './support/damage';
import { outcomeOf } from './support/outcomes';
import { runs } from './support/runs';
import { digits, joined, nearly, optional } from './support/texts';
import { randomViews } from './support/views';
import { wholeClasses } from './support/whole-classes';

class Box {
  @Field(() => t.nullable(t.unknown), { optional: true }) value?: unknown;
  @Field(() => [Box], { optional: true }) boxes?: Box[];
}

/** The interpreter always decodes the bytes, and calls `JSON.parse`. */
const usual = new Serializer({ engine: 'interpret' });

function expectTheUsual(bytes: Uint8Array, type: any, options?: object) {
  const [actual, expected] = [new Serializer({ engine: 'generate' }), usual].map((serializer) =>
    outcomeOf(() => serializer.deserialize(bytes, type, options)),
  );
  expect(actual).toEqual(expected);
}

const PIECES = [...'"\\[]{},:0-+.eEu \n\r\t\v\0\x1f\x7fé😀\ufeff', 'null', 'true', 'false', '\\u12', '\\ud800'];

const numbers = joined(
  optional(fc.constant('-')),
  digits(1, 18),
  optional(joined('.', digits(0, 18))),
  optional(joined(fc.constantFrom('e', 'E-', 'e+'), digits(0, 3))),
);
const escapes = fc.oneof(
  fc.constantFrom(...[...'"\\/bfnrtx'].map((letter) => `\\${letter}`)),
  joined('\\u', fc.string({ unit: fc.constantFrom(...'0189aAdDfFg'), minLength: 4, maxLength: 4 })),
);
const stretches = fc
  .tuple(fc.oneof(escapes, fc.string({ unit: 'grapheme' }), fc.constant('ab')), fc.constantFrom(1, 1, 1, 9, 90, 2100))
  .map(([text, times]) => text.repeat(times));
const strings = fc.array(stretches, { maxLength: 4 }).map((parts) => `"${parts.join('')}"`);
const values = fc.oneof(
  numbers,
  strings,
  fc.tuple(fc.jsonValue({ maxDepth: 2 }), fc.nat(1)).map(([data, indent]) => JSON.stringify(data, null, indent)),
);
const documents = fc.oneof(
  joined('{"value":', values, '}'),
  joined('{"skipped":', values, ',"value":0}'),
  joined('{ "boxes": [{}, {', strings, ':1, "value": ', values, '}] }'),
);

test('any text that is nearly JSON gives the usual value or issue', () =>
  fc.assert(
    fc.property(fc.oneof(documents, nearly(documents, PIECES)), (text) => expectTheUsual(Buffer.from(text), Box)),
    runs(2500),
  ));

test('any bytes in a string give the usual value or issue', () => {
  const edges = [
    0x41, 0x7f, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc0, 0xc1, 0xc2, 0xdf, 0xe0, 0xed, 0xef, 0xf0, 0xf4, 0xf5,
  ];
  const bytes = fc.array(fc.oneof({ arbitrary: fc.constantFrom(...edges), weight: 5 }, fc.nat(255)), { maxLength: 4 });
  fc.assert(
    fc.property(bytes, fc.constantFrom('{"value":"', '{"skipped":"', '{"value":0,"a":1,"b":["'), (inner, start) => {
      const end = start.includes('[') ? '"]}' : '"}';
      expectTheUsual(Buffer.concat([Buffer.from(start), Buffer.from(inner), Buffer.from(end)]), Box);
    }),
    runs(1500),
  );
});

test('random classes read their bytes as they read their text, damaged or not, and often without JSON.parse', () => {
  const cases = fc
    .oneof(randomClasses(), wholeClasses())
    .chain((type) => fc.record({ type: fc.constant(type), value: type.values }));
  const options = fc.record(
    { coerce: fc.boolean(), partial: fc.boolean(), unknownKeys: fc.constantFrom('ignore', 'reject') },
    { requiredKeys: [] },
  );
  const reversed = (_: string, value: any) =>
    value?.constructor === Object ? Object.fromEntries(Object.entries(value).reverse()) : value;
  const parse = jest.spyOn(JSON, 'parse');
  let [count, byPlan] = [0, 0];
  const damages = fc.option(randomDamage, { freq: 2 });
  fc.assert(
    fc.property(cases, randomViews, options, damages, fc.nat(3), ({ type, value }, view, more, damage, spelling) => {
      const plain = usual.toPlain(value, { type: type.ref });
      const text = JSON.stringify(damage?.(plain) ?? plain, spelling & 1 ? reversed : undefined, spelling & 2);
      parse.mockClear();
      expectTheUsual(Buffer.from(text), type.ref, { ...view, ...more });
      count++;
      if (parse.mock.calls.filter(([parsed]) => parsed === text).length === 1) byPlan++;
    }),
    runs(500),
  );
  parse.mockRestore();
  expect(byPlan / count).toBeGreaterThan(0.25);
});
