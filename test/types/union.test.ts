import { Field, t, Type } from 'classwire';
import { errorOf, issuesOf, onBothEngines } from '../support/engines';

const built: string[] = [];
class Cat {
  @Type(() => t.literal('cat')) readonly kind = 'cat';
  @Field() lives!: number;
  constructor() {
    built.push('cat');
  }
}
class Dog {
  @Type(() => t.literal('dog')) readonly kind = 'dog';
  @Field() tricks!: number;
  constructor() {
    built.push('dog');
  }
}
class Plain {
  @Field() name!: string;
}

onBothEngines((serializer) => {
  const anything = [t.union(Cat, Dog, String, t.int, [Boolean], t.literal(null))] as const;

  test('the kind of value picks the member, and a literal field the class', () => {
    const json = '[{"kind":"dog","tricks":1},{"kind":"cat","lives":9},"a",1,[true],null]';
    built.length = 0;
    const values = serializer.deserialize(json, anything);
    expect(built).toEqual(['dog', 'cat']);
    expect([values[0]?.constructor, values[1]?.constructor]).toEqual([Dog, Cat]);
    expect(serializer.serialize(values, { type: anything })).toBe(json);
  });

  test('issues come from the chosen member alone', () => {
    const json = '[{"kind":"cat","tricks":1},{"kind":"fox"},{},1.5,true]';
    expect(issuesOf(() => serializer.deserialize(json, anything))).toEqual([
      '0.lives required',
      '1.kind discriminator',
      '2.kind discriminator',
      '3 value',
      '4 type',
    ]);
  });

  test('a row is written as the class that its literal names', () => {
    const row = { kind: 'dog', tricks: 1, lives: 2 };
    expect(serializer.serialize(row, { type: t.union(Cat, Dog) })).toBe('{"kind":"dog","tricks":1}');
    expect(() => serializer.serialize({ kind: 'fox' }, { type: t.union(Cat, Dog) })).toThrow(/^\$: expected/);
  });

  test('a literal comes before a type of its kind', () => {
    const type = [t.union(t.literal('never'), Date)] as const;
    expect(serializer.fromPlain(['never', '1970-01-01', new Date(1)], type)).toEqual([
      'never',
      new Date(0),
      new Date(1),
    ]);
    expect(issuesOf(() => serializer.fromPlain('c', t.union(t.literal('a'), t.literal('b'))))).toEqual(['value']);
  });

  test.each([
    [t.union(String, Date), /two members are strings on the wire/],
    [t.union(Number, BigInt), /two members are numbers on the wire/],
    [t.union([String], t.set(Number)), /two members are lists on the wire/],
    [t.union(Cat, t.record(String)), /two members are objects on the wire/],
    [t.union(Cat, Plain), /cannot tell Cat from Plain\. Give each a t\.literal field/],
    [t.union(String, t.unknown), /t\.unknown in a union/],
  ])('an ambiguous union is a mistake (%#)', (type, message) => {
    expect(errorOf(() => serializer.codec(type))).toMatchObject({
      name: 'DefinitionError',
      message: expect.stringMatching(message),
    });
  });

  test('output needs no mark among the active groups, but input does', () => {
    const options = { type: t.union(Cat, Dog), groups: ['other'] };
    expect(serializer.serialize(new Dog(), options)).toBe('{}');
    expect(serializer.serialize({ kind: 'dog' }, options)).toBe('{}');
    expect(() => serializer.fromPlain({ kind: 'dog' }, options.type, options)).toThrow(/under the same key, in view/);
  });
});
