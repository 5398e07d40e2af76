import { DefinitionError, Exclude, Field, MaxDepth, t, Type } from 'classwire';
import { errorOf, issuesOf, onBothEngines } from '../support/engines';

class Item {
  @Field() id!: number;
  @Exclude() secret = 's';
}
const item = (id: number) => Object.assign(new Item(), { id });

onBothEngines((serializer) => {
  test.each([
    [[Item], '[{"id":1},{"id":2}]', [item(1), item(2)]],
    [[[t.nullable(t.int)]], '[[1,null],[]]', [[1, null], []]],
    [t.set(Date), '["1970-01-01T00:00:00.000Z"]', new Set([new Date(0)])],
    [t.record(Item), '{"a":{"id":1}}', { a: item(1) }],
    [
      t.map(String, Number),
      '{"size":1,"get":2,"__proto__":3}',
      new Map([
        ['size', 1],
        ['get', 2],
        ['__proto__', 3],
      ]),
    ],
    [t.map(t.int, Item), '{"7":{"id":1}}', new Map([[7, item(1)]])],
    [t.map(BigInt, Boolean), '{"18446744073709551616":true}', new Map([[2n ** 64n, true]])],
    [t.tuple(String, Item), '["a",{"id":1}]', ['a', item(1)]],
    [t.json(Item), '"{\\"id\\":1}"', item(1)],
    [t.json([t.bigint('number')]), '"[9007199254740993]"', [9007199254740993n]],
    [t.delimited(t.int), '"1,2,3"', [1, 2, 3]],
    [t.delimited(String, ' | '), '""', []],
    [t.unknown, '{"a":[1,{"b":null}],"constructor":"c"}', { a: [1, { b: null }], constructor: 'c' }],
  ])('a round trip is exact (%#)', (type: any, json, value) => {
    expect(serializer.deserialize(json, type)).toEqual(value);
    expect(serializer.serialize(value, { type })).toBe(json);
  });

  test.each([
    [[Item], '[{"id":1},{"id":"x"},null,[]]', ['1.id type', '2 null', '3 type']],
    [[Number], '{"0":1}', ['type']],
    [t.record(Number), '[1]', ['type']],
    [t.record(Number), '{"a":"x","b":null}', ['a type', 'b null']],
    [t.map(t.int, String), '{"1":"a","x":"b","01":"c","2":3}', ['x type', '01 value', '2 type']],
    [t.tuple(String, Number), '["a"]', ['value']],
    [t.tuple(String, Number), '[1,"a"]', ['0 type', '1 type']],
    [[t.json(Item)], '["{","{}",{"id":1}]', ['0 syntax', '1.id required', '2 type']],
    [t.delimited(t.int), '"1,x,"', ['1 type', '2 type']],
  ])('issues are at their items (%#)', (type: any, json, issues) => {
    expect(issuesOf(() => serializer.deserialize(json, type))).toEqual(issues);
  });

  test.each([
    [[Number], [1, undefined], '$[1]: expected a number, got undefined'],
    [[Item], new Set(), '$: expected a list, got a Set'],
    [t.set(Number), [1], '$: expected a Set, got a list'],
    [t.map(String, Number), {}, '$: expected a Map, got an object'],
    [t.record(t.unknown), item(1), '$: expected a plain object, got an instance'],
    [t.tuple(Number), [1, 2], '$: expected a list of 1, got one of 2'],
    [t.delimited(String), ['a,b'], /would not read back/],
    [t.delimited(String), [''], /would not read back/],
    [
      t.unknown,
      new Map<unknown, number>([
        [1, 1],
        ['1', 2],
      ]),
      '$: two keys of this Map have the same text',
    ],
  ])('a value that would be changed is refused (%#)', (type: any, value, message) => {
    expect(() => serializer.serialize(value, { type })).toThrow(message);
  });

  test('null items stay in their places, even when null fields are left out', () => {
    expect(serializer.serialize([1, null, 2], { type: [Number], nulls: 'omit' })).toBe('[1,null,2]');
  });

  test.each([t.record(t.unknown), t.unknown])('__proto__ is an ordinary key (%#)', (type) => {
    const json = '{"__proto__":{"admin":true},"toString":1}';
    const value: any = serializer.deserialize(json, type);
    expect(Object.getPrototypeOf(value)).toBe(Object.prototype);
    expect(value.admin).toBeUndefined();
    expect(serializer.serialize(value, { type })).toBe(json);
  });

  test('t.unknown takes only JSON, and shares nothing with its input', () => {
    const input = { list: [1] };
    expect((serializer.fromPlain(input, t.unknown) as any).list).not.toBe(input.list);
    expect(issuesOf(() => serializer.fromPlain([new Date(), NaN, () => 1, item(1)], t.unknown))).toEqual([
      '0 type',
      '1 value',
      '2 type',
      '3 type',
    ]);
  });

  test('JSON in a string is left out whole where @MaxDepth cuts its instances', () => {
    class Row {
      @MaxDepth(0) @Type(() => t.json([Item])) items = [item(1)];
    }
    expect(serializer.serialize(new Row())).toBe('{}');
  });

  test('keys and delimited items must be scalars', () => {
    class Index {
      @Type(() => t.map(Item, Number)) byItem!: Map<Item, number>;
      @Type(() => t.delimited(Item)) items!: Item[];
    }
    const error = errorOf(() => serializer.codec(Index));
    expect(error).toBeInstanceOf(DefinitionError);
    expect(error.problems).toEqual([
      'Index.byItem has a map whose keys, Item, are not scalars. Use [t.tuple(Key, Value)].',
      'Index.items has t.delimited items, Item, that are not scalars. Use t.json.',
    ]);
  });

  test('t.json of a type that takes null reads back the null that it writes', () => {
    const type = t.tuple(t.json(t.nullable(Number)), t.json(t.unknown));
    const text = serializer.serialize(serializer.fromPlain(['null', 'null'], type), { type });
    expect(serializer.deserialize(text, type)).toEqual([null, null]);
    expect(serializer.jsonSchema(t.json(t.unknown)).type).toEqual(['string', 'null']);
  });
});
