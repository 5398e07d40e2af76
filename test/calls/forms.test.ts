import { parse } from 'node:querystring';
import { Field, ReadOnly, SerializedName, t, Type } from 'classwire';
import { issuesOf, onBothEngines } from '../support/engines';

class Search {
  @Field() text: string = 'any';
  @Type(() => t.int) page = 1;
  @Field({ optional: true }) maxPrice?: number;
  @Field() inStock: boolean = false;
  @Type(() => [t.int]) ids: number[] = [];
  @Field(() => t.delimited(String), { optional: true }) tags?: string[];
  @Field({ optional: true }) after?: Date;
  @ReadOnly() tenant: string = 'mine';
}

/** The form as a server gets it, after a real encoding. */
const posted = (body: FormData | URLSearchParams) =>
  new Request('http://127.0.0.1', { method: 'POST', body }).formData();

function multipart(query: string): FormData {
  const form = new FormData();
  new URLSearchParams(query).forEach((value, key) => form.append(key, value));
  return form;
}

onBothEngines((_serializer, make) => {
  const serializer = make({ naming: 'snake_case', coerce: true });

  describe.each<[string, (query: string) => unknown]>([
    ['URLSearchParams', (query) => new URLSearchParams(query)],
    ["node:querystring's object", (query) => parse(query)],
    ['a URL-encoded form', (query) => posted(new URLSearchParams(query))],
    ['a multipart form', (query) => posted(multipart(query))],
  ])('from %s', (_name, dataOf) => {
    test.each([
      ['text=caf%C3%A9+bar&page=2&max_price=9.50', { text: 'café bar', page: 2, maxPrice: 9.5 }],
      ['text=007&in_stock=1', { text: '007', inStock: true }],
      ['in_stock=false', { inStock: false }],
      ['ids=4', { ids: [4] }],
      ['ids=4&ids=5&ids=6&tags=a,b', { ids: [4, 5, 6], tags: ['a', 'b'] }],
      ['after=2024-06-20T10:30', { after: new Date('2024-06-20T10:30Z') }],
      ['text=&page=&max_price=&ids=&after=', { text: '' }],
      ['tenant=theirs&__proto__=x&constructor=y', {}],
    ])('%s is read', async (query, values) => {
      expect(serializer.fromPlain(await dataOf(query), Search)).toStrictEqual(Object.assign(new Search(), values));
    });

    test.each([
      ['page=12abc&max_price=0x10&in_stock=maybe', ['page', 'max_price', 'in_stock']],
      ['page=1.5&max_price=+', ['page', 'max_price']],
      ['page=1&page=2', ['page']],
      ['ids=1&ids=x&after=01/02/2024', ['ids.1', 'after']],
    ])('%s has issues', async (query, paths) => {
      const data = await dataOf(query);
      expect(issuesOf(() => serializer.fromPlain(data, Search)).map((issue) => issue.split(' ')[0])).toEqual(paths);
    });

    test('partial and into see only what was filled in', async () => {
      const data = await dataOf('page=3&max_price=');
      expect(serializer.fromPlain(data, Search, { partial: true })).toStrictEqual({ page: 3 });
      const saved = Object.assign(new Search(), { maxPrice: 5, inStock: true });
      expect(serializer.fromPlain(data, Search, { into: saved })).toBe(saved);
      expect(saved).toMatchObject({ page: 3, maxPrice: 5, inStock: true });
    });
  });

  test('a key that ends in brackets is a list', () => {
    expect(serializer.fromPlain(new URLSearchParams('ids[]=1&ids[]=2'), Search).ids).toEqual([1, 2]);
  });

  test('an uploaded file is an issue in a field, and is ignored elsewhere', async () => {
    const form = multipart('page=2');
    form.append('photo', new Blob(['…']), 'a.png');
    expect(serializer.fromPlain(await posted(form), Search).page).toBe(2);
    form.append('text', new Blob(['…']), 'a.txt');
    const data = await posted(form);
    expect(issuesOf(() => serializer.fromPlain(data, Search))).toEqual(['text type']);
  });

  test('without coerce, text is only text', () => {
    const query = new URLSearchParams('text=a&page=2');
    expect(issuesOf(() => serializer.fromPlain(query, Search, { coerce: false }))).toEqual(['page type']);
  });

  test('an empty key does not hide its alias', () => {
    class Paging {
      @SerializedName('page', { aliases: ['p'] }) page: number = 1;
    }
    expect(serializer.fromPlain(new URLSearchParams('page=&p=3'), Paging).page).toBe(3);
  });
});
