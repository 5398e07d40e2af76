import { Readable, Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { Exclude, Field, OptionsError, SerializationError, t } from 'classwire';
import { serializeStream } from 'classwire/stream';
import { onBothEngines } from '../support/engines';
import { collect, Row } from './support';

const ROWS = [new Row(1, 'Zoë\n😀'), Object.assign(new Row(2, 'b'), { notes: ['x'] })];
const textOf = async (chunks: AsyncIterable<Uint8Array>) => Buffer.concat(await collect(chunks)).toString();

onBothEngines((serializer) => {
  const codec = serializer.codec(Row);

  test.each([0, 2, '\t'])('an array is the text of serialize, with indent %j', async (indent) => {
    for (const rows of [[], ROWS]) {
      const streamed = serializeStream(serializer.codec(Row, { indent }), rows);
      expect(await textOf(streamed)).toBe(serializer.serialize(rows, { indent }));
    }
  });

  test("lines hold one record each, in the codec's view", async () => {
    const view = serializer.codec(Row, { groups: ['Default'] });
    expect(await textOf(serializeStream(view, Readable.from(ROWS), { framing: 'lines' }))).toBe(
      '{"id":1,"name":"Zoë\\n😀"}\n{"id":2,"name":"b"}\n',
    );
    expect(await textOf(serializeStream(view, [], { framing: 'lines' }))).toBe('');
  });

  test('an indented codec still writes one record on each line', async () => {
    const text = await textOf(serializeStream(serializer.codec(Row, { indent: 2 }), ROWS, { framing: 'lines' }));
    const lines = text.trimEnd().split('\n');
    expect(lines.map((line) => JSON.parse(line))).toEqual(serializer.toPlain(ROWS));
  });

  test("an item that its class's condition drops is left out, and a null is not", async () => {
    @Exclude({ serialize: (post, reader) => post.owner !== reader })
    class Draft {
      constructor(@Field() readonly owner: string) {}
    }
    const drafts = [new Draft('bob'), new Draft('ada')];
    expect(await textOf(serializeStream(serializer.codec(Draft), drafts, { context: 'ada' }))).toBe(
      '[{"owner":"ada"}]',
    );
    expect(await textOf(serializeStream(serializer.codec(t.nullable(Number)), [null, 1]))).toBe('[null,1]');
  });

  test('a bad item is reported with its index, and leaves the array open', async () => {
    const items = Readable.from([ROWS[1], { id: 'x' }, ROWS[0]]);
    const chunks = serializeStream(codec, items);
    expect(Buffer.from((await chunks.next()).value!).toString()).toBe('[{"id":2,"name":"b","notes":["x"]}');
    const error = await chunks.next().catch((thrown) => thrown);
    expect(error).toBeInstanceOf(SerializationError);
    expect(error).toMatchObject({ path: [1, 'id'], message: '$[1].id: expected a number, got a string' });
    expect([(await chunks.next()).done, items.destroyed]).toEqual([true, true]);
  });

  test('a slow sink holds the items back, and a failed one releases them', async () => {
    const seen = { taken: 0, written: 0, isReleased: false };
    function* endless() {
      try {
        for (;;) yield new Row(++seen.taken, 'a');
      } finally {
        seen.isReleased = true;
      }
    }
    const sink = new Writable({
      highWaterMark: 1,
      write: (_chunk, _encoding, done) => setImmediate(done, ++seen.written === 20 ? new Error('disk full') : null),
    });
    await expect(pipeline(serializeStream(codec, endless()), sink)).rejects.toThrow('disk full');
    await new Promise(setImmediate);
    expect(seen.taken).toBeLessThan(23);
    expect(seen.isReleased).toBe(true);
  });

  test('wrong arguments are an OptionsError at the call', () => {
    expect(() => serializeStream(codec, ROWS[0] as any)).toThrow(OptionsError);
    expect(() => serializeStream(codec, [], { framing: 'ndjson' as any })).toThrow('must be "array" or "lines"');
  });
});
