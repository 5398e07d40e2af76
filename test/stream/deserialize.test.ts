import { once } from 'node:events';
import { createReadStream } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { Readable } from 'node:stream';
import { Validate, ValidatorConstraint } from 'class-validator';
import { DeserializationError, Field, OptionsError, t, Transform } from 'classwire';
import { classValidator } from 'classwire/class-validator';
import { deserializeStream } from 'classwire/stream';
import { xml } from 'classwire/xml';
import { onBothEngines } from '../support/engines';
import { collect, cut, outcomeOf, Row, utf16be, utf16le, utf8 } from './support';

const A = '{"id":1,"name":"Zoë 😀"}';
const B = '{"id":2,"name":"a\\"],\\\\"}';
const ROWS = [new Row(1, 'Zoë 😀'), new Row(2, 'a"],\\')];

onBothEngines((serializer, make) => {
  const codec = serializer.codec(Row);

  /** The outcome for an input, which must be the same whole and in single bytes. */
  async function run(input: string | Uint8Array, options = {}, used: unknown = codec) {
    const outcome = await outcomeOf(used, [input], options);
    expect(await outcomeOf(used, cut(input, 1), options)).toEqual(outcome);
    return outcome;
  }

  describe.each([
    ['text', (text: string) => text],
    ['text with a mark', (text: string) => `\ufeff${text}`],
    ['UTF-8', utf8],
    ['UTF-8 with a mark', (text: string) => utf8(`\ufeff${text}`)],
    ['UTF-16LE', utf16le],
    ['UTF-16BE', utf16be],
  ])('from %s', (_name, encode) => {
    test.each([
      ['an array', `[${A},${B}]`],
      ['an indented array', `\r\n [\r\n\t${A} ,\r\n\t${B}\r\n]\r\n`],
      ['lines', `${A}\n${B}\n`],
      ['lines without a last break', `${A}\n${B}`],
      ['CRLF and blank lines', `\r\n${A}\r\n \t\r\n\r\n${B}\r\n\r\n`],
      ['adjacent objects', `${A}${B}`],
      ['objects with a space between them', `${A} ${B} \n`],
      ['indented objects', ROWS.map((row) => JSON.stringify(row, null, 2).replaceAll('\n', '\r\n')).join('\r\n')],
      ['indented objects back to back', ROWS.map((row) => JSON.stringify(row, null, '\t')).join('')],
      ['objects broken into lines with no indent', `{\n"id"\n:\n1\n,\n"name":"Zoë 😀"\n}\n${B}`],
      ['files that were joined with their marks', `${A}\n\ufeff${B}\n`],
      ['lines that end in CR', `${A}\r${B}\r`],
    ])('it reads %s', async (_form, text) => {
      expect(await run(encode(text))).toStrictEqual({ values: ROWS, skipped: [], thrown: undefined });
    });
  });

  test("records obey the codec's view, and big integers stay exact", async () => {
    const text = '{"id":1,"name":"a","big":9007199254740993,"notes":["x"]}';
    const [row] = await collect(deserializeStream(serializer.codec(Row, { groups: ['Default'] }), [text]));
    expect([row.big, row.notes]).toEqual([9007199254740993n, undefined]);
  });

  test('the context reaches each record', async () => {
    class Price {
      @Transform({ deserialize: (value, rate) => value * rate }) @Field() amount!: number;
    }
    const prices = deserializeStream(serializer.codec(Price, { context: 2 }), '[{"amount":5}]', { context: 3 });
    expect(await collect(prices)).toEqual([{ amount: 15 }]);
  });

  test('asynchronous constraints are awaited', async () => {
    @ValidatorConstraint({ async: true })
    class IsFree {
      validate = async (name: string) => name !== 'root';
      defaultMessage = () => 'the name is taken';
    }
    class Account {
      @Validate(IsFree) @Field() name!: string;
    }
    const accounts = make({ plugins: [classValidator()] }).codec(Account);
    expect(await run('[{"name":"root"},{"name":"ada"}]', {}, accounts)).toEqual({
      values: [{ name: 'ada' }],
      skipped: ['$[0].name: the name is taken'],
    });
  });

  describe('a bad record', () => {
    test('ends the run after the good ones before it, and keeps its cause', async () => {
      const rows = deserializeStream(codec, `${A}\n\n{"id":-1,"name":""}\n${B}\n`);
      expect((await rows.next()).value).toEqual(ROWS[0]);
      const error = await rows.next().catch((thrown) => thrown);
      expect(error).toBeInstanceOf(DeserializationError);
      expect(error.issues).toEqual([{ path: [1], code: 'rejected', message: 'an id cannot be negative' }]);
      expect(error.issues[0].cause).toBeInstanceOf(RangeError);
    });

    test('goes to onError with its index, line and text, and the run waits for it', async () => {
      const events: unknown[] = [];
      async function onError(error, record) {
        await new Promise(setImmediate);
        events.push([error.issues[0].path, record]);
      }
      for await (const row of deserializeStream(codec, `[\n${A},\n{"id":"x","name":""},\n${B}]`, { onError })) {
        events.push(row.id);
      }
      expect(events).toEqual([1, [[1, 'id'], { index: 1, line: 3, text: '{"id":"x","name":""}' }], 2]);
    });

    test('stops the run if onError throws', async () => {
      const onError = () => Promise.reject(new Error('enough'));
      expect(await run(`${A}\nnull\n${B}\n`, { onError })).toEqual({
        values: [ROWS[0]],
        skipped: [],
        thrown: 'enough',
      });
    });

    test('can be skipped in lines when it does not parse', async () => {
      expect(await run(`${A}\r\n\r\n{"id":1,}\r\n${B}\r\n`)).toEqual({
        values: ROWS,
        skipped: ['$[1]: JSON allows no trailing comma (line 3, column 9)'],
      });
    });

    test('cannot be skipped in an array when it does not parse', async () => {
      expect(await run(`[\n  ${A},\n  {"id":01},\n  ${B}\n]`)).toEqual({
        values: [ROWS[0]],
        skipped: [],
        thrown: '$[1]: expected a value (line 3, column 9)',
      });
    });

    test('can be skipped when only the JSON in a string is bad', async () => {
      const { values, skipped, thrown } = await run('["{", "1"]', {}, serializer.codec(t.json(Number)));
      expect([values, skipped.length, thrown]).toEqual([[1], 1, undefined]);
    });

    test.each([
      ['Latin-1', Buffer.concat([Buffer.from('{"id":3,"name":"é"}\n', 'latin1'), utf8('{"id":4,"name":"\ufffd"}')])],
      ['half a surrogate pair', utf16le('{"id":3,"name":"\ud83d"}\n{"id":4,"name":"\ufffd"}')],
    ])('with %s is an encoding issue that spares its neighbour', async (_name, bytes) => {
      expect(await run(bytes)).toEqual({
        values: [new Row(4, '\ufffd')],
        skipped: [expect.stringContaining('$[0]: the record has invalid bytes')],
      });
    });

    test.each(['lines', 'array'])('past limits.size is skipped, in %s', async (framing) => {
      const records = [A, `{"id":3,"name":"${'],\\"'.repeat(20)}"}`, `{"id":3,"name":"${'€'.repeat(15)}"}`, B];
      const text = framing === 'lines' ? records.join('\n') : `[${records}]`;
      expect(await run(utf8(text), {}, make({ limits: { size: 40 } }).codec(Row))).toEqual({
        values: ROWS,
        skipped: [1, 2].map((index) => expect.stringMatching(`^\\$\\[${index}\\]: .* 40 bytes \\(limits.size\\)$`)),
      });
    });

    test('that never ends is refused at the limit', async () => {
      function* endless() {
        for (yield '["'; ;) yield 'x'.repeat(100);
      }
      const rows = deserializeStream(make({ limits: { size: 1000 } }).codec(Row), endless());
      await expect(rows.next()).rejects.toMatchObject({ issues: [{ path: [0], code: 'limit' }] });
    });
  });

  test.each([
    ['', "$: the input is empty; if that means no records, set framing: 'lines' (line 1, column 1)"],
    ['[', '$: the input ends too soon: expected a value or "]" (line 1, column 2)'],
    [`[\n${B}\n`, '$: the input ends too soon: expected "," or "]" (line 3, column 1)'],
    ['[{"id":1,"na', '$[0]: the record ends inside a string (line 1, column 13)'],
    [`${A}\n{"id":2`, '$[1]: the record ends too soon: expected "," or "}" (line 2, column 8)'],
    [`[${A},\n]`, '$: JSON allows no trailing comma (line 2, column 1)'],
    [`[${A}\n${B}]`, '$: expected "," or "]" (line 2, column 1)'],
    ['[,]', '$: expected a value or "]" (line 1, column 2)'],
    ['[] x', '$: expected the end of the input (line 1, column 4)'],
    ['[]\n[]', "a second array starts; if each is a record, set framing: 'lines'"],
    [`{\n"data": [\n${A}\n]}`, 'a wrapper around the records'],
    [Buffer.from('[]', 'utf16le'), 'UTF-16 without a byte-order mark'],
    [utf8(A).subarray(0, -3), 'cut inside a character'],
  ])('%j is an error even with onError', async (input, message) => {
    expect(await run(input)).toMatchObject({ skipped: [], thrown: expect.stringContaining(message) });
  });

  test('a number that may have lost digits is never yielded', async () => {
    const numbers = serializer.codec(Number);
    expect(await run('[1,23', {}, numbers)).toMatchObject({ values: [1], thrown: expect.stringContaining('too soon') });
    expect(await run('1\n23', {}, numbers)).toMatchObject({ values: [1], thrown: expect.stringContaining('too soon') });
  });

  test('framing says what the first character cannot', async () => {
    const lists = serializer.codec([Number]);
    expect(await run('', { framing: 'lines' })).toEqual({ values: [], skipped: [] });
    expect((await run('[1]\n[2,3]', { framing: 'lines' }, lists)).values).toEqual([[1], [2, 3]]);
    expect((await run('[[1],[2,3]]', { framing: 'array' }, lists)).values).toEqual([[1], [2, 3]]);
    expect((await run(A, { framing: 'array' })).thrown).toBe('$: expected "[" (line 1, column 1)');
  });

  describe('the source', () => {
    test('is read no further than the record that was asked for', async () => {
      let chunks = 0;
      function* endless() {
        for (yield '['; ++chunks; yield ',') yield A;
      }
      const rows = deserializeStream(codec, endless());
      await rows.next();
      await rows.next();
      expect(chunks).toBe(2);
    });

    test('may reuse its buffer', async () => {
      function* reusing() {
        const buffer = Buffer.alloc(1);
        for (const byte of utf8(A)) yield buffer.fill(byte);
      }
      expect(await collect(deserializeStream(codec, reusing()))).toEqual([ROWS[0]]);
    });

    test('may give one large chunk', async () => {
      const rows = await collect(deserializeStream(codec, utf16le(`${A}\n`.repeat(5000))));
      expect(rows).toEqual(Array(5000).fill(ROWS[0]));
    });

    test('is destroyed after an error, if it is a Node stream', async () => {
      const file = createReadStream(__filename, { highWaterMark: 16 });
      await expect(collect(deserializeStream(codec, file))).rejects.toThrow('$[0]: expected a value');
      expect([file.destroyed, file.readableEnded]).toEqual([true, false]);
    });

    test.each([
      ['an iterable web stream', (stream) => stream],
      ['a web stream that has only a reader', (stream) => ({ getReader: () => stream.getReader() })],
    ])('is cancelled on leaving the loop, if it is %s', async (_name, wrap) => {
      let isCancelled = false;
      const stream = new ReadableStream({
        pull: (controller) => controller.enqueue(utf8(`${A}\n`)),
        cancel: () => void (isCancelled = true),
      });
      for await (const row of deserializeStream(codec, wrap(stream))) if (row.id === 1) break;
      expect([isCancelled, stream.locked]).toEqual([true, false]);
    });

    test('passes on its own error, such as a dropped connection', async () => {
      const server = createServer((_request, response) => response.write(`${A}\n`)).listen(0, '127.0.0.1');
      await once(server, 'listening');
      const response = await fetch(`http://127.0.0.1:${(server.address() as AddressInfo).port}`);
      const rows = deserializeStream(codec, response.body!, { onError() {} });
      expect((await rows.next()).value).toEqual(ROWS[0]);
      server.close().closeAllConnections();
      await expect(rows.next()).rejects.toMatchObject({ message: 'terminated' });
    });

    test('must give bytes or text', async () => {
      await expect(collect(deserializeStream(codec, Readable.from([{}])))).rejects.toThrow(OptionsError);
    });
  });

  test.each([
    [() => deserializeStream(Row as any, []), 'Expected a codec'],
    [() => deserializeStream(serializer.codec([Row]), []), 'the codec of one record'],
    [() => deserializeStream(serializer.codec(Row, { format: xml() }), []), 'Streams are JSON'],
    [() => deserializeStream(codec, null as any), 'The source must be a stream'],
    [() => deserializeStream(codec, 'exports/rows.jsonl'), 'pass createReadStream(path)'],
    [() => deserializeStream(codec, new Response(A) as any), 'Pass its body: response.body'],
    [() => deserializeStream(codec, [], { onerror() {} } as any), 'Did you mean "onError"?'],
  ])('a wrong argument is an OptionsError at the call (%#)', (call, message) => {
    expect(call).toThrow(OptionsError);
    expect(call).toThrow(message);
  });
});
