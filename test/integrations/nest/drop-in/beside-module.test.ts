import { Body, Controller, Get, Post, Query, Scope, SerializeOptions, Sse, UseInterceptors } from '@nestjs/common';
import { APP_INTERCEPTOR, APP_PIPE } from '@nestjs/core';
import * as ct from 'class-transformer';
import * as cv from 'class-validator';
import { map, of } from 'rxjs';
import { Field, Groups, SerializedName, Serializer, t, Transform, Type, WriteOnly } from 'classwire';
import { Accepts, ClassSerializerInterceptor, ClasswireModule, Returns, ValidationPipe } from 'classwire/nest';
import { xml } from 'classwire/xml';
import { outputOf } from '../../projects';
import { serve } from './serve';

class Moved {
  @SerializedName('old', { until: '1' })
  @Transform({ deserialize: (text: string) => `${text}<`, serialize: (text: string, who) => `${text}>${who}` })
  name: string = 'ada';
  @Groups('admin') notes: string = 'late';
  @WriteOnly() password: string = 'secret';
}

class Legacy {
  @cv.IsString() @ct.Transform(({ value }) => `${value}|`) name = 'eve';
  @cv.Allow() @ct.Expose({ groups: ['admin'] }) notes = 'late';
  @ct.Expose({ since: 2 }) get added() {
    return NaN;
  }
  _internal = 1;
}

const outer = (change: (value: any) => unknown) => ({ intercept: (_, next) => next.handle().pipe(map(change)) });

@Controller()
class Routes {
  @Post('moved') moved(@Body() body: Moved) {
    return body;
  }
  @Post('legacy') @SerializeOptions({ excludePrefixes: ['_'] }) legacy(@Body() body: Legacy) {
    return body;
  }
  @Post('list') @Accepts(() => [Moved]) list(@Body() body: Moved[]) {
    return body;
  }
  @Get('rows') @Returns(() => [Moved]) @UseInterceptors(outer((data) => ({ data }))) rows(@Query('n') _: number) {
    return [{ ...new Moved() }];
  }
  @Sse('events') @Returns({ groups: ['Default', 'admin'] }) events() {
    return of({ data: new Moved() });
  }
}

const withModule = (options = {}) =>
  ClasswireModule.forRoot({
    serializer: new Serializer({ versions: ['1', '2'] }),
    groups: (request) => [request.headers.role],
    context: () => 'me',
    ...options,
  });
const pipeOptions = { transform: true, errorHttpStatusCode: 422 } as const;
const interceptor = { provide: APP_INTERCEPTOR, useClass: ClassSerializerInterceptor };
const providers = [{ provide: APP_PIPE, useValue: new ValidationPipe(pipeOptions) }, interceptor];
const [v1, v2] = [{ 'api-version': '1' }, { 'api-version': '2', role: 'admin' }];

test("both drop-ins use the request's view, and nothing is transformed twice", async () => {
  const { send, url } = await serve({ imports: [withModule()], controllers: [Routes], providers });
  const body = { old: 'a', name: 'b', notes: 'mine' };
  expect(await send('/moved', body, v1)).toEqual([201, { old: 'a<>me' }]);
  expect(await send('/moved', body, v2)).toEqual([201, { name: 'b<>me', notes: 'mine' }]);
  expect(await send('/list', [body], v1)).toEqual([201, [{ old: 'a<>me' }]]);
  expect(await send('/legacy', { name: 'b', notes: 'mine' }, v1)).toEqual([201, { name: 'b||' }]);
  expect(await send('/legacy', { name: 'b', notes: 'mine' }, v2)).toEqual([
    201,
    { name: 'b||', notes: 'mine', added: null },
  ]);
  expect(await send('/rows?n=x', undefined, v1)).toEqual([200, { data: [{ old: 'ada>me' }] }]);

  const { headers } = await fetch(`${url}/rows`, { headers: v1 });
  expect([headers.get('api-version'), headers.get('vary')]).toEqual(['1', 'Api-Version']);
  const events = await (await fetch(`${url}/events`, { headers: v1 })).text();
  expect(events).toContain('data: {"old":"ada>me","notes":"late"}');
});

test("the pipe's error body takes the place of problem details, except for a version", async () => {
  const { send } = await serve({ imports: [withModule()], controllers: [Routes], providers });
  expect(await send('/moved', { old: 5 }, v1)).toEqual([
    422,
    { statusCode: 422, error: 'Unprocessable Entity', message: ['old: expected a string, got a number'] },
  ]);
  expect(await send('/moved', '{', v1)).toEqual([400, expect.objectContaining({ statusCode: 400 })]);
  expect(await send('/rows')).toEqual([400, expect.objectContaining({ detail: expect.stringMatching(/version/) })]);
});

test('an outer interceptor may copy the result, and an instance that it adds obeys the view', async () => {
  const copying = { provide: APP_INTERCEPTOR, useValue: outer((data) => ({ data: { ...data }, by: new Moved() })) };
  const { send } = await serve({ imports: [withModule()], controllers: [Routes], providers: [copying, ...providers] });
  expect(await send('/moved', {}, v1)).toEqual([201, { data: { old: 'ada>me' }, by: { old: 'ada>me' } }]);
});

test('a drop-in from a request-scoped factory checks what was sent', async () => {
  const useFactory = () => new ValidationPipe({ whitelist: true, forbidNonWhitelisted: true });
  const scoped = [{ provide: APP_PIPE, scope: Scope.REQUEST, useFactory }, interceptor];
  const { send } = await serve({ imports: [withModule()], controllers: [Routes], providers: scoped });
  expect(await send('/moved', { old: 'a' }, v1)).toEqual([201, { old: 'a<>me' }]);
  expect((await send('/moved', { other: 1 }, v1))[1].message).toEqual(['property other should not exist']);
});

test('another format stops start-up', async () => {
  const starting = serve({ imports: [withModule({ formats: [xml()] })], controllers: [Routes], providers });
  await expect(starting).rejects.toThrow('Routes.moved: ClassSerializerInterceptor serves JSON alone.');
});

test("a cache outside the interceptor stops start-up if views differ, and one inside serves each request's view", () => {
  const names = [
    '@nestjs/common',
    '@nestjs/core',
    '@nestjs/platform-express',
    '@nestjs/cache-manager',
    'rxjs',
    'class-transformer',
  ];
  const program = `
    import { CacheInterceptor, CacheModule } from '@nestjs/cache-manager';
    import { Controller, Get, Module, UseInterceptors } from '@nestjs/common';
    import { NestFactory } from '@nestjs/core';
    import { Field, Groups } from 'classwire';
    import { ClassSerializerInterceptor, ClasswireModule } from 'classwire/nest';

    async function answers(options, ...interceptors) {
      let calls = 0;
      class User {
        @Field() id: number = ++calls;
        @Groups('admin') notes: string = 'late';
      }
      @Controller() class Users {
        @Get() @UseInterceptors(...interceptors) get() { return new User(); }
      }
      @Module({ imports: [CacheModule.register({ ttl: 60000 }), ClasswireModule.forRoot(options)], controllers: [Users] })
      class Root {}
      const app = await NestFactory.create(Root, { logger: false, abortOnError: false, forceCloseConnections: true });
      try {
        await app.listen(0, '127.0.0.1');
        const get = async (role) => (await fetch(await app.getUrl(), { headers: { role } })).json();
        return [await get('admin'), await get('guest')];
      } catch (error) {
        return error.message;
      } finally {
        await app.close();
      }
    }
    (async () => {
      const groups = (request) => [request.headers.role];
      console.log(JSON.stringify([
        await answers({ groups }, CacheInterceptor, ClassSerializerInterceptor),
        await answers({ groups }, ClassSerializerInterceptor, CacheInterceptor),
        await answers({}, CacheInterceptor, ClassSerializerInterceptor),
      ]));
    })();`;
  expect(outputOf(Object.fromEntries(names.map((name) => [name, `nest-11/node_modules/${name}`])), program)).toEqual([
    expect.stringMatching(/^Users.get: CacheInterceptor comes before ClassSerializerInterceptor/),
    [{ id: 1, notes: 'late' }, { id: 1 }],
    [{ id: 1 }, { id: 1 }],
  ]);
});

describe('the module alone waits for promises', () => {
  let calls = 0;
  class Post {
    @Type(() => t.bigint('number')) id = 2n ** 60n;
    @Type(() => Moved) author: Promise<Moved | null> = Promise.resolve(null);
    @Type(() => [Number]) async getVotes() {
      return [++calls];
    }
    @Field() title: string = '[1e999,0]';
  }
  @Controller()
  class Posts {
    @Get() @Returns({ nulls: 'omit' }) all() {
      return { posts: [new Post()], user: Promise.resolve(new Moved()) };
    }
    @Get('wrapped') @Returns(() => Moved) @UseInterceptors(outer((data) => ({ data }))) wrapped() {
      return { name: Promise.resolve('eve') };
    }
    @Get('copied') @UseInterceptors(outer((user) => ({ ...user, later: Promise.resolve(1) }))) copied() {
      return new Moved();
    }
    @Get('failed') failed() {
      return { total: Promise.reject(new Error('the store is down')) };
    }
  }

  test.each(['generate', 'interpret'] as const)('with engine %s', async (engine) => {
    calls = 0;
    const imports = [withModule({ serializer: new Serializer({ engine }) })];
    const { send, url, log } = await serve({ imports, controllers: [Posts] });
    expect(await (await fetch(url)).text()).toBe(
      '{"posts":[{"id":1152921504606846976,"title":"[1e999,0]","votes":[1]}],"user":{"name":"ada>me"}}',
    );
    expect(await send('/wrapped')).toEqual([200, { data: { name: 'eve>me' } }]);
    expect([(await send('/copied'))[0], (await send('/failed'))[0]]).toEqual([500, 500]);
    expect(log).toEqual([expect.stringMatching(/hidden Moved/), expect.stringMatching(/\$\.total: the store is down/)]);
  });
});
