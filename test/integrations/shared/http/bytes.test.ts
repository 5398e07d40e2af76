// The bytes of requests and responses, and the headers that describe them.
import 'reflect-metadata';
import { parse } from 'node:querystring';
import { brotliCompressSync, createGunzip, gzipSync } from 'node:zlib';
import express from 'express';
import Fastify from 'fastify';
import { Field } from 'classwire';
import { classwire as forExpress } from 'classwire/express';
import { classwire as forFastify } from 'classwire/fastify';
import { xml } from 'classwire/xml';
import { problemsOf, send, type Sent } from '../../../support/http';
import { BODIES, latin1 } from './bodies';
import { running, SERVERS, type Running } from './servers';

class Note {
  @Field() text!: string;
}

const FORM = 'application/x-www-form-urlencoded';
const COPIED = {
  'Content-Type': 'application/vnd.x+json; charset=ISO-8859-1; v=2',
  'Content-Encoding': 'gzip',
  'Content-Length': '3',
  'Content-Digest': 'sha-256=:AAAA:',
  'Content-Range': 'bytes 0-2/9',
  'Transfer-Encoding': 'chunked',
};

describe.each(SERVERS)('$name', ({ start, seesBytes }) => {
  let server: Running;
  beforeAll(async () => {
    server = await start(
      { formats: [xml()], onError() {} },
      {
        '/': async (reads) => ({ value: await reads.deserialize(Note) }),
        '/copied': () => ({ value: 'é', headers: COPIED }),
        '/failed': () => ({ value: 'é', type: Date, headers: COPIED }),
        '/own': () => ({ value: [], headers: { 'Content-Range': 'notes 0-0/0', 'Content-Encoding': 'identity' } }),
      },
    );
  });
  afterAll(() => server.close());
  const post = (type: string, body: Buffer, headers = {}) =>
    send(server.url, { headers: { 'content-type': type, ...headers }, body });

  it.each(BODIES)('reads %s, or its parser names the cause', async (_name, type, body, text) => {
    const answer = await post(type, body);
    if (seesBytes || type.includes('xml') || answer.status === 200) expect(answer.json).toEqual({ text });
    else expect(answer.text).toMatch(/charset/);
  });

  it('calls invalid bytes of a known charset an issue', async () => {
    const answer = await post('text/xml; charset=shift_jis', latin1('<r>\x93'));
    expect(problemsOf(answer, 400)).toEqual(['# encoding']);
  });

  it.each(['application/json', 'application/json; charset=utf-8', 'text/xml', 'text/xml; charset=latin1'])(
    'calls a compressed body what it is under %s',
    async (type) => {
      const answer = await post(type, gzipSync('{"text":"a"}'));
      expect([problemsOf(answer, 400), answer.text]).toEqual([['# encoding'], expect.stringContaining('with gzip')]);
    },
  );

  it.each([
    ['gzip', gzipSync, 'application/json', '{"text":"a"}'],
    ['gzip', gzipSync, 'text/xml', '<r><text>a</text></r>'],
    ['br', brotliCompressSync, 'text/xml', '<r><text>a</text></r>'],
  ])('reads a body under Content-Encoding: %s, or says it is compressed (%#)', async (name, compress, type, text) => {
    const answer = await post(type, compress(text), { 'content-encoding': name });
    expect(answer.text).toMatch(answer.status === 200 ? '{"text":"a"}' : /Content-Encoding/);
  });

  it.each([
    ['/copied', 'application/vnd.x+json; charset=utf-8; v=2'],
    ['/failed', 'application/problem+json'],
  ])('sends headers that are true of the bytes of %s', async (path, type) => {
    const { headers, text } = await send(server.url + path);
    expect(headers).toMatchObject({ 'content-type': type, 'content-length': String(Buffer.byteLength(text)) });
    expect(Object.keys(headers).filter((name) => /encoding|digest|range/.test(name))).toEqual([]);
  });

  it('keeps the headers that are true of any bytes', async () => {
    const { headers } = await send(`${server.url}/own`);
    expect(headers).toMatchObject({ 'content-range': 'notes 0-0/0', 'content-encoding': 'identity' });
  });
});

describe('after a parser', () => {
  let server: Running;
  afterEach(() => server.close());

  async function onExpress(type: any, ...parsers: express.RequestHandler[]) {
    const app = express().use(...parsers, forExpress());
    app.post('/', async (req, res) => void res.serialize(await req.deserialize(type)));
    server = await running(app.listen(0, '127.0.0.1'));
    return (sent: Sent) => send(server.url, sent);
  }

  async function onFastify(type: any) {
    const app = Fastify();
    app.addContentTypeParser(FORM, { parseAs: 'string' }, (_request, text, done) =>
      done(null, { ...parse(`${text}`) }),
    );
    await app.register(forFastify());
    app.addHook('preParsing', async (request, _reply, payload) => {
      if (request.headers['content-encoding'] === undefined) return payload;
      return Object.assign(payload.pipe(createGunzip()), {
        receivedEncodedLength: +request.headers['content-length']!,
      });
    });
    app.post('/', async (request, reply) => reply.sendSerialized(await request.deserialize(type)));
    await app.listen({ port: 0, host: '127.0.0.1' });
    server = await running(app.server);
    return (sent: Sent) => send(server.url, sent);
  }

  const form = (body: string, charset = '') => ({ headers: { 'content-type': FORM + charset }, body });
  const ways = (text: string): Sent[] => [
    { body: text },
    { body: `${text}\n` },
    { chunks: [text] },
    { body: gzipSync(text), headers: { 'content-encoding': 'gzip' } },
  ];

  it('reads a Latin-1 form as Windows-1252 in Express 5, which Express 4 refuses', async () => {
    const post = await onExpress(Note, express.urlencoded({ extended: true }));
    const answer = await post(form('text=%80+caf%E9', '; charset=ISO-8859-1'));
    if ('del' in express()) problemsOf(answer, 415);
    else expect(answer.json).toEqual({ text: '€ café' });
    problemsOf(await post(form('text=%E4%E0', '; charset=windows-1251')), 415);
  });

  it('refuses a form that a parser of Fastify has garbled', async () => {
    const post = await onFastify(Note);
    problemsOf(await post(form('text=caf%E9', '; charset=iso-8859-1')), 415);
    expect(problemsOf(await post(form('text=caf%E9')), 400)).toEqual(['# encoding']);
    for (const charset of ['', '; charset=iso-8859-1']) {
      expect((await post(form('text=caf%C3%A9+%25E9', charset))).json).toEqual({ text: 'café %E9' });
    }
  });

  it.each([
    ['express.json({ strict: false })', () => onExpress(String, express.text(), express.json({ strict: false }))],
    ['express.text()', () => onExpress(String, express.text({ type: 'application/json' }))],
    ['Fastify', () => onFastify(String)],
  ])('parses a string once after %s', async (_name, start) => {
    const post = await start();
    for (const value of ['plain', '42', '"quoted"', '{"text":"é"}', '']) {
      for (const sent of ways(JSON.stringify(value))) expect((await post(sent)).json).toBe(value);
    }
  });

  it("adds one layer to Express's stack, though the layers are wrapped", async () => {
    const app: any = express().use(forExpress());
    app.post('/', async (req, res) => void res.serialize(await req.deserialize(Note)));
    const { stack } = app._router ?? app.router;
    const before = stack.length;
    server = await running(app.listen(0, '127.0.0.1'));
    for (let turn = 0; turn < 4; turn++) {
      problemsOf(await send(server.url, { json: {} }), 400);
      const { handle } = stack.at(-1);
      stack.at(-1).handle = (error, req, res, next) => handle(error, req, res, next);
    }
    expect(stack).toHaveLength(before + 1);
  });
});
