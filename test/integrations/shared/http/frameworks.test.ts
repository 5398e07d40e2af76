// What each adapter has to do for its own framework alone.
import { gzipSync } from 'node:zlib';
import express from 'express';
import Fastify, { type FastifyInstance } from 'fastify';
import { Hono, type Context } from 'hono';
import { setCookie } from 'hono/cookie';
import { Field, Groups, OptionsError, Serializer } from 'classwire';
import { classwire as forExpress, HttpProblem, problemHandler } from 'classwire/express';
import { classwire as forFastify } from 'classwire/fastify';
import { classwire as forFetch } from 'classwire/fetch';
import { problemsOf, send } from '../../../support/http';
import { running, type Running } from './servers';

class Item {
  @Field() count!: number;
  @Groups('admin') cost: number = 3;
}

const JSON_TYPE = { 'content-type': 'application/json' };
let server: Running | undefined;
afterEach(() => server?.close());

describe.each<[string, (options: any) => unknown]>([
  ['express', forExpress],
  ['fastify', forFastify],
  ['fetch', forFetch],
])('the options of classwire/%s', (_name, classwire) => {
  it.each([
    [{ group: () => [] }, /"group" is not an option.*"groups"/],
    [{ groups: ['admin'] }, /must be a function of the request/],
    [{ bodyLimit: '1mb' }, /must be a positive number of bytes/],
    [{ versionHeader: 'Api Version' }, /must be the name of a header/],
    [{ serializer: {} }, /Expected a serializer/],
  ])('cannot be %p', (options, message) => {
    expect(() => classwire(options)).toThrow(OptionsError);
    expect(() => classwire(options)).toThrow(message);
  });
});

describe('Express', () => {
  const echo: express.RequestHandler = async (req, res) => void res.serialize(await req.deserialize(Item));
  const listen = async (app: express.Express) => (server = await running(app.listen(0, '127.0.0.1'))).url;

  it('sees authentication that comes after the middleware', async () => {
    const app = express().use(forExpress({ groups: (req) => [req.res!.locals.role] }));
    app.use((_req, res, next) => ((res.locals.role = 'admin'), next())).post('/', echo);
    expect((await send(await listen(app), { json: { count: 1 } })).json).toEqual({ count: 1, cost: 3 });
  });

  it('asks no version of a safe request that it has no part in', async () => {
    const app = express().use(forExpress({ serializer: new Serializer({ versions: ['1'] }) }));
    const url = await listen(app.all('/', (_req, res) => void res.send('up')));
    expect([(await send(url)).text, (await send(url, { method: 'OPTIONS' })).text]).toEqual(['up', 'up']);
  });

  it('works inside a router, with the version in the path', async () => {
    const router = express.Router({ mergeParams: true });
    router.use(forExpress({ version: (req) => req.params.version as string })).post('/', echo);
    const answer = await send(`${await listen(express().use('/:version', router))}/v2`, { json: {} });
    expect([problemsOf(answer, 400), answer.headers['api-version']]).toEqual([['#/count required'], 'v2']);
  });

  it("lets the application's error handler go first, unless problemHandler is put before it", async () => {
    const own: express.ErrorRequestHandler = (error, _req, res, _next) =>
      void res.status(422).json({ isProblem: error instanceof HttpProblem });
    const app = express().use(forExpress()).post('/own', echo, own).post('/ours', echo, problemHandler, own);
    const url = await listen(app.get('/other', () => Promise.reject(new Error('x')), problemHandler, own));
    expect(await send(`${url}/own`, { json: {} })).toMatchObject({ status: 422, json: { isProblem: true } });
    problemsOf(await send(`${url}/ours`, { json: {} }), 400);
    expect(await send(`${url}/other`)).toMatchObject({ status: 422, json: { isProblem: false } });
  });

  it('answers a read that fails in a middleware, a parameter callback, an error handler or a mounted app', async () => {
    const read = (req: express.Request) => req.deserialize(Item);
    const app = express().use(forExpress());
    app.use('/middleware', read).param('id', read).post('/param/:id', echo);
    app.use('/handler', (_req, _res, next) => next(new Error('x')));
    app.use('/handler', (_error, req, _res, _next) => read(req));
    const url = await listen(app.use('/mounted', express().post('/', echo)));
    for (const path of ['/middleware', '/param/1', '/handler', '/mounted']) {
      expect(problemsOf(await send(url + path, { json: {} }), 400)).toEqual(['#/count required']);
    }
  });

  it('reads the query as the parser of the application has left it', async () => {
    class Filter {
      @Field() item!: Item;
    }
    const app = express().set('query parser', 'extended').use(forExpress());
    const url = await listen(app.get('/', async (req, res) => void res.serialize(await req.deserializeQuery(Filter))));
    expect((await send(`${url}/?item[count]=2`)).json).toEqual({ item: { count: 2 } });
  });

  it('coerces a form that the application has parsed', async () => {
    const url = await listen(
      express()
        .use(express.urlencoded({ extended: false }), forExpress())
        .post('/', echo),
    );
    const headers = { 'content-type': 'application/x-www-form-urlencoded' };
    expect((await send(url, { headers, body: 'count=4' })).json).toEqual({ count: 4 });
  });

  it('takes a compressed body only from a parser, and measures it inflated', async () => {
    const app = express().use(forExpress({ bodyLimit: 500 }));
    const url = await listen(app.post('/bare', echo).post('/parsed', express.json(), echo));
    const headers = { 'content-encoding': 'gzip' };
    const zipped = (pad: number) => ({ headers, body: gzipSync(JSON.stringify({ count: 1, pad: 'x'.repeat(pad) })) });
    problemsOf(await send(`${url}/bare`, zipped(1)), 415);
    expect((await send(`${url}/parsed`, zipped(1))).json).toEqual({ count: 1 });
    problemsOf(await send(`${url}/parsed`, zipped(5000)), 413);
    problemsOf(await send(`${url}/parsed`, zipped(500_000)), 413);
    problemsOf(await send(`${url}/parsed`, { headers, body: 'not gzip' }), 400);
  });
});

describe('Fastify', () => {
  async function listen(app: FastifyInstance) {
    await app.listen({ port: 0, host: '127.0.0.1' });
    return (server = await running(app.server)).url;
  }

  it('leaves request.body, the error handler and other scopes as they were', async () => {
    const app = Fastify();
    app.setErrorHandler((_error, _request, reply) => reply.code(503).send('own'));
    app.post('/outside', async (request) => request.body);
    await app.register(async (scope) => {
      await scope.register(forFastify({ serializer: new Serializer({ versions: ['1'] }) }));
      scope.addHook('preHandler', async (request) => void ((request.body as Item).count *= 2));
      scope.post('/item', async (request, reply) => reply.sendSerialized(await request.deserialize(Item)));
      scope.post('/fail', () => Promise.reject(new Error('x')));
    });
    const url = await listen(app);
    const post = (path: string, headers = {}) => send(url + path, { headers, json: { count: 2 } });
    expect((await post('/outside')).text).toBe('{"count":2}');
    expect((await post('/item', { 'api-version': '1' })).text).toBe('{"count":4}');
    expect((await post('/item')).status).toBe(400);
    expect((await post('/fail', { 'api-version': '1' })).text).toBe('own');
  });

  it("does not take the application's own SyntaxError for one of the parser", async () => {
    const fail = () => Promise.reject(Object.assign(new SyntaxError('own'), { statusCode: 400 }));
    const app = Fastify();
    await app.register(forFastify());
    const url = await listen(app.all('/', fail).post('/hook', { onRequest: fail }, fail));
    for (const answer of [await send(url), await send(url, { json: {} }), await send(`${url}/hook`, { json: {} })]) {
      expect(answer.json.message).toBe('own');
    }
  });

  it("raises Fastify's own limit to bodyLimit", async () => {
    const app = Fastify({ bodyLimit: 10 });
    await app.register(forFastify({ bodyLimit: 100 }));
    app.post('/', async (request, reply) => reply.sendSerialized(await request.deserialize(Item)));
    expect((await send(await listen(app), { json: { count: 123456 } })).text).toBe('{"count":123456}');
  });

  it('logs the cause of a 500 to the request', async () => {
    const lines: string[] = [];
    const app = Fastify({ logger: { level: 'error', stream: { write: (line) => void lines.push(line) } } });
    await app.register(forFastify());
    app.get('/', (_request, reply) => reply.sendSerialized(new Item(), { type: Date }));
    expect((await send(await listen(app))).status).toBe(500);
    expect(lines.map((line) => JSON.parse(line).err.type)).toEqual(['SerializationError']);
  });
});

describe('fetch', () => {
  const post = (body: string) => new Request('http://127.0.0.1/', { method: 'POST', headers: JSON_TYPE, body });

  it('wraps a plain handler, and passes on its other arguments', async () => {
    const handler = forFetch({ versionHeader: 'X-Version', serializer: new Serializer({ version: '3' }) })(
      async (wire, _request, env: { status: number }) => wire.serialize(await wire.deserialize(Item), env),
    );
    const response = await handler(post('{"count":1}'), { status: 202 });
    expect([response.status, response.headers.get('x-version'), await response.text()]).toEqual([
      202,
      '3',
      '{"count":1}',
    ]);
  });

  it("leaves the handler's own errors to the framework", async () => {
    await expect(forFetch()(() => Promise.reject(new RangeError('own')))(post('{}'))).rejects.toThrow('own');
  });

  it("reads a body that Hono's middleware has read", async () => {
    const route = forFetch<Context>({ groups: (c) => c.get('roles') });
    const app = new Hono<{ Variables: { roles: string[] } }>();
    app.use(async (c, next) => (c.set('roles', (await c.req.json()).roles), next()));
    app.post(
      '/',
      route(async (wire) => wire.serialize(await wire.deserialize(Item))),
    );
    expect(await (await app.fetch(post('{"count":1,"roles":["admin"]}'))).text()).toBe('{"count":1,"cost":3}');
  });

  it.each([false, true])(
    "keeps the headers of Hono's context, when its response exists already: %s",
    async (exists) => {
      const app = new Hono();
      app.use(async (c, next) => {
        c.header('X-Request-Id', '7');
        if (exists) c.res.headers.set('Vary', 'Origin');
        else c.header('Vary', 'Origin');
        await next();
      });
      const create = forFetch<Context>({ versionHeader: 'Api-Version' })(async (wire, c) => {
        setCookie(c, 'a', '1');
        return wire.serialize(await wire.deserialize(Item), { headers: { 'Set-Cookie': 'b=2' } });
      });
      app.post('/', create);
      const [good, bad] = [await app.fetch(post('{"count":1}')), await app.fetch(post('{}'))];
      expect([good.status, good.headers.getSetCookie(), bad.status]).toEqual([200, ['a=1; Path=/', 'b=2'], 400]);
      for (const { headers } of [good, bad]) {
        expect([headers.get('X-Request-Id'), headers.get('Vary')]).toEqual(['7', 'Origin, Api-Version']);
      }
    },
  );

  it('says so when the body of a Request is gone', async () => {
    const reported: any[] = [];
    const handler = forFetch({ onError: (error) => reported.push(error) })(async (wire, request) => {
      await request.text();
      return wire.serialize(await wire.deserialize(Item));
    });
    expect((await handler(post('{}'))).status).toBe(500);
    expect(reported[0].message).toMatch(/request\.clone\(\)/);
  });
});
