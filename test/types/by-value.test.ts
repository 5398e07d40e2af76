import { runInNewContext } from 'node:vm';
import { DefinitionError, Exclude, Field, Groups, SerializationError, t, Type } from 'classwire';
import { errorOf, onBothEngines } from '../support/engines';

class User {
  @Field() id = 1;
  @Groups('admin') email = 'e';
  @Exclude() hash = 'h';
  toJSON() {
    return { hash: this.hash };
  }
}
class Connection {
  password = 'p';
}

onBothEngines((serializer) => {
  test('containers are walked, and the instances inside obey the view', () => {
    const value = {
      data: [new User()],
      byId: new Map([[1, new User()]]),
      tags: new Set(['a']),
      total: 2n,
      at: new Date(0),
      none: null,
      gone: undefined,
    };
    expect(serializer.serialize(value, { groups: ['Default'], naming: 'PascalCase' })).toBe(
      '{"data":[{"Id":1}],"byId":{"1":{"Id":1}},"tags":["a"],"total":"2","at":"1970-01-01T00:00:00.000Z","none":null}',
    );
  });

  test('toJSON is honoured on undecorated classes only, and what it returns obeys the view', () => {
    class Wrapper {
      toJSON() {
        return { user: new User() };
      }
    }
    expect(serializer.serialize(new Wrapper(), { groups: ['Default'] })).toBe('{"user":{"id":1}}');
  });

  test.each([
    [new Connection(), /Connection has no fields and no toJSON/],
    [Promise.resolve(1), /await it first/],
    [/a/, /a RegExp has no fields/],
    [new Error('secret'), /Error has no fields/],
    [new Float64Array(1), /Float64Array has no fields/],
    [() => 1, /a function cannot be serialized/],
    [Symbol(), /a symbol cannot be serialized/],
    [NaN, /got NaN/],
  ])('anything else is an error with its path (%#)', (value, message) => {
    const error = errorOf(() => serializer.serialize({ a: [value] }));
    expect(error).toBeInstanceOf(SerializationError);
    expect(error).toMatchObject({ path: ['a', 0], message: expect.stringMatching(message) });
  });

  test('a plain object that contains itself cannot be preserved', () => {
    const loop: any = {};
    loop.self = loop;
    expect(() => serializer.serialize(loop, { cycles: 'preserve' })).toThrow(
      '$.self: this list or plain object contains itself',
    );
  });

  test('a promise that is refused is not left to reject unhandled', () => {
    for (const options of [{}, { type: User }]) {
      const promise = Promise.resolve();
      const handled = jest.spyOn(promise, 'catch');
      expect(() => serializer.serialize(promise, options)).toThrow(/promise/);
      expect(handled).toHaveBeenCalled();
    }
  });

  test('the root may be a scalar or null, but not undefined', () => {
    expect([null, 'a', 1].map((value) => serializer.serialize(value))).toEqual(['null', '"a"', '1']);
    expect(() => serializer.serialize(undefined)).toThrow(SerializationError);
  });

  test('a field without a type writes scalars and instances, and refuses a plain object', () => {
    class Box {
      @Field() content: unknown;
      @Field() list: unknown[] = [];
    }
    const box = Object.assign(new Box(), { content: new User(), list: [1, new Date(0)] });
    expect(serializer.serialize(box, { groups: ['Default'] })).toBe(
      '{"content":{"id":1},"list":[1,"1970-01-01T00:00:00.000Z"]}',
    );
    Object.assign(box, { list: [{ hash: 'h' }] });
    const error = errorOf(() => serializer.serialize(box));
    expect(error).toBeInstanceOf(DefinitionError);
    expect(error.message).toContain('Box.list is a list with no item type. Add @Type(() => [Item])');
  });

  test('requireTypes refuses plain objects whose type is not declared', () => {
    expect(() => serializer.serialize([{ hash: 'h' }], { requireTypes: true })).toThrow(/requireTypes forbids/);
    expect(serializer.serialize([new User()], { requireTypes: true })).toBe('[{"id":1,"email":"e"}]');
    expect(serializer.serialize({ a: 1 }, { requireTypes: true, type: t.unknown })).toBe('{"a":1}');
  });

  test('values from another realm are known by their kind', () => {
    class Mixed {
      @Field() at!: Date;
      @Type(() => t.map(String, [Number])) map!: Map<string, number[]>;
      @Type(() => t.record(t.set(Number))) record!: Record<string, Set<number>>;
    }
    const foreign = runInNewContext('({ at: new Date(0), map: new Map([["a", [1]]]), record: { b: new Set([2]) } })');
    const json = '{"at":"1970-01-01T00:00:00.000Z","map":{"a":[1]},"record":{"b":[2]}}';
    expect([serializer.serialize(foreign), serializer.serialize(foreign, { type: Mixed })]).toEqual([json, json]);
    expect(serializer.serialize(serializer.fromPlain(runInNewContext(`(${json})`), Mixed))).toBe(json);
    expect(serializer.deserialize(runInNewContext('new Uint8Array([49])'), runInNewContext('Number'))).toBe(1);
  });

  test.each([
    ["a map's values", () => new Map([[1, 'a']]).values(), /iterator/],
    [
      'a generator',
      function* () {
        yield 1;
      },
      /iterator/,
    ],
    [
      'an asynchronous generator',
      async function* () {
        yield 1;
      },
      /iterator/,
    ],
    ['an object that inherits its data', () => Object.create({ id: 1 }), /no fields/],
    [
      'an instance whose prototype names no class',
      () => Object.assign(Object.create({ greet() {} }), { secret: 1 }),
      /no fields/,
    ],
  ])('%s is refused, not written as {} or by its insides', (_, make, reason) => {
    for (const write of ['serialize', 'serializeToBytes', 'toPlain'] as const) {
      const error = errorOf(() => serializer[write]({ data: make() }));
      expect(error).toMatchObject({ path: ['data'], message: expect.stringMatching(reason) });
    }
    expect(() => serializer.serialize(make(), { type: t.record(t.unknown) })).toThrow(SerializationError);
  });
});
