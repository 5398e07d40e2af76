// Each limit, at its setting and one past it, through every way in and out.
import { DeserializationError, Field, Inline, t, type Serializer } from 'classwire';
import { deserializeStream, serializeStream } from 'classwire/stream';
import { xml } from 'classwire/xml';
import { collect } from '../stream/support';
import { onBothEngines } from '../support/engines';

class Item {
  @Field(() => Item, { optional: true, merge: true }) next?: Item;
  @Field(() => t.unknown, { optional: true }) any?: unknown;
  @Field(() => t.json(t.unknown), { optional: true }) column?: unknown;
  @Field(() => t.json([BigInt]), { optional: true }) bigColumn?: bigint[];
  @Field(() => BigInt, { optional: true }) big?: bigint;
  @Field(() => t.map(BigInt, Number), { optional: true }) byId?: Map<bigint, number>;
  @Field(() => t.delimited(BigInt), { optional: true }) ids?: bigint[];
  @Field(() => [Number], { optional: true }) numbers?: number[];
  @Field(() => t.json([Number]), { optional: true }) numberColumn?: number[];
  @Field(() => t.record(Number), { optional: true }) totals?: Record<string, number>;
}

class Open {
  @Inline() @Field(() => t.record(t.unknown)) rest = {};
}

/** Instances inside each other. */
function chain(levels: number): Item {
  let item = new Item();
  for (let level = 1; level < levels; level++) item = Object.assign(new Item(), { next: item });
  return item;
}
const objects = (levels: number) => `${'{"next":'.repeat(levels - 1)}{}${'}'.repeat(levels - 1)}`;
const lists = (levels: number) => '['.repeat(levels) + ']'.repeat(levels);
const nines = (count: number) => '9'.repeat(count);
const words = (count: number) => JSON.stringify(Array(count).fill('x'));

type Reader = (serializer: Serializer, text: string) => unknown;

const READERS: [string, Reader][] = [
  ['a codec', (serializer, text) => serializer.codec(Item).deserialize(Buffer.from(text))],
  ['deserializeAsync', (serializer, text) => serializer.deserializeAsync(text, Item)],
  ['into', (serializer, text) => serializer.deserialize(text, Item, { into: chain(600) })],
  ['partial', (serializer, text) => serializer.deserialize(text, Item, { partial: true })],
  ['coerce', (serializer, text) => serializer.deserialize(text, Item, { coerce: true })],
  ['preserved cycles', (serializer, text) => serializer.deserialize(text, Item, { cycles: 'preserve' })],
  ['JSON Lines', (serializer, text) => collect(deserializeStream(serializer.codec(Item), [text, '\n']))],
  ['a streamed array', (serializer, text) => collect(deserializeStream(serializer.codec(Item), ['[', text, ']']))],
];

/** A document that measures `count`, for each limit and its default. */
const DOCUMENTS: [string, string, number, (count: number) => string][] = [
  ['depth', 'instances', 512, objects],
  ['depth', 'an untyped value', 512, (count) => `{"any":${lists(count - 1)}}`],
  ['depth', 'JSON in a string', 512, (count) => `{"column":"${lists(count - 1)}"}`],
  ['digits', 'a bare number', 1000, (count) => `{"big":${nines(count)}}`],
  ['digits', 'JSON in a string', 1000, (count) => `{"bigColumn":"[${nines(count)}]"}`],
  ['digits', 'the key of a map', 1000, (count) => `{"byId":{"${nines(count)}":1}}`],
  ['digits', 'a delimited list', 1000, (count) => `{"ids":"1,${nines(count)}"}`],
];

async function issuesOf(action: () => unknown) {
  try {
    await action();
    return [];
  } catch (error) {
    if (!(error instanceof DeserializationError)) throw error;
    return error.issues;
  }
}

const past = (limit: string, setting: number) => [
  { code: 'limit', message: expect.stringMatching(new RegExp(`more than ${setting} .*\\(limits\\.${limit}\\)`)) },
];

onBothEngines((serializer, make) => {
  describe.each(READERS)('reading with %s', (_, read) => {
    test.each(DOCUMENTS)('holds the limit of %s in %s', async (limit, _, setting, document) => {
      expect(await issuesOf(() => read(serializer, document(setting)))).toEqual([]);
      expect(await issuesOf(() => read(serializer, document(setting + 1)))).toMatchObject(past(limit, setting));
    });

    test('holds the limit of size', async () => {
      const small = make({ limits: { size: 12 } });
      expect(await issuesOf(() => read(small, '{"any":"é"}'))).toEqual([]);
      expect(await issuesOf(() => read(small, '{"any":"€"}'))).toMatchObject(past('size', 12));
    });

    test.each<[string, (count: number) => string]>([
      ['a list', (count) => `{"numbers":${words(count)}}`],
      ['JSON in a string', (count) => JSON.stringify({ numberColumn: words(count) })],
      ['a record', (count) => JSON.stringify({ totals: { ...Array(count).fill('x') } })],
      ['a delimited list', (count) => `{"ids":"${Array(count).fill('x')}"}`],
    ])('stops at the limit of issues in %s', async (_, document) => {
      const counts: number[] = [];
      for (const count of [99, 100, 101]) counts.push((await issuesOf(() => read(serializer, document(count)))).length);
      expect(counts).toEqual([99, 100, 100]);
    });
  });

  test('unknown keys stop at the limit of issues', async () => {
    const data = { ...Array(101).fill(1) };
    expect(await issuesOf(() => serializer.fromPlain(data, Item, { unknownKeys: 'reject' }))).toHaveLength(100);
  });

  test('an inline record is a level below its instance', async () => {
    const read = (levels: number) => serializer.deserialize(objects(levels), Open);
    expect(serializer.serialize(read(511))).toBe(objects(511));
    expect(await issuesOf(() => read(512))).toMatchObject(past('depth', 512));
  });

  describe.each<[string, (item: Item) => unknown]>([
    ['a codec', (item) => serializer.codec(Item).serializeToBytes(item)],
    ['indent', (item) => serializer.serialize(item, { indent: 1 })],
    ['omitted cycles', (item) => serializer.serialize(item, { cycles: 'omit' })],
    ['preserved cycles', (item) => serializer.serialize(item, { cycles: 'preserve' })],
    ['XML', (item) => serializer.serialize(item, { format: xml() })],
    ['a stream', (item) => collect(serializeStream(serializer.codec(Item), [item], { framing: 'array' }))],
  ])('writing with %s', (_, write) => {
    test.each<[string, (levels: number) => Item]>([
      ['instances', chain],
      ['an untyped value', (levels) => Object.assign(new Item(), { any: JSON.parse(lists(levels - 1)) })],
      ['JSON in a string', (levels) => Object.assign(new Item(), { column: JSON.parse(lists(levels - 1)) })],
    ])('holds the limit of depth in %s', async (_, build) => {
      expect(await write(build(512))).toBeDefined();
      await expect(async () => write(build(513))).rejects.toThrow(/more than 512 levels of nesting \(limits\.depth\)/);
    });
  });
});
