// What whole applications must do on every version of Nest.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { problemsOf, send, type Sent } from '../../support/http';
import { openApiErrorsOf } from '../../support/openapi';
import { BODIES } from '../shared/http/bodies';
import { startHost } from './host';

const v1 = { 'api-version': '1' };
const reference = (name: string) => ({ $ref: `#/components/schemas/${name}` });
const schemaIn = (holder: any) => holder.content['application/json'].schema;

/** @param preloaded A package that the applications load before all others. */
export function testApplications(environment: string, preloaded?: string) {
  let host: ReturnType<typeof startHost>;
  beforeAll(() => void (host = startHost(environment, preloaded)));
  afterAll(() => host.stop());

  it('can be imported beside Nest from an ES module', () => {
    const file = join(host.project, 'imports.mjs');
    const imports = `import { ClasswireModule, PartialType } from 'classwire/nest'; import '@nestjs/swagger';`;
    writeFileSync(file, `${imports} console.log(ClasswireModule.name, typeof PartialType(class A {}));`);
    expect(execFileSync(process.execPath, [file], { encoding: 'utf8' })).toBe('ClasswireModule function\n');
  });

  it('coerces the fields beside an uploaded file', async () => {
    const body = new FormData();
    body.set('page', '3');
    body.set('file', new Blob(['four']));
    const response = await fetch(`${await host.start('users', 'uploads', 'express')}/uploads`, {
      method: 'POST',
      body,
    });
    expect(await response.json()).toEqual({ size: 4, search: { page: 3, ids: [] } });
  });

  it('does not start with the module imported twice', async () => {
    await expect(host.start('users', 'twice', 'express')).rejects.toThrow('ClasswireModule is imported twice.');
  });

  it("does not start with a ParseArrayPipe that would pass over classwire's decorators", async () => {
    const error = await host.start('entities', 'batches', 'express').catch(String);
    expect(error).toContain("Batches.badges: ParseArrayPipe does not know classwire's decorators on Badge.");
    expect(error).toContain("Batches.books: ParseArrayPipe does not know classwire's decorators on Badge.");
  });

  describe('an application whose classes are only in part decorated', () => {
    let url: string;
    let warnings: string[];
    beforeAll(async () => {
      url = await host.start('entities', 'books', 'express');
      warnings = (await send(`${url}/log`)).json;
    });

    it('does not read undecorated properties, and names them once at start-up', async () => {
      const json = { title: 't', subtitle: 's', isbn: 'i', ownerId: 1, cover: { colour: 'red', width: 1 } };
      expect((await send(`${url}/books`, { json })).json).toEqual({ title: 't', cover: { colour: 'red' } });
      expect(warnings.map((warning) => warning.split(':')[0])).toEqual([
        'Requests cannot set CreateBook.isbn or CreateBook.subtitle',
        'Requests cannot set Cover.width',
        'Requests cannot set any property of Shelf',
      ]);
    });

    it('answers with the HttpException of an asynchronous validator, or of a function among the options', async () => {
      expect(await send(`${url}/books`, { json: { title: 'taken' } })).toMatchObject({
        status: 409,
        json: { message: 'That title is taken.' },
      });
      expect((await send(`${url}/books/authors`, { headers: { 'x-token': 'expired' } })).status).toBe(401);
      problemsOf(await send(`${url}/books`, { json: { title: 'down' } }), 500);
      expect((await send(`${url}/log`)).json).toEqual(['Error: The database is down.']);
    });

    it("writes the keys of a row that the type of @SerializeOptions does not hide, whatever the compiler's target", async () => {
      expect((await send(`${url}/books/authors`)).json).toEqual([{ id: 1, plan: 'free' }]);
    });

    it('keeps what @ApiProperty says of the members that are written by their value', async () => {
      const { schemas } = (await send(`${url}/document`)).json.components;
      expect(schemas.Author).toEqual({
        type: 'object',
        properties: {
          id: { type: 'number' },
          plan: { type: 'string', enum: ['free', 'paid'] },
          badges: { type: 'array', items: reference('Badge') },
          joined_at: { type: 'string', format: 'date-time' },
        },
        required: ['plan', 'joined_at', 'id'],
      });
      expect(Object.keys(schemas.Badge.properties)).toEqual(['badge_name', 'isGold']);
      expect(schemas.Review.properties).toEqual({ stars: { type: 'number', minimum: 1 } });
    });
  });

  describe.each(['express', 'fastify'])('on %s', (platform) => {
    describe('an application written for classwire', () => {
      let url: string;
      let warnings: string[];
      const call = (path: string, sent?: Sent) => send(url + path, sent);
      const jsonOf = async (path: string, sent?: Sent) => (await call(path, sent)).json;
      beforeAll(async () => {
        url = await host.start('users', 'users', platform);
        warnings = await jsonOf('/log');
      });

      it("reads and writes in the request's version", async () => {
        const answer = await call('/users', { headers: v1, json: { user_name: 'bo' } });
        expect(answer).toMatchObject({ status: 201, text: '{"id":7,"user_name":"bo"}' });
        expect(answer.headers).toMatchObject({
          ...v1,
          vary: 'Api-Version, Accept',
          'content-type': 'application/json; charset=utf-8',
        });
        problemsOf(await call('/users/one', { headers: { 'api-version': '9' } }), 400);
      });

      it('gives handlers instances, whose protected fields are never set', async () => {
        const json = { id: 1, name: 'bo', role: 'boss', other: 1 };
        const expected = { isUser: true, id: 7, name: 'bo', role: 'member', password: 'secret' };
        expect(await jsonOf('/users/seen', { json })).toEqual(expected);
        expect(await jsonOf('/users/seen', { json, headers: { 'x-roles': '*' } })).toEqual(expected);
        expect((await jsonOf('/users/seen', { json, headers: { 'x-roles': 'admin' } })).role).toBe('boss');
      });

      it('answers bad bodies with problem details', async () => {
        const post = (sent: Sent) => call('/users', sent);
        expect(problemsOf(await post({ json: { name: 1 } }), 400)).toEqual(['#/name type']);
        expect(problemsOf(await post({ json: { name: '', email: 'no' } }), 400)).toEqual(['#/email constraint']);
        expect(problemsOf(await post({ body: '{"name"' }), 400)).toEqual(['# syntax']);
        expect(problemsOf(await post({ method: 'POST' }), 400)).toEqual(['#/name required']);
        expect(problemsOf(await post({ body: Buffer.from('{"name":"\xe9"}', 'latin1') }), 400)).toEqual(['# encoding']);
        problemsOf(await post({ body: 'x', headers: { 'content-type': 'text/plain' } }), 415);
        problemsOf(await post({ body: 'x', headers: { 'content-type': 'image/png' } }), 415);
        problemsOf(await post({ json: { name: 'x'.repeat(1024 * 1024) } }), 413);
        expect((await post({ json: { name: 'x'.repeat(500_000) } })).status).toBe(201);
      });

      it.each(BODIES)('reads %s', async (_name, type, body, text) => {
        expect(await jsonOf('/other/caption', { headers: { 'content-type': type }, body })).toEqual({ text });
      });

      it('names the cause when a body cannot be decoded', async () => {
        expect((await call('/users', { body: gzipSync('{}') })).text).toContain('compressed with gzip');
        const labelled = (charset: string, body: string) =>
          call('/users', { headers: { 'content-type': `application/json; charset=${charset}` }, body });
        problemsOf(await labelled('nope', '{}'), 415);
        expect(problemsOf(await labelled('latin1', '{'), 400)).toEqual(['# syntax']);
        problemsOf(await labelled('latin1', `"${'x'.repeat(1024 * 1024)}"`), 413);
      });

      it("lets the application's filters answer instead", async () => {
        expect(await call('/users/filtered', { json: {} })).toMatchObject({
          status: 422,
          json: [{ pointer: '#/name' }],
        });
        expect(await jsonOf('/users/missing')).toEqual({ message: 'Not Found', statusCode: 404 });
      });

      it('reads lists, parts of a body, forms, XML and exact integers', async () => {
        expect(problemsOf(await call('/users/batch', { json: [{ name: 'a' }, {}] }), 400)).toEqual([
          '#/1/name required',
        ]);
        expect(problemsOf(await call('/users/nested', { json: { user: {} } }), 400)).toEqual(['#/user/name required']);
        expect(await jsonOf('/users/nested', { json: { user: { name: 'a' } } })).toEqual({ id: 7, name: 'a' });
        const form = { 'content-type': 'application/x-www-form-urlencoded' };
        expect(await jsonOf('/users', { headers: form, body: 'name=a' })).toEqual({ id: 7, name: 'a' });
        const xml = { 'content-type': 'text/xml', accept: 'application/xml' };
        expect((await call('/users', { headers: xml, body: '<u><name>a</name></u>' })).text).toContain('<id>7</id>');
        const big = '{"total":12345678901234567891}';
        expect((await call('/other/ledger', { body: big })).text).toBe(big);
      });

      it('reads a mapped type, and only what was sent under partial', async () => {
        const sent = { method: 'PATCH', json: { id: 1, email: 'a@example.com' } };
        expect(await jsonOf('/users', sent)).toEqual({
          id: 7,
          email: 'a@example.com',
          role: 'member',
          password: 'secret',
        });
        expect(await jsonOf('/users/sent', sent)).toEqual({ email: 'a@example.com' });
      });

      it('coerces queries and single parameters', async () => {
        expect(await jsonOf('/users/search?page=2&ids[]=3')).toEqual({ isSearch: true, page: 2, ids: [3] });
        expect(problemsOf(await call('/users/search?page=x'), 400)).toEqual(['#/page type']);
        expect(await jsonOf('/users/by/3')).toEqual({ id: 3, n: 5 });
        expect(await jsonOf('/users/by/3?n=1&on=2024-06-20')).toEqual({ id: 3, n: 1, year: 2024 });
        expect(problemsOf(await call('/users/by/3x'), 400)).toEqual(['#/id type']);
      });

      it('leaves a parameter to its own pipe, and an untyped body as it is', async () => {
        expect(await jsonOf('/users/named/bo')).toEqual({ id: 7, name: 'bo' });
        expect(await jsonOf('/other/any', { json: { a: 1 } })).toEqual([{ a: 1 }, { a: 1 }]);
        expect(await jsonOf('/other/skipped', { json: { id: 'x' } })).toEqual({ id: 'x' });
      });

      it('warns of a body class without fields', () => {
        expect(warnings).toEqual([expect.stringMatching(/^Other.bare takes a Bare, .* passed on unchecked/)]);
      });

      it("writes rows as @Returns says, in the route's groups and the request's", async () => {
        expect(await jsonOf('/users')).toEqual([{ id: 1, name: 'row' }]);
        expect(await jsonOf('/users', { headers: { 'x-roles': 'admin' } })).toEqual([
          { id: 1, name: 'row', role: 'owner' },
        ]);
        expect(await jsonOf('/users/roles')).toEqual([{ role: 'owner' }]);
      });

      it('keeps @Accepts and @Returns under a decorator that replaces the handler', async () => {
        expect(await jsonOf('/users/traced', { json: [{ id: 1, name: 'bo' }] })).toEqual([{ id: 7, name: 'bo' }]);
      });

      it("keeps that type inside an interceptor's envelope, and for what a cache returns", async () => {
        expect(await jsonOf('/users/wrapped')).toEqual({ data: [{ id: 1, name: 'row' }], ok: true });
        expect(await jsonOf('/users/page')).toEqual({ data: [{ id: 1, name: 'row' }] });
        expect(await jsonOf('/users/cached')).toEqual([{ id: 1, name: 'row' }]);
      });

      it('serializes observables, request-scoped controllers, passthrough responses and events', async () => {
        expect(await jsonOf('/users/one')).toEqual({ id: 7, name: 'ada' });
        expect(await jsonOf('/scoped', { json: { name: 'bo' } })).toEqual({ id: 7, name: 'bo' });
        expect(await call('/other/passthrough')).toMatchObject({
          status: 202,
          text: '{"id":7,"name":"ada"}',
          headers: { vary: 'Origin, Api-Version, Accept' },
        });
        expect((await call('/other/events', { headers: v1 })).text).toMatch(
          /event: joined\n[^]*data: \{"id":7,"user_name":"ada"\}\n/,
        );
      });

      it('refuses a bad query before it starts to send events, in the view that the guards have found', async () => {
        expect((await call('/other/feed?page=2')).text).toContain('data: {"page":2,"ids":[]}\n');
        expect(problemsOf(await call('/other/feed?page=x'), 400)).toEqual(['#/page type']);
        expect((await call('/other/feed?deleted=x')).status).toBe(200);
        const asAdmin = await call('/other/feed?deleted=x', { headers: { 'x-roles': 'admin' } });
        expect(problemsOf(asAdmin, 400)).toEqual(['#/deleted type']);
      });

      it('passes text, files, redirects and raw responses through', async () => {
        expect((await call('/other/text')).text).toBe('plain');
        expect(await call('/other/nothing')).toMatchObject({ status: 200, text: '' });
        expect(await call('/other/file')).toMatchObject({
          text: 'a,b',
          headers: { 'content-type': expect.stringMatching(/^text\/csv/) },
        });
        expect(await call('/other/raw')).toMatchObject({ status: 202, text: 'raw' });
        expect(await call('/other/moved')).toMatchObject({ status: 301, headers: { location: '/b' } });
        expect((await call('/other/raw', { headers: v1, json: { user_name: 'bo' } })).text).toBe('bo');
        // Only Fastify can send a bare stream.
        if (platform === 'fastify') expect((await call('/other/stream')).text).toBe('a,b');
      });

      it('answers a failure to write with a 500 that reveals nothing, and logs it', async () => {
        await call('/log');
        const answer = await call('/users/broken');
        expect(problemsOf(answer, 500)).toEqual([]);
        expect(answer.json.detail).toBe('The server could not complete the request.');
        expect(await jsonOf('/log')).toEqual([expect.stringMatching(/^SerializationError: \$\.name/)]);
      });

      it('provides the serializer, with its plugins', async () => {
        expect((await call('/users/injected')).text).toBe('false');
      });

      it('keeps concurrent requests apart', async () => {
        const requests = Array.from({ length: 24 }, async (_, index) => {
          const [isOld, isAdmin, isOwner] = [index & 1, index & 2, index & 4];
          const name = { [isOld ? 'user_name' : 'name']: 'x'.repeat(index) };
          const headers = { ...(isOld && v1), 'x-roles': isAdmin ? 'admin' : '', 'x-user': isOwner ? 'ada' : 'bob' };
          expect(await jsonOf('/users/slow', { headers, json: { ...name, role: 'boss' } })).toEqual([
            { id: 7, ...name, ...(isAdmin && { role: 'boss' }) },
            isOwner ? { text: 'mine' } : {},
          ]);
        });
        await Promise.all(requests);
      });

      it('keeps them apart when an interceptor resumes one from within another', async () => {
        const post = (name: string, roles: string) =>
          jsonOf('/users/paired', { headers: { 'x-roles': roles }, json: { name, role: 'boss' } });
        expect(await Promise.all([post('ada', 'admin'), post('bo', '')])).toEqual([
          { isUser: true, name: 'ada', role: 'boss' },
          { isUser: true, name: 'bo', role: 'member' },
        ]);
      });

      it('has a valid Swagger document for each version and set of groups', async () => {
        const { nests, ...documents } = await jsonOf('/documents');
        expect(await openApiErrorsOf(documents.admin)).toBeUndefined();
        expect(JSON.stringify([nests, documents])).not.toContain('x-classwire');

        const keysOf = (name: string) =>
          Object.values<any>(documents).map(({ components }) =>
            Object.keys(components.schemas[name].properties).join(),
          );
        expect(keysOf('User')).toEqual(['id,user_name', 'id,name,email', 'id,name,email,role']);
        expect(keysOf('UserInput')).toEqual(['user_name,password', 'name,email,password', 'name,email,role,password']);
        expect([documents.v1.info.version, documents.v2.info.version]).toEqual(['1', '2']);
      });

      it('describes bodies, queries and responses in it', async () => {
        const { paths, components } = (await jsonOf('/documents')).v2;
        const { get, post } = paths['/users'];
        expect(schemaIn(post.requestBody)).toEqual(reference('UserInput'));
        expect(schemaIn(post.responses[201])).toEqual(reference('User'));
        expect(schemaIn(get.responses[200])).toEqual({ type: 'array', items: reference('User') });
        expect(schemaIn(paths['/users/one'].get.responses[200])).toEqual(reference('User'));
        expect(Object.keys(post.responses[400].content)).toEqual(['application/problem+json']);
        expect(get.parameters).toMatchObject([
          { name: 'page', in: 'query', required: false, description: 'From 1.', schema: { type: 'integer' } },
          { name: 'ids', in: 'query', schema: { type: 'array' } },
          { name: 'Api-Version', in: 'header', schema: { enum: ['2'] } },
        ]);
        expect(components.schemas.UserInput.properties.email).toMatchObject({
          format: 'email',
          description: 'Where to write.',
        });
        expect(components.schemas).not.toHaveProperty('UpdateUser');
      });
    });

    it('works without a default version or a parser, inside a global envelope', async () => {
      const url = `${await host.start('users', 'strict', platform)}/users`;
      problemsOf(await send(url, { method: 'DELETE' }), 400);
      expect((await send(url, { method: 'DELETE', headers: v1 })).json).toEqual({ data: 1, ok: true });
      expect((await send(url, { headers: v1 })).json).toEqual({ data: [{ id: 1, user_name: 'row' }], ok: true });
      expect((await send(url, { headers: v1, json: { user_name: 'bo' } })).json.data).toEqual({
        id: 7,
        user_name: 'bo',
      });
      problemsOf(await send(url, { headers: v1, json: { user_name: 'x'.repeat(100) } }), 413);
    });

    it('works in a testing module', async () => {
      const name = 'x'.repeat(200_000);
      const answer = await send(`${await host.start('users', 'testing', platform)}/users`, { json: { name } });
      expect(answer.json).toEqual({ id: 7, name });
    });

    describe("Nest's own versioning", () => {
      it.each<[string, (version: string) => [string, Sent['headers']], string]>([
        ['uri', (name) => [`/v${name}/cats`, { 'api-version': '2' }], 'Api-Version'],
        ['header', (name) => ['/cats', { 'x-version': name }], 'Api-Version, X-Version'],
        ['mediaType', (name) => ['/cats', { accept: `application/json;v=${name}` }], 'Api-Version, Accept'],
        ['custom', (name) => ['/cats', { 'x-pin': name }], 'Api-Version'],
      ])('by %s chooses the view, and the routes of each document', async (kind, requestFor, vary) => {
        const url = await host.start('versioned', kind, platform);
        const documents = (await send(`${url}/documents`)).json;
        for (const [index, key] of ['v1', 'v2', 'name'].entries()) {
          const name = `${index + 1}`;
          const [path, headers] = requestFor(name);
          const answer = await send(url + path, { headers });
          expect([answer.json, answer.headers['api-version']]).toEqual([{ [key]: 'Tom' }, name]);
          expect(answer.headers.vary!.toLowerCase().split(', ').sort()).toEqual(vary.toLowerCase().split(', ').sort());

          const { paths, components } = documents[index];
          expect(Object.keys(paths)).toEqual([path, '/neutral']);
          expect(paths[path].get.operationId).toMatch(name === '3' ? /^NewCats/ : /^Cats/);
          expect(Object.keys(components.schemas.Cat.properties)).toEqual([key]);
        }
        expect((await send(`${url}/neutral`, { headers: v1 })).json).toEqual({ v1: 'Tom' });
      });

      it('must use published versions', async () => {
        await expect(host.start('versioned', 'unpublished', platform)).rejects.toThrow(
          'NewCats.one: "3" is not a published version.',
        );
      });
    });

    describe('an application written for ValidationPipe and ClassSerializerInterceptor', () => {
      const urls: string[] = [];
      const both = (path: string, sent?: Sent) => Promise.all(urls.map((url) => send(`${url}/members${path}`, sent)));
      const member = { email: ' Bo@Example.com ', password: 'long enough' };
      beforeAll(async () => {
        for (const name of ['before', 'after']) urls.push(await host.start('legacy', name, platform));
      });

      it.each<[string, Sent?]>([
        ['', {}],
        ['?limit=5&q=a&other=1', {}],
        ['/admin', {}],
        ['/rows', {}],
        ['/flag?on=true&name=a', {}],
        ['/flag', {}],
        ['/parsed/4', {}],
        ['/4', {}],
        ['', { json: member }],
        ['', { json: { ...member, id: 9, plan: 'paid', tags: ['a'], address: { city: 'Oslo', zip: 1 } } }],
        ['', { json: { ...member, tags: null } }],
        ['', { method: 'PATCH', json: { tags: ['a'] } }],
        ['', { method: 'PATCH' }],
      ])('answers /members%s %j as before the switch', async (path, sent) => {
        const [before, after] = (await both(path, sent)).map(({ status, headers, json, text }) => ({
          status,
          type: headers['content-type'],
          hasEtag: 'etag' in headers,
          body: json || text,
        }));
        expect(before.status).toBeLessThan(300);
        expect(after).toEqual(before);
      });

      it.each<[string, Sent]>([
        ['?limit=99', {}],
        ['', { json: { ...member, email: 'no' } }],
        ['', { json: { ...member, password: 'short', plan: 'gold' } }],
      ])('refuses /members%s %j with the same messages', async (path, sent) => {
        const [before, after] = await both(path, sent);
        problemsOf(after, before.status);
        expect(after.json.errors.map(({ detail }) => detail)).toEqual(before.json.message);
      });

      it('does not start with a global pipe or interceptor left over, and names the line to remove', async () => {
        const error = await host.start('legacy', 'leftInMain', platform).catch(String);
        expect(error).toContain('Remove app.useGlobalPipes(new ValidationPipe(…)), or the APP_PIPE provider');
        expect(error).toContain('Remove app.useGlobalInterceptors(new ClassSerializerInterceptor(…)), or the APP_INT');
        await expect(host.start('legacy', 'leftAsProvider', platform)).rejects.toThrow('APP_PIPE');
      });

      it('reports every mistake of a route at start-up, unless the route is skipped', async () => {
        const error = await host.start('legacy', 'leftOnRoute', platform).catch(String);
        expect(error).toContain('Local.create: Remove ValidationPipe from @UsePipes()');
        expect(error).toContain('Local.create: Remove @UseInterceptors(ClassSerializerInterceptor)');
        expect(error).toContain('Remove "excludePrefixes"');
        expect(error).toContain('Local.create: Untyped.items is a list with no item type.');
        const answer = await send(`${await host.start('legacy', 'skipped', platform)}/local`, { json: {} });
        expect([answer.json.id, answer.json.password]).toEqual([1, undefined]);
      });
    });
  });
}
