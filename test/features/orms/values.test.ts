// What ORMs rely on that needs no ORM to show: the values of their drivers, their kind of accessor, and custom types
// that leave a field out.
import { Decimal128, ObjectId } from 'bson';
import * as ct from 'class-transformer';
import { Field, SerializationError, t } from 'classwire';
import { classTransformer } from 'classwire/class-transformer';
import { Decimal } from 'decimal.js';
import { errorOf, issuesOf, onBothEngines } from '../../support/engines';

const HEX = '507f1f77bcf86cd799439011';
const LONG = '0.12345678901234567890123';

class AsText {
  @Field() value!: string;
}

class AsNumber {
  @Field() value!: number;
}

onBothEngines((serializer, make) => {
  const coercing = make({ coerce: true });

  test('under coerce, an ObjectId is its text, in both directions', () => {
    const row = { value: new ObjectId(HEX) };
    expect(coercing.toPlain(row, { type: AsText })).toEqual({ value: HEX });
    expect(coercing.fromPlain(row, AsText).value).toBe(HEX);
  });

  test('an id that is left out as a reference is still written in a list or a record of ids', () => {
    class Links {
      @Field(() => AsText) first: unknown;
      @Field(() => [String]) all: unknown;
      @Field(() => t.record(String)) byName: unknown;
    }
    const id = new ObjectId(HEX);
    const row = { first: id, all: [id], byName: { first: id } };
    const expected = { all: [HEX], byName: { first: HEX } };
    expect(coercing.toPlain(row, { type: Links })).toEqual(expected);
    expect(JSON.parse(new TextDecoder().decode(coercing.serializeToBytes(row, { type: Links })))).toEqual(expected);

    class Holder {
      @Field(() => AsText) first: unknown = id;
    }
    const bytes = serializer.serializeToBytes([new Holder(), [id]]);
    expect(new TextDecoder().decode(bytes)).toBe(`[{},["${HEX}"]]`);
  });

  test('an ObjectId is no number, even if its text is all digits', () => {
    const row = { value: new ObjectId('1'.padStart(24, '0')) };
    expect(errorOf(() => coercing.serialize(row, { type: AsNumber }))).toBeInstanceOf(SerializationError);
  });

  describe.each([
    { name: 'Decimal', of: (text) => new Decimal(text) },
    { name: 'Decimal128', of: (text) => new Decimal128(text) },
  ])('a $name', ({ of }) => {
    test('is its text under coerce, with every digit', () => {
      expect(coercing.toPlain({ value: of(LONG) }, { type: AsText })).toEqual({ value: LONG });
      expect(coercing.fromPlain({ value: of(LONG) }, AsText).value).toBe(LONG);
    });

    test('is its number under coerce', () => {
      expect(coercing.toPlain({ value: of('1.5') }, { type: AsNumber })).toEqual({ value: 1.5 });
      expect(coercing.fromPlain({ value: of('1.5') }, AsNumber).value).toBe(1.5);
    });

    test('is refused as a number that would lose digits', () => {
      const row = { value: of(LONG) };
      expect(errorOf(() => coercing.serialize(row, { type: AsNumber }))).toBeInstanceOf(SerializationError);
      expect(issuesOf(() => coercing.fromPlain(row, AsNumber))).toEqual([expect.stringMatching(/^value /)]);
    });

    test('is refused without coerce', () => {
      expect(errorOf(() => serializer.serialize({ value: of('1') }, { type: AsText })).path).toEqual(['value']);
    });
  });

  test('coerce does not take any other object for its text', () => {
    const row = { value: { toString: () => HEX, toJSON: () => HEX } };
    expect(errorOf(() => coercing.serialize(row, { type: AsText }))).toBeInstanceOf(SerializationError);
  });

  test("class-transformer's @Type(() => String) reads an ObjectId, as it does there", () => {
    class Note {
      @ct.Expose() @ct.Type(() => String) id!: string;
    }
    const row = { id: new ObjectId(HEX) };
    expect(ct.plainToInstance(Note, row).id).toBe(HEX);
    expect(make({ plugins: [classTransformer()] }).fromPlain(row, Note).id).toBe(HEX);
  });

  test('a field is written though its prototype has only a setter, which defines it on the instance', () => {
    class Meter {
      @Field() declare reading: number;
    }
    Object.defineProperty(Meter.prototype, 'reading', {
      set(value) {
        Object.defineProperty(this, 'reading', { value, enumerable: true, writable: true });
      },
    });
    expect(serializer.serialize(Object.assign(new Meter(), { reading: 12 }))).toBe('{"reading":12}');
  });

  test('a custom type leaves its field out by returning undefined', () => {
    const positive = t.custom({
      wire: Number,
      deserialize: (count) => count,
      serialize: (count: number) => (count > 0 ? count : undefined),
    });
    class Stock {
      @Field(() => positive, { optional: true }) held = 0;
      @Field(() => positive, { optional: true }) sold = 2;
    }
    expect(serializer.serialize(new Stock())).toBe('{"sold":2}');
    expect(new TextDecoder().decode(serializer.serializeToBytes(new Stock()))).toBe('{"sold":2}');
    expect(serializer.toPlain(new Stock())).toStrictEqual({ sold: 2 });
  });
});
