// Cached routes, with each kind of store and each order of cache and envelope.
import { CACHE_MANAGER, CacheInterceptor, CacheModule } from '@nestjs/cache-manager';
import { Controller, Get, Inject, Injectable, Req, UseInterceptors } from '@nestjs/common';
import { APP_INTERCEPTOR } from '@nestjs/core';
import { Exclude } from 'class-transformer';
import { map, of, tap } from 'rxjs';
import { Expose, Field, Groups, SerializedName, t, Type, WriteOnly } from 'classwire';
import { ClasswireModule, Returns } from 'classwire/nest';
import type { App } from './main';

/** Each answer shows how often a handler has run. */
let calls = 0;

class Team {
  title = 'core';
  @Exclude() code = 'secret';
}

class User {
  @Field() call: number = ++calls;
  @SerializedName('user_name') name: string = 'ada';
  @Type(() => t.date('unix')) joined = new Date(5000);
  @Type(() => t.set(String)) tags = new Set(['a']);
  @Type(() => t.map(String, BigInt)) totals = new Map([['due', 12n]]);
  @Type(() => Team) team = new Team();
  @Groups('admin') notes: string = 'pays late';
  @WriteOnly() password: string = 'secret';

  @Expose() get year(): number {
    return this.joined.getUTCFullYear();
  }
}

class Vault {
  #code = 7;
  @Field() call: number = ++calls;
  @WriteOnly() password: string = 'secret';

  @Expose() get code(): number {
    return this.#code;
  }
}

const levels = new WeakMap<object, number>();

class Gauge {
  @Field() call: number = ++calls;
  constructor() {
    levels.set(this, 3);
  }
  @Expose() get level(): number {
    return levels.get(this) ?? 0;
  }
}

class Row {
  @Field() call: number = ++calls;
  @WriteOnly() password: string = 'secret';
}

const mapping = (change) => ({ intercept: (_context, next) => next.handle().pipe(map(change)) });
const envelope = mapping((data) => ({ data, ok: true }));
const copying = mapping((data) => ({ ...data }));

@Injectable()
class PerPath extends CacheInterceptor {
  #prefix = 'path:';
  trackBy(context) {
    return this.#prefix + context.switchToHttp().getRequest().url;
  }
}

const texts = new Map<string, string>();
const ownCache = {
  intercept(context, next) {
    const { url } = context.switchToHttp().getRequest();
    if (texts.has(url)) return of(JSON.parse(texts.get(url)!));
    return next.handle().pipe(tap((value) => texts.set(url, JSON.stringify(value))));
  },
};

function cached(path: string, ...interceptors) {
  @Controller(path)
  @UseInterceptors(...interceptors)
  class Cached {
    @Get('typed') @Returns(() => [User]) typed() {
      return [new User()];
    }
    @Get('untyped') untyped() {
      return { users: [new User()], at: new Date(0), link: new URL('https://example.com/') };
    }
    @Get('row') @Returns(() => Row) row() {
      return { call: ++calls, password: 'secret' };
    }
    @Get('instance') instance() {
      return new Row();
    }
    @Get('plain') plain() {
      return { call: ++calls };
    }
    @Get('private') private() {
      return new Vault();
    }
    @Get('elsewhere') elsewhere() {
      return new Gauge();
    }
  }
  return Cached;
}

@Controller('store')
class Store {
  constructor(@Inject(CACHE_MANAGER) private readonly store) {}

  @Get() async take(@Req() { headers }) {
    const entry = await this.store.get(headers['x-key']);
    await this.store.del(headers['x-key']);
    return JSON.stringify(entry);
  }
}

/** What Redis does to a value. Each application that has it stands for one process. */
const shared = new Map<string, string>();
const jsonStore = {
  get: async (key: string) => JSON.parse(shared.get(key) ?? 'null'),
  set: async (key: string, value: unknown) => void shared.set(key, JSON.stringify(value)),
  del: async (key: string) => void shared.delete(key),
};

const application = (cacheModule): App => ({
  imports: [ClasswireModule.forRoot({ groups: ({ headers }) => headers['x-roles']?.split(',') }), cacheModule],
  controllers: [
    Store,
    cached('alone', CacheInterceptor),
    cached('inside', envelope, CacheInterceptor),
    cached('outside', CacheInterceptor, envelope),
    cached('subclass', PerPath),
    cached('copied', CacheInterceptor, copying),
    cached('own-inside', envelope, ownCache),
    cached('own-outside', ownCache, envelope),
  ],
});

class JsonCacheModule {}
const jsonModule = {
  module: JsonCacheModule,
  providers: [{ provide: CACHE_MANAGER, useValue: jsonStore }],
  exports: [CACHE_MANAGER],
};

export const inMemory = (): App => (texts.clear(), application(CacheModule.register({ ttl: 60_000 })));
export const asJson = (): App => (texts.clear(), shared.clear(), application(jsonModule));
export const secondProcess = (): App => application(jsonModule);

export const everywhere = (): App => ({
  imports: [ClasswireModule.forRoot(), jsonModule],
  controllers: [cached('global', envelope)],
  providers: [{ provide: APP_INTERCEPTOR, useClass: CacheInterceptor }],
});
