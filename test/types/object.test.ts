import { Field, Groups, Inline, loadModels, t, Type, WriteOnly } from 'classwire';
import { xml } from 'classwire/xml';
import { errorOf, issuesOf, onBothEngines } from '../support/engines';

const Place = t.object({ lat: Number, label: String, seenAt: t.nullable(Date) }, { optional: ['label', 'seenAt'] });

onBothEngines((serializer, make) => {
  test('it reads a plain object, and other keys go neither in nor out', () => {
    const place = serializer.deserialize('{"lat":1,"seenAt":"1970-01-01","other":2}', Place);
    expect(place).toStrictEqual({ lat: 1, seenAt: new Date(0) });
    expect(serializer.serialize({ other: 2, label: 'a', lat: 1 }, { type: Place })).toBe('{"lat":1,"label":"a"}');
  });

  test('every key is checked in both directions', () => {
    expect(issuesOf(() => serializer.fromPlain([{ label: null }, 5], [Place]))).toEqual([
      '0.lat required',
      '0.label null',
      '1 type',
    ]);
    expect(errorOf(() => serializer.toPlain({ lat: '1' }, { type: Place })).path).toEqual(['lat']);
  });

  test('the options for keys hold as in a class, and groups hide nothing', () => {
    const sent = { lat: '1', seen_at: null };
    const options = { naming: 'snake_case', coerce: true, groups: ['admin'] } as const;
    expect(serializer.fromPlain(sent, Place, options)).toStrictEqual({ lat: 1, seenAt: null });
    expect(issuesOf(() => serializer.fromPlain({ lat: 1, x: 1 }, Place, { unknownKeys: 'reject' }))).toEqual([
      'x unknown_key',
    ]);
    expect(serializer.toPlain({ lat: 1, seenAt: null }, { type: Place, nulls: 'omit', requireTypes: true })).toEqual({
      lat: 1,
    });
    expect(serializer.fromPlain({}, Place, { partial: true })).toEqual({});
  });

  test('the keys that every object inherits are ordinary ones', () => {
    const keys = ['toString', 'valueOf'];
    const type = t.object(Object.fromEntries(keys.map((key) => [key, Number])), { optional: keys });
    const text = '{"toString":1,"valueOf":2}';
    const value = serializer.deserialize(text, type);
    expect(serializer.serialize(value, { type })).toBe(text);
    expect(serializer.serialize(serializer.deserialize('{}', type), { type })).toBe('{}');
  });

  test('an instance in its place, or inside it, obeys the view', () => {
    class User {
      @Field() name: string = 'ada';
      @Groups('admin') notes: string = 'late';
      @WriteOnly() password: string = 'secret';
    }
    const type = t.object({ name: String, notes: String, password: String });
    const options = { groups: ['Default'] };
    expect(serializer.toPlain(new User(), { ...options, type })).toEqual({ name: 'ada' });
    expect(serializer.toPlain({ by: new User() }, { ...options, type: t.object({ by: User }) })).toEqual({
      by: { name: 'ada' },
    });
  });

  test('a union tells objects apart by a literal key', () => {
    const type = [
      t.union(t.object({ kind: t.literal('dot') }), t.object({ kind: t.literal('line'), length: Number }), String),
    ] as const;
    const shapes = [{ kind: 'line', length: 2 }, { kind: 'dot' }, 'none'];
    expect(serializer.toPlain(serializer.fromPlain(shapes, type), { type })).toEqual(shapes);
    expect(issuesOf(() => serializer.fromPlain([{ kind: 'ring' }], type))).toEqual(['0.kind discriminator']);
    const format = xml();
    expect(serializer.deserialize(serializer.serialize(shapes, { type, format }), type, { format })).toEqual(shapes);
  });

  test('it can be inlined, merged, and hold a type parameter', () => {
    class Pin<Value> {
      @Inline() @Type(() => t.object({ id: t.param(0) })) key!: { id: Value };
      @Field(() => Place, { merge: true }) place: { lat: number; label?: string } = { lat: 1, label: 'a' };
    }
    const pin = serializer.fromPlain({ id: 7 }, t.generic(Pin, Number));
    serializer.fromPlain({ place: { lat: 2 }, id: 8 }, t.generic(Pin, Number), { into: pin });
    expect({ ...pin }).toStrictEqual({ key: { id: 8 }, place: { lat: 2, label: 'a' } });
    expect(issuesOf(() => serializer.fromPlain({ id: '7' }, t.generic(Pin, Number)))).toEqual(['id type']);
  });

  test("a serializer's hooks are not called for it", () => {
    const seen: unknown[] = [];
    const note = (value: unknown) => void seen.push(value);
    const api = make({
      hooks: { preDeserialize: note, postDeserialize: note, preSerialize: note, postSerialize: note },
    });
    expect([api.toPlain(api.fromPlain({ lat: 1 }, Place), { type: Place }), seen]).toEqual([{ lat: 1 }, []]);
  });

  test('in XML each key is an element', () => {
    const text = serializer.serialize({ lat: 1.5, label: '2' }, { type: Place, format: xml() });
    expect(text).toContain('<lat>1.5</lat>');
    expect(serializer.deserialize(text, Place, { format: xml() })).toStrictEqual({ lat: 1.5, label: '2' });
  });

  test('its schema stands in place', () => {
    expect(
      serializer.jsonSchema([t.object({ a: Number, b: t.object({ c: String }) }, { optional: ['a'] })]).items,
    ).toEqual({
      type: 'object',
      properties: {
        a: { type: 'number' },
        b: { type: 'object', properties: { c: { type: 'string' } }, required: ['c'] },
      },
      required: ['b'],
    });
  });

  test('a mapping file spells it', () => {
    class Trip {}
    loadModels(
      { Trip: { fields: { to: { type: { object: { lat: 'number', label: 'string' }, optional: ['label'] } } } } },
      { Trip },
    );
    expect(issuesOf(() => serializer.fromPlain({ to: {} }, Trip))).toEqual(['to.lat required']);
  });
});

test('a mistake in it is named', () => {
  expect(errorOf(() => t.object({ a: Number }, { optional: ['b' as never] })).message).toMatch(
    /^t\.object\(\): .*"optional"/,
  );
  expect(errorOf(() => t.object({ constructor: String })).message).toMatch(/cannot have the key/);
  expect(errorOf(() => t.object(String as never)).message).toMatch(/needs a type for each key/);
});
