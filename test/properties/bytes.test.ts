import fc from 'fast-check';
import { sameBytesFor, sample, Sample } from '../engine/same-bytes';
import { onBothEngines } from '../support/engines';
import { runs } from './support/runs';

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

onBothEngines((serializer) => {
  const expectSameBytes = sameBytesFor(serializer);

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
      runs(300),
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
    expectSameBytes([...edges, ...powers, ...fc.sample(numbers, runs(30_000))], { type: [Number] });
  });
});
