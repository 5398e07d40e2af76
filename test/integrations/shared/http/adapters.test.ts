import { once } from 'node:events';
import { connect } from 'node:net';
import { setTimeout } from 'node:timers/promises';
import { IsEmail, ValidateBy } from 'class-validator';
import { Expose, Field, Groups, ReadOnly, SerializedName, Serializer, Since, Type, WriteOnly, t } from 'classwire';
import { classValidator } from 'classwire/class-validator';
import { xml } from 'classwire/xml';
import { problemsOf, send, type Sent } from '../../../support/http';
import { headerOf, SERVERS, type Handlers, type Running } from './servers';

class User {
  @ReadOnly() id: number = 7;
  @SerializedName('user_name', { until: '1.x' }) name!: string;
  @Since('2.0') @Type(() => [String]) tags: string[] = [];
  @Groups('admin') role: string = 'member';
  @Groups('detail') bio: string = 'none';
  @WriteOnly() password: string = 'secret';
}

class Search {
  @Type(() => t.int) page = 1;
  @Field({ optional: true }) open?: boolean;
  @Type(() => [Number]) ids: number[] = [];
}

class Note {
  @Expose({ serialize: (note, viewer) => note.owner === viewer }) text: string = 'mine';
  owner = 'ada';
}

class Ledger {
  @Type(() => t.bigint('number')) total!: bigint;
}

class SignUp {
  @IsEmail()
  @ValidateBy({
    name: 'isFree',
    async: true,
    validator: { validate: async (email) => email !== 'taken@example.com' },
  } as any)
  email!: string;
}

const ada = () => Object.assign(new User(), { name: 'ada' });
const VERSIONS = ['1.0', '2.0'];

describe.each(SERVERS)('$name', ({ name, start, seesBytes }) => {
  let deleted = 0;
  const reported: any[] = [];
  const handlers: Handlers = {
    '/user': () => ({ value: ada() }),
    '/detail': () => ({ value: ada(), groups: ['detail'] }),
    '/row': () => ({ value: [{ id: 1, name: 'row', tags: [], role: 'x', hash: 'h' }], type: [User] }),
    '/envelope': () => ({ value: { data: [ada()] } }),
    '/headers': () => ({ value: ada(), headers: { Vary: 'Origin', 'Content-Type': 'application/vnd.x+json' } }),
    '/nothing': () => ({ value: null, status: 204 }),
    '/void': () => ({ value: undefined, status: 204 }),
    '/relayed': () => ({ value: 'a longer text', headers: { 'Content-Length': '3' } }),
    '/broken': () => ({ value: Object.assign(ada(), { name: { token: 'hunter2' } }), status: 201 }),
    '/users': async (reads) => ({ value: await reads.deserialize(User), status: 201 }),
    '/stored': async (reads) => ({ value: [Object.entries(await reads.deserialize(User))] }),
    '/patch': async (reads) => ({ value: await reads.deserialize(User, { into: ada() }) }),
    '/twice': async (reads) => ({ value: [await reads.deserialize(User), await reads.deserialize(User)] }),
    '/counts': async (reads) => ({ value: await reads.deserialize(t.record(Number)), type: t.record(Number) }),
    '/ledger': async (reads) => ({ value: await reads.deserialize(Ledger) }),
    '/sign-up': async (reads) => ({ value: (await reads.deserialize(SignUp)).email }),
    '/mistake': async (reads) => ({ value: await reads.deserialize(class Bare {}) }),
    '/search': async (reads) => ({ value: await reads.deserializeQuery(Search) }),
    '/delete': () => ({ value: ++deleted }),
    '/slow': async (reads) => {
      const user = await reads.deserialize(User);
      await setTimeout(user.name.length % 7);
      return { value: [user, new Note()] };
    },
  };
  let open: Running, strict: Running, plain: Running;
  const call = (path: string, sent?: Sent) => send(open.url + path, sent);

  beforeAll(async () => {
    open = await start(
      {
        serializer: new Serializer({ versions: VERSIONS, version: '2.0', plugins: [classValidator()] }),
        groups: (request) => (headerOf(request, 'x-root') ? '*' : headerOf(request, 'x-roles')?.split(',')),
        context: (request) => headerOf(request, 'x-user'),
        formats: [xml()],
        bodyLimit: 1000,
        onError: (error) => reported.push(error),
      },
      handlers,
    );
    strict = await start(
      {
        serializer: new Serializer({ versions: VERSIONS }),
        requireTypes: true,
        onError: (error) => reported.push(error),
      },
      handlers,
    );
    plain = await start(
      {
        version: (request) => headerOf(request, 'x-pin'),
        groups: (request) => headerOf(request, 'x-roles') as any,
        onError: (error) => reported.push(error),
      },
      handlers,
    );
  });
  beforeEach(() => void (reported.length = 0));
  afterAll(() => Promise.all([open, strict, plain].map((each) => each.close())));

  describe('versions', () => {
    it('reads and writes the version that the header names, and echoes it as published', async () => {
      const answer = await call('/users', { headers: { 'api-version': 'v1' }, json: { user_name: 'é' } });
      expect(answer).toMatchObject({ status: 201, text: '{"id":7,"user_name":"é"}' });
      expect(answer.headers).toMatchObject({
        'api-version': '1.0',
        vary: 'Api-Version, Accept',
        'content-type': 'application/json; charset=utf-8',
      });
    });

    it("falls back on the serializer's own", async () => {
      const answer = await call('/user');
      expect([answer.json, answer.headers['api-version']]).toEqual([{ id: 7, name: 'ada', tags: [] }, '2.0']);
    });

    it.each(['3.0', 'latest', '1.0, 2.0', '<b>'])('refuses %s without repeating it', async (version) => {
      const answer = await call('/user', { headers: { 'api-version': version } });
      expect(problemsOf(answer, 400)).toEqual([]);
      expect(answer.json.detail).toBe('The API version is unknown. Use 1.0 or 2.0.');
      expect(answer.headers['api-version']).toBeUndefined();
    });

    it('refuses a request without one where there is no default', async () => {
      const answer = await send(`${strict.url}/user`);
      problemsOf(answer, 400);
      expect(answer.json.detail).toBe('Name an API version in the Api-Version header. Use 1.0 or 2.0.');
      expect(answer.headers.vary).toBe('Api-Version');
    });

    it('refuses before a handler can change anything', async () => {
      problemsOf(await send(`${strict.url}/delete`, { method: 'DELETE' }), 400);
      expect(deleted).toBe(0);
    });

    it('asks the function in place of the header', async () => {
      const answer = await send(`${plain.url}/user`, { headers: { 'x-pin': '1.5', 'api-version': '2.0' } });
      expect([answer.json, answer.headers['api-version']]).toEqual([{ id: 7, user_name: 'ada' }, '1.5']);
    });
  });

  describe('groups', () => {
    const keysOf = async (path: string, headers = {}) => Object.keys((await call(path, { headers })).json).join();

    it("adds the request's to the route's, which default to Default", async () => {
      expect(await keysOf('/user')).toBe('id,name,tags');
      expect(await keysOf('/user', { 'x-roles': 'admin' })).toBe('id,name,tags,role');
      expect(await keysOf('/detail')).toBe('bio');
      expect(await keysOf('/detail', { 'x-roles': 'admin' })).toBe('role,bio');
    });

    it('takes * for the wildcard only when the function returns it by itself', async () => {
      expect(await keysOf('/user', { 'x-roles': '*' })).toBe('id,name,tags');
      expect(await keysOf('/user', { 'x-root': 'yes' })).toBe('id,name,tags,role,bio');
    });

    it('fails when the function returns a bare name', async () => {
      problemsOf(await send(`${plain.url}/user`, { headers: { 'x-roles': 'admin' } }), 500);
      expect(reported[0].message).toBe(`The "groups" function must return a list of names or '*', not a string.`);
    });

    it('never sets a protected field', async () => {
      const stored = async (headers) =>
        Object.fromEntries((await call('/stored', { headers, json: { id: 1, name: 'x', role: 'boss' } })).json[0]);
      expect(await stored({})).toMatchObject({ id: 7, role: 'member' });
      expect(await stored({ 'x-roles': 'admin' })).toMatchObject({ id: 7, role: 'boss' });
    });

    it('keeps concurrent requests apart', async () => {
      const requests = Array.from({ length: 24 }, async (_, index) => {
        const [isOld, isAdmin, isOwner] = [index & 1, index & 2, index & 4];
        const name = { [isOld ? 'user_name' : 'name']: 'x'.repeat(index) };
        const headers = {
          'api-version': isOld ? '1.0' : '2.0',
          'x-roles': isAdmin ? 'admin' : 'guest',
          'x-user': isOwner ? 'ada' : 'bob',
        };
        expect((await call('/slow', { headers, json: name })).json).toEqual([
          { id: 7, ...name, ...(!isOld && { tags: [] }), ...(isAdmin && { role: 'member' }) },
          isOwner ? { text: 'mine' } : {},
        ]);
      });
      await Promise.all(requests);
    });
  });

  describe('bodies', () => {
    it('lists every issue with its pointer', async () => {
      const answer = await call('/users', { json: { tags: ['a', 2] } });
      expect(problemsOf(answer, 400)).toEqual(['#/name required', '#/tags/1 type']);
      expect(answer.json.errors[1].detail).toBe('expected a string, got a number');
      expect(answer.headers['api-version']).toBe('2.0');
    });

    it('escapes keys in pointers', async () => {
      const answer = await call('/counts', { body: '{"a/b~ c":"","\\ud800":""}' });
      expect(problemsOf(answer, 400)).toEqual(['#/a~1b~0%20c type', '#/%EF%BF%BD type']);
    });

    it('refuses broken JSON without quoting it', async () => {
      const answer = await call('/users', { body: '{"password": hunter2}' });
      expect(problemsOf(answer, 400)).toEqual(['# syntax']);
      expect(answer.text).not.toContain('hunter2');
    });

    it('does not parse a JSON string a second time', async () => {
      problemsOf(await call('/users', { json: '{"name":"ada"}' }), 400);
    });

    it('refuses an absent or empty body', async () => {
      expect(problemsOf(await call('/users', { method: 'POST' }), 400)).toEqual(['# required']);
      expect(problemsOf(await call('/users', { body: '' }), 400)).toEqual(['# required']);
    });

    it.each(['text/plain', 'application/x-www-form-urlencoded', 'application/jsonx', 'application/json; charset=nope'])(
      'refuses the content type %s',
      async (type) => {
        problemsOf(await call('/users', { headers: { 'content-type': type }, json: { name: 'ada' } }), 415);
      },
    );

    it.each(['application/merge-patch+json', 'Application/JSON; charset="UTF-8"'])('takes %s', async (type) => {
      const answer = await call('/patch', { headers: { 'content-type': type }, json: { tags: ['a'] } });
      expect(answer.json).toEqual({ id: 7, name: 'ada', tags: ['a'] });
    });

    it('takes a body at the limit, and refuses one byte more', async () => {
      const sized = (size: number) => `{"name":"${'x'.repeat(size - 11)}"}`;
      expect((await call('/users', { body: sized(1000) })).status).toBe(201);
      problemsOf(await call('/users', { body: sized(1001) }), 413);
    });

    it('counts a body that does not state its length', async () => {
      expect((await call('/users', { chunks: ['{"name":', '"ada"}'] })).status).toBe(201);
      problemsOf(await call('/users', { chunks: ['{"name":"', ...Array(20).fill('x'.repeat(100)), '"}'] }), 413);
    });

    it('stops at 1 MiB by default', async () => {
      const post = (size: number) => send(`${plain.url}/users`, { json: { name: 'x'.repeat(size) } });
      expect((await post(1024 * 1024 - 11)).status).toBe(201);
      problemsOf(await post(1024 * 1024 - 10), 413);
    });

    it('goes on serving a client whose large body it has refused', async () => {
      const text = JSON.stringify({ name: 'x'.repeat(2 * 1024 * 1024) });
      for (const sent of [{ body: text }, { chunks: [text] }]) {
        // Fastify closes the connection here, which may cut off a client that is still sending.
        const answer = await send(`${plain.url}/users`, sent).catch((error) => error);
        if (answer.code === undefined) problemsOf(answer, 413);
        else expect(name).toBe('Fastify');
        expect((await send(`${plain.url}/user`)).status).toBe(200);
      }
    });

    it('can be read twice', async () => {
      expect((await call('/twice', { json: { name: 'bo' } })).json.map(({ name }) => name)).toEqual(['bo', 'bo']);
    });

    it('keeps a big integer exact, or refuses it if a parser has rounded it', async () => {
      for (const headers of [{}, { 'Content-Encoding': 'identity' }] as Record<string, string>[]) {
        const answer = await call('/ledger', { body: '{"total":12345678901234567891}', headers });
        if (seesBytes) expect(answer.text).toBe('{"total":12345678901234567891}');
        else expect(problemsOf(answer, 400)).toEqual(['#/total value']);
      }
    });

    if (seesBytes) {
      it('refuses bytes that are not UTF-8', async () => {
        const answer = await call('/users', { body: Buffer.from('{"name":"\xe9"}', 'latin1') });
        expect(problemsOf(answer, 400)).toEqual(['# encoding']);
      });
    }

    it('waits for asynchronous constraints', async () => {
      expect((await call('/sign-up', { json: { email: 'new@example.com' } })).json).toBe('new@example.com');
      const answer = await call('/sign-up', { json: { email: 'taken@example.com' } });
      expect(problemsOf(answer, 400)).toEqual(['#/email constraint']);
    });

    it('outlives a client that hangs up halfway', async () => {
      const socket = connect(Number(new URL(open.url).port), '127.0.0.1');
      socket.end('POST /users HTTP/1.1\r\nHost: x\r\nContent-Type: application/json\r\nContent-Length: 99\r\n\r\n{"na');
      await once(socket.resume(), 'close');
      expect((await call('/user')).status).toBe(200);
      expect(reported).toEqual([]);
    });
  });

  describe('queries', () => {
    it.each([
      ['', { page: 1, ids: [] }],
      ['page=2&open=true&ids=5', { page: 2, open: true, ids: [5] }],
      ['page=&ids=1&ids=2', { page: 1, ids: [1, 2] }],
      ['ids[]=1&ids[]=2&page=3', { page: 3, ids: [1, 2] }],
      ['ids[1]=2&ids[0]=1&open=on', { page: 1, open: true, ids: [1, 2] }],
    ])('coerces ?%s', async (query, expected) => {
      expect((await call(`/search?${query}`)).json).toEqual(expected);
    });

    it('refuses what cannot be coerced', async () => {
      const answer = await call('/search?page=2x&open=maybe');
      expect(problemsOf(answer, 400)).toEqual(['#/page type', '#/open type']);
      expect(answer.json.detail).toBe('The query is not valid.');
    });
  });

  describe('responses', () => {
    const headers = { 'api-version': '1.0' };

    it('writes rows as the given type', async () => {
      expect((await send(`${strict.url}/row`, { headers })).json).toEqual([{ id: 1, user_name: 'row' }]);
    });

    it('sends a plain object unless types are required', async () => {
      expect((await call('/envelope', { headers })).json).toEqual({ data: [{ id: 7, user_name: 'ada' }] });
      problemsOf(await send(`${strict.url}/envelope`, { headers }), 500);
      expect(reported[0].message).toMatch(/requireTypes/);
    });

    it("adds to the handler's Vary, and keeps its name for the format", async () => {
      const answer = await call('/headers');
      expect(answer.headers.vary).toBe('Origin, Api-Version, Accept');
      expect(answer.headers['content-type']).toBe('application/vnd.x+json');
    });

    it('sends no body with a 204', async () => {
      expect(await call('/nothing')).toMatchObject({ status: 204, text: '' });
      expect(await call('/void')).toMatchObject({ status: 204, text: '' });
    });

    it('states the length of its own body', async () => {
      expect((await call('/relayed')).text).toBe('"a longer text"');
    });

    it.each([
      ['/broken', 'SerializationError'],
      ['/mistake', 'DefinitionError'],
    ])('answers %s with a 500 that reveals nothing, and reports it once', async (path, name) => {
      const answer = await call(path, { json: {} });
      expect(problemsOf(answer, 500)).toEqual([]);
      expect(answer.json.detail).toBe('The server could not complete the request.');
      expect(reported.map((error) => error.name)).toEqual([name]);
    });
  });

  describe('XML', () => {
    it.each([
      ['application/xml', 'application/xml'],
      ['text/xml', 'text/xml'],
      ['application/xhtml+xml', 'application/xml'],
      ['application/json;q=0.5, application/xml;q=0.8', 'application/xml'],
      ['*/*, application/xml', 'application/xml'],
      ['application/json;q=0, */*', 'application/xml'],
      ['application/xml;q=0.1, */*', 'application/json'],
      ['application/xml, application/json', 'application/json'],
      ['application/xml;q=0', 'application/json'],
      ['application/*', 'application/json'],
      ['image/png', 'application/json'],
    ])('answers Accept: %s with %s', async (accept, type) => {
      const answer = await call('/user', { headers: { accept } });
      expect(answer.headers['content-type']).toBe(`${type}; charset=utf-8`);
      expect(answer.text).toMatch(type.endsWith('xml') ? /^<\?xml[^]*<id>7<\/id>/ : /^\{"id":7/);
    });

    it.each(['application/xml', 'text/xml', 'application/vnd.user+xml'])('reads %s', async (type) => {
      const answer = await call('/users', { headers: { 'content-type': type }, body: '<u><name>é</name></u>' });
      expect(answer.json).toEqual({ id: 7, name: 'é', tags: [] });
    });

    it('honours the charset of the content type', async () => {
      const body = Buffer.from('<u><name>é</name></u>', 'latin1');
      const answer = await call('/users', { headers: { 'content-type': 'text/xml; charset=iso-8859-1' }, body });
      expect(answer.json.name).toBe('é');
    });

    it('is refused where it is not offered, and when it is broken', async () => {
      const sent = { headers: { 'content-type': 'application/xml', accept: 'application/xml' }, body: '<u>' };
      problemsOf(await send(`${plain.url}/users`, sent), 415);
      expect(problemsOf(await call('/users', sent), 400)).toEqual(['# syntax']);
    });
  });
});
