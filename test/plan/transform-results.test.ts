// A transform keeps the type of its field, whatever that type is.
import { DefinitionError, Field, t, Transform } from 'classwire';
import { errorOf, onBothEngines } from '../support/engines';

class Point {
  @Field() x: number = 0;
}

const CASES: [name: string, type: any, input: unknown, stray: unknown][] = [
  ['String', String, 'a', 1],
  ['Boolean', Boolean, true, 'true'],
  ['Date', Date, '2020-01-01T00:00:00Z', '2020'],
  ['t.enum', t.enum(['a', 'b']), 'a', 'c'],
  ['a class', Point, { x: 1 }, { x: 1 }],
  ['a list', [Number], [1], ['1']],
  ['a list of a class', [Point], [{ x: 1 }], [{ x: 1 }]],
  ['t.set', t.set(String), ['a'], new Set([1])],
  ['t.map', t.map(String, Number), { a: 1 }, new Map([['a', '1']])],
  ['t.record', t.record(Number), { a: 1 }, { a: '1' }],
  ['t.tuple', t.tuple(String, Number), ['a', 1], [1, 'a']],
  ['t.union', t.union(String, [Number]), 'a', ['a']],
  ['t.nullable', t.nullable([String]), ['a'], [1]],
  ['t.json', t.json([String]), '["a"]', [1]],
  ['t.delimited', t.delimited(Number), '1,2', ['1']],
];

onBothEngines((serializer) => {
  describe.each(CASES)('a transform of %s', (_, type, input, stray) => {
    function read(deserialize: (value: unknown) => unknown) {
      class Box {
        @Transform({ deserialize }) @Field(() => type) value: unknown;
      }
      return serializer.fromPlain({ value: input }, Box).value;
    }

    test('may return a value of that type', () => {
      expect(read((value) => value)).toEqual(serializer.fromPlain(input, type));
    });

    test('may not return another, however deep', () => {
      const error = errorOf(() => read(() => stray));
      expect(error).toBeInstanceOf(DefinitionError);
      expect(error.message).toMatch(/^Box\.value has a @Transform that returned .*Keep the field's type/);
    });
  });
});
