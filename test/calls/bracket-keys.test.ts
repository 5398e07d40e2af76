import fc from 'fast-check';
import qs from 'qs';
import { Field, Inline, SerializedName, t, Type } from 'classwire';
import { issuesOf, onBothEngines } from '../support/engines';

class Line {
  @Field({ optional: true }) sku?: string;
  @Type(() => t.int) count = 1;
}

class Search {
  @Type(() => [t.int]) ids: number[] = [];
  @Type(() => [Line]) lines: Line[] = [];
  @Type(() => t.record(String)) where: Record<string, string> = {};
  @Type(() => t.map(t.int, String)) byId = new Map<number, string>();
  @Field(() => t.unknown, { optional: true }) any?: unknown;
  @SerializedName(['page', 'size']) size: number = 20;
}

onBothEngines((serializer) => {
  const read = (query: string, type: any = Search, options = {}): any =>
    serializer.fromPlain(new URLSearchParams(query), type, { coerce: true, ...options });

  test('indices and names nest, in any order', () => {
    const query = 'ids[1]=7&ids[0]=4&lines[0][sku]=a&lines[1][count]=2&where[city]=Cork&page[size]=5&any[a][]=1';
    expect(read(query)).toMatchObject({
      ids: [4, 7],
      lines: [{ sku: 'a', count: 1 }, { count: 2 }],
      where: { city: 'Cork' },
      size: 5,
      any: { a: ['1'] },
    });
  });

  test('whatever qs writes with indices reads back', () => {
    const name = fc.stringMatching(/^[a-z][a-z &=.%é]{0,4}$/);
    const { tree } = fc.letrec((tie) => ({
      tree: fc.oneof(
        { maxDepth: 4 },
        fc.string(),
        fc.array(tie('tree'), { minLength: 1, maxLength: 25 }),
        fc.dictionary(name, tie('tree'), { minKeys: 1, maxKeys: 3, noNullPrototype: true }),
      ),
    }));
    fc.assert(
      fc.property(tree, (any) => void expect(read(qs.stringify({ any })).any).toEqual(any)),
      { seed: 16, numRuns: 60 },
    );
  });

  test('a list with gaps is closed up, and an issue has the index that was sent', () => {
    expect(read('ids[999999999]=7&ids[3]=4').ids).toEqual([4, 7]);
    expect(issuesOf(() => read('lines[5][count]=x'))).toEqual(['lines.5.count type']);
    const byClock = 'lines[1718000000009][sku]=c&lines[1718000000001][sku]=b&lines[00][sku]=a';
    expect(read(byClock).lines.map(({ sku }) => sku)).toEqual(['a', 'b', 'c']);
  });

  test('a dot may follow an index, and is part of a name inside brackets', () => {
    expect(read('lines[0].sku=a&any[0].b.c[]=1&where[a.b]=c')).toMatchObject({
      lines: [{ sku: 'a' }],
      any: [{ b: { c: ['1'] } }],
      where: { 'a.b': 'c' },
    });
  });

  test('an item without an index is a list of one', () => {
    expect(read('lines[sku]=a').lines).toEqual([{ sku: 'a', count: 1 }]);
  });

  test('a map keeps keys that look like indices', () => {
    expect([...read('byId[0]=a&byId[1]=b').byId]).toEqual([
      [0, 'a'],
      [1, 'b'],
    ]);
    expect([...read('byId[7]=a').byId]).toEqual([[7, 'a']]);
    expect(issuesOf(() => read('where=a&where=b'))).toEqual(['where type']);
  });

  test('the flat object of a simple parser nests too, and is not changed', () => {
    const query = Object.freeze({ 'ids[]': Object.freeze(['4', '7']), 'where[city]': 'Cork', any: { a: 1 } });
    expect(serializer.fromPlain(query, Search, { coerce: true })).toMatchObject({
      ids: [4, 7],
      where: { city: 'Cork' },
      any: { a: 1 },
    });
  });

  test('no key reaches a prototype', () => {
    const { where, any } = read(
      'where[__proto__]=a&any[constructor][prototype][x]=1&any[__proto__][x]=1&__proto__[x]=1',
    );
    expect(Object.keys(where)).toEqual(['__proto__']);
    expect(Object.keys(any)).toEqual(['constructor', '__proto__']);
    expect([any.x, ({} as any).x]).toEqual([undefined, undefined]);
  });

  test.each([
    ['where=a&where[city]=b', 'where value'],
    ['where[city]=b&where=a', 'where value'],
    ['ids[]=1&ids[0]=2', 'ids value'],
    ['lines[][sku]=a', 'lines value'],
    ['lines[0][sku]=a&lines[new_1][sku]=b', 'lines type'],
    ['lines[new][sku]=a', 'lines type'],
    ['ids[0]=1&ids[0]=2', 'ids.0 type'],
    ['page[size][min]=1', 'page.size type'],
    [`any${'[a]'.repeat(100_000)}=1`, 'any limit'],
  ])('what would need a guess is an issue (%#)', (query, issue) => {
    expect(issuesOf(() => read(query))).toEqual([issue]);
  });

  test('a key that is declared with brackets, or not at all, stays whole', () => {
    class Flat {
      @SerializedName('filter[city]') city!: string;
      @SerializedName('filter[tags]') @Type(() => [String]) tags!: string[];
      @Inline() @Type(() => t.record(String)) rest!: Record<string, string>;
    }
    expect(read('filter[city]=Cork&filter[tags][]=a&utm[source]=mail', Flat)).toEqual({
      city: 'Cork',
      tags: ['a'],
      rest: { 'utm[source]': 'mail' },
    });
    expect(read('a[b]=1', t.record(String))).toEqual({ 'a[b]': '1' });
    expect(read('a[b]=1', t.record(t.record(Number)))).toEqual({ a: { b: 1 } });
    expect(issuesOf(() => read('other[a]=1', Search, { unknownKeys: 'reject' }))).toEqual(['other[a] unknown_key']);
  });

  test('the keys of an inlined class nest', () => {
    class Outer {
      @Inline() search!: Search;
    }
    expect(read('ids[0]=4', Outer).search.ids).toEqual([4]);
  });
});
