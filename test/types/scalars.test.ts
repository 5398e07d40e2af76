import { Field, SerializationError, t, Type } from 'classwire';
import { errorOf, issuesOf, onBothEngines } from '../support/engines';

enum Suit {
  Hearts = 'H',
  Spades = 'S',
}
enum Level {
  Low = 1,
  High = 2,
}

/** A class with one field, since generated code tests scalars in place. */
function holding(type, options = {}) {
  class Holder {
    @Field(() => type, options) value: any;
  }
  return Holder;
}

onBothEngines((serializer) => {
  const read = (value, type, options = {}) => serializer.fromPlain({ value }, holding(type), options).value;
  const write = (value, type, options = {}) =>
    (serializer.toPlain({ value }, { type: holding(type), ...options }) as any).value;

  test.each([
    [String, 'a'],
    [String, ''],
    [Number, -1.5],
    [Number, 0],
    [Boolean, false],
    [t.int, Number.MAX_SAFE_INTEGER],
    [t.enum(Suit), 'H'],
    [t.enum(Level), 2],
    [t.enum(['a', 'b']), 'b'],
    [t.literal(true), true],
    [t.literal(null), null],
    [t.nullable(String), null],
    [t.nullable(t.int), 1],
  ])('a value of its type passes both ways (%#)', (type, value) => {
    expect(read(value, type)).toBe(value);
    expect(write(value, type)).toBe(value);
  });

  test.each([
    [String, 1, 'type', 'expected a string, got a number'],
    [String, {}, 'type', 'expected a string, got an object'],
    [String, null, 'null', 'expected a string, got null'],
    [Number, '1', 'type', 'expected a number, got a string'],
    [Number, NaN, 'value', 'expected a number, got NaN'],
    [Number, -Infinity, 'value', 'expected a number, got an infinite number'],
    [Boolean, 'false', 'type', 'expected a boolean, got a string'],
    [Boolean, [], 'type', 'expected a boolean, got a list'],
    [t.int, 1.5, 'value', 'expected an integer, got a fraction'],
    [t.int, 2 ** 53, 'value', 'expected an integer, got one outside the safe range'],
    [t.enum(Suit), 'Hearts', 'value', 'expected "H" or "S"'],
    [t.enum(Level), 'Low', 'type', 'expected 1 or 2, got a string'],
    [t.enum(Suit), 'toString', 'value', 'expected "H" or "S"'],
    [t.literal('a'), 'b', 'value', 'expected "a"'],
  ])('another value is refused both ways (%#)', (type, value, code, message) => {
    expect(errorOf(() => read(value, type)).issues).toEqual([{ path: ['value'], code, message }]);
    if (value === null) return;
    const error = errorOf(() => write(value, type));
    expect(error).toBeInstanceOf(SerializationError);
    expect(error.path).toEqual(['value']);
  });

  test('a number too large for a double is an issue', () => {
    expect(issuesOf(() => serializer.deserialize('[1e999]', [Number]))).toEqual(['0 value']);
  });

  test('an enum can travel by name', () => {
    const type = t.enum(Level, { by: 'name' });
    expect(read('High', type)).toBe(Level.High);
    expect(write(Level.Low, type)).toBe('Low');
    expect(issuesOf(() => read('1', type))).toEqual(['value value']);
  });

  test('an enum with many members is checked like one with few', () => {
    const type = t.enum([...'abcdefghijklmnop']);
    expect([read('p', type), write('p', type)]).toEqual(['p', 'p']);
    expect(errorOf(() => read('z', type)).message).toMatch(/"l" or one of 4 more$/);
  });

  test('only t.enum checks the members of an enum', () => {
    class Card {
      @Field() loose!: Suit;
      @Type(() => t.enum(Suit)) strict!: Suit;
    }
    expect(issuesOf(() => serializer.fromPlain({ loose: 'X', strict: 'X' }, Card))).toEqual(['strict value']);
  });

  describe('coerce', () => {
    test.each([
      [Number, '42', 42],
      [Number, '-12.50', -12.5],
      [Number, '1e3', 1000],
      [Number, 7n, 7],
      [t.int, '007', 7],
      [Boolean, 'true', true],
      [Boolean, 'false', false],
      [Boolean, '1', true],
      [Boolean, '0', false],
      [Boolean, 1, true],
      [Boolean, 0, false],
      [String, 42, '42'],
      [String, '', ''],
      [String, 2n ** 64n, '18446744073709551616'],
      [t.enum(Level), '2', 2],
      [t.enum(['1', '2']), 2, '2'],
      [[Number], '4', [4]],
      [t.set(String), 'a', new Set(['a'])],
      [t.union(Number, Boolean), 'true', true],
      [t.union(Number, String), '1', '1'],
      [t.date('unix'), '1', new Date(1000)],
    ])('takes what loses nothing (%#)', (type, input, value) => {
      expect(read(input, type, { coerce: true })).toEqual(value);
    });

    test.each([
      [Number, '12abc'],
      [Number, '0x10'],
      [Number, ' '],
      [Number, '1 1'],
      [Number, 'Infinity'],
      [Number, '1e999'],
      [Number, '1e-999'],
      [Number, '9007199254740993'],
      [Number, 9007199254740993n],
      [Number, true],
      [t.int, '1.5'],
      [Boolean, 'maybe'],
      [Boolean, 2],
      [String, true],
      [String, 2 ** 60],
      [String, ['a']],
      [[Number], 'x'],
      [[Number], null],
    ])('refuses the rest (%#)', (type, input) => {
      expect(errorOf(() => read(input, type, { coerce: true })).issues).toMatchObject([{ path: ['value'] }]);
    });

    test('takes an empty string for an absent key', () => {
      expect(issuesOf(() => read('', Number, { coerce: true }))).toEqual(['value required']);
      expect(
        serializer.fromPlain({ value: '' }, holding(Date, { optional: true }), { coerce: true }).value,
      ).toBeUndefined();
    });

    test("lets a driver's values out", () => {
      expect(write('12.50', Number, { coerce: true })).toBe(12.5);
      expect(write(1, Boolean, { coerce: true })).toBe(true);
      expect(write('2024-06-20 10:30:00', Date, { coerce: true })).toBe('2024-06-20T10:30:00.000Z');
      expect(() => write('12.50', Number)).toThrow('$.value: expected a number, got a string');
    });
  });
});
