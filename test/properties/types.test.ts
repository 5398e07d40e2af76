// Properties of random classes with fields of every type.
import fc from 'fast-check';
import type { Options } from 'classwire';
import { runs } from './support/runs';
import { randomClasses } from './support/classes';
import { randomDamage } from './support/damage';
import { randomType, randomTypes } from './support/types';
import { randomViews } from './support/views';
import { outcomeOf, picture, serializers } from './support/outcomes';
import { wholeClasses } from './support/whole-classes';

const withValues = (types: fc.Arbitrary<ReturnType<typeof randomType>>) =>
  types.chain((type) => fc.record({ type: fc.constant(type), value: type.values }));

const cases = withValues(fc.oneof(randomClasses(), randomClasses({}, 0), wholeClasses()));
const views: fc.Arbitrary<Options> = fc
  .tuple(randomViews, fc.boolean(), fc.nat(4))
  .map(([view, coerce, turn]) => ({ ...view, coerce, ...(turn === 0 && { cycles: 'preserve' as const }) }));

/** Values that no document holds, but parsed data and instances may. */
const oddities = fc.oneof(
  fc.anything({ withBigInt: true, withDate: true, withMap: true, withSet: true, withNullPrototype: true, maxDepth: 2 }),
  fc.anything({ withBoxedValues: true, withTypedArray: true, withSparseArray: true, maxDepth: 1 }),
  fc.constantFrom<unknown>(Symbol('odd'), () => 1, /odd/, new Date(NaN), '\ud800', -0, 1e21, new (class Odd {})()),
  fc
    .constantFrom('{"__proto__":{"a":1}}', '{"$ref":1}', '{"$id":{}}', '{"toString":1}', '{"toJSON":1}')
    .map((text) => JSON.parse(text)),
);

function placesIn(holder: any): [any, string][] {
  const isOpen = (value: any) => typeof value === 'object' && value !== null && !ArrayBuffer.isView(value);
  return Object.keys(holder).flatMap((key) => [
    [holder, key],
    ...(isOpen(holder[key]) ? placesIn(holder[key]) : []),
  ]) as any;
}

/** Runs `action` while one value in `whole` is replaced. The generators share their constants, so it is put back. */
function withOddity(whole: unknown, position: number, oddity: unknown, action: (changed: unknown) => void) {
  const top = { whole };
  const places = placesIn(top);
  const [holder, key] = places[position % places.length];
  const former = holder[key];
  holder[key] = oddity;
  try {
    action(top.whole);
  } finally {
    holder[key] = former;
  }
}

/** Both engines give one outcome, which is a value or a `SerializerError`, and leave the input alone. */
function expectAgreement(input: unknown, call: (serializer: (typeof serializers)[number]) => unknown) {
  const before = picture(input);
  const [generated, interpreted] = serializers.map((serializer) => outcomeOf(() => call(serializer)));
  expect(generated).toEqual(interpreted);
  expect(picture(input)).toBe(before);
}

test('a value comes back exactly, through text, bytes and plain data', () =>
  fc.assert(
    fc.property(
      withValues(randomTypes(wholeClasses(), {})),
      randomViews,
      fc.boolean(),
      ({ type, value }, view, preserve) => {
        const options: Options = { ...view, nulls: 'keep', cycles: preserve ? 'preserve' : 'error' };
        const typed = { ...options, type: type.ref };
        for (const serializer of serializers) {
          const copies = [
            serializer.deserialize(serializer.serialize(value, { ...typed, indent: 2 }), type.ref, options),
            serializer.deserialize(serializer.serializeToBytes(value, typed), type.ref, options),
            serializer.fromPlain(serializer.toPlain(value, typed), type.ref, options),
          ];
          // An object puts its integer keys first, so a map with such keys comes back in another order.
          for (const copy of copies) expect(picture(copy, true)).toBe(picture(value, true));
        }
      },
    ),
    runs(100),
  ));

test('bytes are the encoding of the text, or both calls fail alike', () =>
  fc.assert(
    fc.property(cases, views, fc.nat(), fc.option(oddities, { freq: 2 }), ({ type, value }, view, position, oddity) => {
      const check = (given: unknown) => {
        for (const serializer of serializers) {
          for (const options of [view, { ...view, type: type.ref }]) {
            expect(
              outcomeOf(() => Buffer.from(serializer.serializeToBytes(given, options)).toString('latin1')),
            ).toEqual(outcomeOf(() => Buffer.from(serializer.serialize(given, options)).toString('latin1')));
          }
        }
      };
      if (oddity === null) check(value);
      else withOddity(value, position, oddity, check);
    }),
    runs(80),
  ));

describe('both engines give the same value or SerializerError, and change no input,', () => {
  test('when they write any value', () =>
    fc.assert(
      fc.property(cases, views, fc.nat(), oddities, ({ type, value }, view, position, oddity) => {
        const check = (given: unknown) =>
          expectAgreement(given, (serializer) => serializer.toPlain(given, { ...view, type: type.ref }));
        check(value);
        for (let step = 0; step < 8; step++) withOddity(value, position + step, oddity, check);
      }),
      runs(80),
    ));

  test('when they read any data', () =>
    fc.assert(
      fc.property(
        cases,
        views,
        fc.array(randomDamage, { maxLength: 3 }),
        fc.nat(),
        oddities,
        ({ type, value }, view, damages, position, oddity) => {
          const plain = serializers[0].toPlain(value, { ...view, type: type.ref }) ?? null;
          const damaged = damages.reduce((data, damage) => damage(data), plain as unknown);
          const check = (data: unknown) => {
            for (const partial of [false, true]) {
              expectAgreement(data, (serializer) =>
                serializer.fromPlain(data, type.ref, { ...view, partial } as Options),
              );
            }
          };
          check(damaged);
          expectAgreement(damaged, (serializer) => serializer.deserialize(JSON.stringify(damaged), type.ref, view));
          withOddity(plain, position, oddity, check);
        },
      ),
      runs(80),
    ));
});

test('a patch that fails leaves its target as it was', () =>
  fc.assert(
    fc.property(cases, views, fc.nat(), randomDamage, ({ type, value }, view, seed, damage) => {
      const patch = damage(serializers[0].toPlain(value, { ...view, type: type.ref }) ?? null);
      const [generated, interpreted] = serializers.map((serializer) => {
        const [into] = fc.sample(type.values, { seed, numRuns: 1 });
        const before = picture(into);
        const outcome = outcomeOf(() => serializer.fromPlain(patch, type.ref, { ...view, into } as Options));
        if (outcome.error !== undefined) expect(picture(into)).toBe(before);
        return outcome;
      });
      expect(generated).toEqual(interpreted);
    }),
    runs(80),
  ));
