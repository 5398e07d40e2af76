// What the module does, on every version of Nest, with handlers, results and input that it does not get as it expects.
import { problemsOf, send, type Sent } from '../../support/http';
import { startHost } from './host';

const ada = { id: 1, name: 'ada' };
const asAdmin = { headers: { 'x-roles': 'admin' } };

export function testFailingClosed(environment: string) {
  let host: ReturnType<typeof startHost>;
  beforeAll(() => void (host = startHost(environment)));
  afterAll(() => host.stop());

  describe.each(['express', 'fastify'])('on %s', (platform) => {
    async function start(file: string, name: string) {
      const url = await host.start(file, name, platform);
      const call = (path: string, sent?: Sent) => send(url + path, sent);
      const jsonOf = async (path: string, sent?: Sent) => (await call(path, sent)).json;
      const log = (): Promise<string[]> => jsonOf('/log');
      return { call, jsonOf, log, warnings: await log() };
    }
    let app: Awaited<ReturnType<typeof start>>;
    const serve = (file: string, name: string) => beforeAll(async () => void (app = await start(file, name)));

    describe('a handler that is not the decorated method', () => {
      serve('handlers', 'wrapped');
      const ways = ['bound', 'wrapped', 'proxied', 'traced'].flatMap((way) => [way, `${way}-scoped`]);

      it.each(ways)('is checked and written when %s', async (way) => {
        const root = `/api/in/${way}`;
        expect(problemsOf(await app.call(`${root}/users`, { json: { name: 1 } }), 400)).toEqual(['#/name type']);
        expect(await app.jsonOf(`${root}/users`, { json: { id: 9 } })).toEqual({ data: ada });
        expect(await app.jsonOf(`${root}/users`)).toEqual({ data: ada });
        expect((await app.call(`${root}/users`, { method: 'HEAD' })).status).toBe(200);
        expect(await app.jsonOf(`${root}/files/a`)).toEqual({ data: [ada] });
        expect(await app.jsonOf(`${root}/documents/a/b`)).toEqual({ data: [ada] });
        expect(await app.jsonOf(`${root}/skipped`, { json: { name: 1 } })).toEqual({ data: { name: 1 } });
      });

      it('has its result written if it has lost its @Redirect', async () => {
        expect(await app.jsonOf('/api/in/bound/moved')).toEqual({ data: ada });
        expect((await app.call('/api/in/wrapped/moved')).status).toBe(302);
      });

      it("is checked and written under Nest's `instrument`", async () => {
        const { call, jsonOf } = await start('handlers', 'instrumented');
        problemsOf(await call('/users', { json: { name: 1 } }), 400);
        expect(await jsonOf('/users')).toEqual(ada);
      });

      it('is told by its version, and refused where two routes may be meant', async () => {
        const { call, jsonOf, log } = await start('handlers', 'twins');
        const at = (version: string) => ({ headers: { 'x-version': version } });
        expect([await jsonOf('/apart', at('1')), await jsonOf('/apart', at('2'))]).toEqual([ada, [ada]]);
        problemsOf(await call('/alike', { ...at('1'), json: {} }), 500);
        expect(await log()).toEqual([expect.stringContaining('cannot tell which route of Twins serves POST /alike')]);
      });
    });

    describe('a handler that start-up has not seen', () => {
      serve('handlers', 'foreign');

      it('is served if another module has made it a route', async () => {
        expect(await app.jsonOf('/late')).toEqual(ada);
      });

      it('is left alone if it gets no request, or is skipped', async () => {
        expect(await app.jsonOf('/external/job')).toEqual(ada);
        expect((await app.call('/external/skipped')).status).toBe(200);
      });

      it('is otherwise refused', async () => {
        problemsOf(await app.call('/external/request'), 500);
        expect(await app.log()).toEqual([expect.stringMatching(/route of Worker .* @SkipClasswire\(\)/)]);
      });
    });

    describe("one of Nest's own pair that a factory makes for each request", () => {
      it('may refuse what has been read, but does not transform it', async () => {
        const json = { name: 'ada', email: 'ada@example.com' };
        const { call, jsonOf } = await start('handlers', 'pipeFactory');
        expect(await jsonOf('/', { json })).toEqual(json);
        expect((await call('/', { json: { ...json, email: 'no' } })).status).toBe(400);
      });

      it('does not show a hidden field', async () => {
        problemsOf(await (await start('handlers', 'interceptorFactory')).call('/'), 500);
      });
    });

    describe("an interceptor's copy of a result", () => {
      serve('copies', 'copies');

      it.each([
        ['nested', 'Legacy.password'],
        ['spread', 'Legacy.password'],
        ['beside', 'Legacy.password'],
        ['part', 'Account.status'],
        ['grouped', 'Grouped.notes'],
        ['conditional', 'Conditional.text'],
        ['undeclared', 'Undeclared.keys'],
        ['dated', 'Dated.born'],
        ['below-type', 'Legacy.password'],
      ])('is refused at /%s, where it would show %s', async (path, label) => {
        problemsOf(await app.call(`/${path}`), 500);
        expect(await app.log()).toEqual([
          expect.stringContaining(`the hidden ${label}. Use ClassSerializerInterceptor from 'classwire/nest'`),
        ]);
      });

      it('is refused in an event', async () => {
        expect((await app.call('/events')).text).not.toContain('secret');
        expect(await app.log()).toContainEqual(expect.stringContaining('the hidden Legacy.password'));
      });

      it.each<[string, unknown, Sent?]>([
        ['typed', { name: 'ada' }],
        ['picked', { name: 'ada' }],
        ['renamed', { name: 'ada' }],
        ['envelope', { status: 'ok', data: { name: 'ada' } }],
        ['namesake', { id: 1, author: 'ada' }],
        ['grouped', { notes: 'secret' }, asAdmin],
        ['conditional', { text: 'secret' }, asAdmin],
      ])('is sent at /%s as %j, where it shows nothing hidden', async (path, expected, sent = {}) => {
        expect(await app.jsonOf(`/${path}`, sent)).toEqual(expected);
      });
    });

    describe('a result', () => {
      serve('copies', 'copies');

      it('is no stream for having a pipe() method', async () => {
        expect(await app.jsonOf('/job')).toEqual({ id: 1 });
        expect(await app.jsonOf('/pipeline')).toEqual({ owner: { name: 'ada' } });
      });

      it('is written as a class that only Swagger describes', async () => {
        expect(await app.jsonOf('/documented')).toEqual({ code: 'A7' });
        expect(await app.jsonOf('/compiled')).toEqual([{ code: 'A7' }]);
      });

      it('loses what Swagger shows of another class only after a warning', async () => {
        expect(await app.jsonOf('/partly')).toEqual({ seats: 2 });
        expect(app.warnings).toEqual([expect.stringContaining('written as PartlyCompiled goes out without code')]);
      });
    });

    describe.each(['inMemory', 'asJson'])('a cache that keeps its entries %s', (store) => {
      serve('caches', store);
      const twice = async (path: string) => [await app.call(path), await app.call(path)];
      const paths = ['alone', 'inside', 'outside', 'subclass'].flatMap((place) =>
        ['typed', 'untyped', 'row', 'instance', 'plain'].map((route) => `/${place}/${route}`),
      );

      it.each([...paths, '/own-inside/row', '/own-outside/row', '/own-outside/plain'])(
        'gives the first answer again at %s',
        async (path) => {
          const [first, second] = await twice(path);
          expect([first.status, second.status, second.text]).toEqual([200, 200, first.text]);
          expect(first.text).toContain('"call":');
          expect(first.text).not.toMatch(/secret|pays late/);
        },
      );

      it("writes a hit in its own request's view", async () => {
        const { users } = await app.jsonOf('/alone/untyped?view', asAdmin);
        const { notes, ...open } = users[0];
        expect([notes, open.joined, open.year, open.team]).toEqual(['pays late', 5, 1970, { title: 'core' }]);
        expect((await app.jsonOf('/alone/untyped?view')).users).toEqual([open]);
        expect((await app.jsonOf('/alone/untyped?view', asAdmin)).users).toEqual(users);
      });

      it('keeps its keys, and plain data as it is', async () => {
        const first = await app.call('/alone/plain?taken');
        expect((await app.call('/store', { headers: { 'x-key': '/alone/plain?taken' } })).text).toBe(first.text);
        expect((await app.call('/alone/plain?taken')).text).not.toBe(first.text);
      });

      it.each([
        ['private', { code: 7 }],
        ['elsewhere', { level: 3 }],
      ])('runs the handler again for %s state, unless the store has kept the instance', async (route, expected) => {
        const [first, second] = await twice(`/alone/${route}`);
        const isKept = store === 'inMemory';
        expect(second.json).toEqual({ ...expected, call: first.json.call + (isKept ? 0 : 1) });
        expect(await app.log()).toEqual(isKept ? [] : [expect.stringContaining(`Cached.${route} is not cached`)]);
      });

      it('refuses a copy on a hit as it did at first', async () => {
        for (const answer of await twice('/copied/instance')) problemsOf(answer, 500);
      });

      it.each(['own-inside', 'own-outside'])('refuses an untyped hit of %s that has lost its class', async (place) => {
        await app.log();
        const [first, second] = await twice(`/${place}/instance`);
        expect(first.status).toBe(200);
        problemsOf(second, 500);
        expect(await app.log()).toEqual([expect.stringContaining('the hidden Row.password')]);
      });
    });

    it('shares a cache between processes, once each knows the classes of a route', async () => {
      const [one, other] = [await start('caches', 'asJson'), await start('caches', 'secondProcess')];
      expect(await one.jsonOf('/outside/typed')).toEqual(await other.jsonOf('/outside/typed'));
      const { call } = await one.jsonOf('/alone/instance');
      const answers = [other, one, other].map((each) => () => each.jsonOf('/alone/instance'));
      for (const answer of answers) expect(await answer()).toEqual({ call: call + 1 });
    });

    it('gives the first answer again from a global cache', async () => {
      const { call } = await start('caches', 'everywhere');
      for (const path of ['/global/typed', '/global/untyped'].map((each) => `${each}?${platform}`)) {
        const [first, second] = [await call(path), await call(path)];
        expect([second.status, second.text]).toEqual([200, first.text]);
      }
    });

    describe("under unknownKeys: 'reject', a class without fields", () => {
      serve('inputs', 'strict');
      const json = { ownerId: 9 };

      it('takes no key', async () => {
        expect(problemsOf(await app.call('/whole', { json }), 400)).toEqual(['#/ownerId unknown_key']);
        expect(problemsOf(await app.call('/part', { json: { renewal: json } }), 400)).toEqual([
          '#/renewal/ownerId unknown_key',
        ]);
        expect(problemsOf(await app.call('/query?ownerId=9'), 400)).toEqual(['#/ownerId unknown_key']);
        problemsOf(await app.call('/whole', { json: [json] }), 400);
      });

      it('takes an empty object, nothing, or a scalar under a key', async () => {
        expect(await app.jsonOf('/whole', { json: {} })).toEqual({ body: {} });
        expect((await app.call('/whole', { method: 'POST' })).status).toBe(201);
        expect(await app.jsonOf('/by/a?other=b')).toEqual({ id: 'a', other: 'b' });
      });

      it('is left to a schema of its own, or to the options of its route', async () => {
        expect([await app.jsonOf('/schema', { json }), await app.jsonOf('/lenient', { json })]).toEqual([json, json]);
      });
    });

    it('reads the keys of a body without a parser', async () => {
      const { call, jsonOf } = await start('inputs', 'withoutParser');
      const json = { user: { name: 'ada' }, friend: { name: 'bo' }, note: 'hi' };
      expect(await jsonOf('/', { json })).toEqual(json);
      expect(problemsOf(await call('/', { json: { ...json, user: { name: 1 } } }), 400)).toEqual(['#/user/name type']);
      expect(problemsOf(await call('/', { body: '{"user"' }), 400)).toEqual(['# syntax']);
    });

    it('names at start-up all that it will not check, and offers the safe choice first', async () => {
      expect((await start('inputs', 'unchecked')).warnings).toEqual([
        expect.stringMatching(/^Unchecked\.list takes a list/),
        expect.stringMatching(/^Requests cannot set Article\.createdBy or Article\.note: .*@Exclude.*@Allow/),
        expect.stringMatching(/^A Named from a custom parameter .* in Unchecked\.first, Unchecked\.second\. /),
        expect.stringContaining('message handlers: Unchecked.message. '),
        expect.stringContaining('gateway handlers: Live.chat. '),
        expect.stringContaining('GraphQL resolvers: Live.users. '),
      ]);
    });

    it.each([
      ['byUri', '', 'v'],
      ['belowPrefix', '/api/v2', 'v'],
      ['byBareUri', '/1', ''],
    ])('takes the version that Nest routed by, whatever else the path holds: %s', async (name, root, prefix) => {
      const { jsonOf } = await start('inputs', name);
      for (const path of ['/v1/cats', '/v1/v2/kittens/v1']) {
        expect(await jsonOf(`${root}/${prefix}1${path}`)).toEqual({ v1: 'Tom' });
        expect(await jsonOf(`${root}/${prefix}2${path}`)).toEqual({ v2: 'Tom' });
        expect(await jsonOf(root + path)).toEqual({ name: 'Tom' });
      }
    });

    it('ignores Api-Version until an option or a class speaks of versions', async () => {
      const { call } = await start('inputs', 'unversioned');
      for (const version of ['latest', '2']) {
        const { status, headers } = await call('/', { headers: { 'api-version': version }, json: { name: 'ada' } });
        expect([status, headers['api-version'], headers.vary]).toEqual([201, undefined, undefined]);
      }
      const { json, headers } = await call('/', { headers: { 'api-version': '1' } });
      expect([json, headers['api-version'], headers.vary]).toEqual([{ v1: 'Tom' }, '1', 'Api-Version']);
    });
  });
}
