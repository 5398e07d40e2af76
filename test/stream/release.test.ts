import { once } from 'node:events';
import { createReadStream } from 'node:fs';
import { createServer } from 'node:http';
import { Readable } from 'node:stream';
import { serializer } from 'classwire';
import { deserializeStream, serializeStream } from 'classwire/stream';
import { running } from '../integrations/shared/http/servers';
import { send } from '../support/http';

const codec = serializer.codec(String);

/** Each gives a source, and the test of whether it has been closed. */
const SOURCES: Record<string, () => [any, () => boolean]> = {
  'a file'() {
    const file = createReadStream(__filename);
    return [file, () => file.destroyed];
  },
  'a file that does not exist'() {
    const file = createReadStream(`${__filename}.missing`);
    return [file, () => file.destroyed];
  },
  'a web stream'() {
    let isClosed = false;
    const stream = new ReadableStream({ cancel: () => void (isClosed = true) });
    return [stream, () => isClosed && !stream.locked];
  },
  'a generator that has started'() {
    let isClosed = false;
    const items = (function* () {
      try {
        yield* ['"a"', '"b"'];
      } finally {
        isClosed = true;
      }
    })();
    items.next();
    return [items, () => isClosed];
  },
  'an asynchronous iterator'() {
    let closings = 0;
    const iterator = { return: async () => ({ done: ++closings > 0 }) };
    return [{ [Symbol.asyncIterator]: () => iterator }, () => closings === 1];
  },
  'a cursor'() {
    const cursor = { isClosed: false, async *[Symbol.asyncIterator]() {}, close: async () => (cursor.isClosed = true) };
    return [cursor, () => cursor.isClosed];
  },
  'another stream of records'() {
    const file = createReadStream(__filename);
    return [deserializeStream(codec, file), () => file.destroyed];
  },
};

describe.each<[string, (source: any) => AsyncGenerator<unknown, void>]>([
  ['deserializeStream', (source) => deserializeStream(codec, source)],
  ['serializeStream', (source) => serializeStream(codec, source)],
])('before its first read, %s', (_name, open) => {
  test.each(Object.keys(SOURCES))('closes %s on return and on throw', async (kind) => {
    const [source, isClosed] = SOURCES[kind]();
    const stream = open(source);
    expect(await stream.return()).toEqual({ done: true, value: undefined });
    await stream.return();
    expect([isClosed(), (await stream.next()).done]).toEqual([true, true]);

    const [other, isOtherClosed] = SOURCES[kind]();
    await expect(open(other).throw(new Error('stop'))).rejects.toThrow('stop');
    expect(isOtherClosed()).toBe(true);
  });

  test('closes its source when a Node stream around it is destroyed', async () => {
    const file = createReadStream(__filename);
    await once(Readable.from(open(file)).destroy(), 'close');
    expect(file.destroyed).toBe(true);
  });

  test('leaves a server able to answer its request', async () => {
    const listener = createServer(
      (request, response) =>
        void open(request)
          .return()
          .then(() => response.end('no')),
    );
    const server = await running(listener.listen(0, '127.0.0.1'));
    expect((await send(server.url, { json: ['a'] }).finally(server.close)).text).toBe('no');
  });
});
