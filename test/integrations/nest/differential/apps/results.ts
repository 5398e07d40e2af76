// Each kind of result that a handler can give.
import { Readable } from 'node:stream';
import { Controller, Get, Header, HttpCode, type NestInterceptor, NotFoundException, Param } from '@nestjs/common';
import { Redirect, Res, SerializeOptions, Sse, StreamableFile, UseInterceptors } from '@nestjs/common';
import { Exclude, Expose, Transform } from 'class-transformer';
import { mergeMap, of, throwError } from 'rxjs';
import { type Call, type Scenario, witness } from './scenario';
import { ClassSerializerInterceptor, Moved } from './side';

class Team {
  @Moved() name: string = 'core';
  @Exclude() budget = 100;
}

class User {
  @Moved() id: number = 1;
  @Exclude({ toPlainOnly: true }) password = 'secret';
  @Expose({ name: 'joined_at' }) joinedAt = new Date(0);
  @Transform(({ value }) => value.name) mainTeam = new Team();
  teams = [new Team()];
  nickname = null;
  settings = { theme: 'dark', seenAt: new Date(1) };

  @Expose() get label() {
    return `#${this.id}`;
  }
  @Expose() initials() {
    return 'A.L.';
  }
}

class Department extends Team {
  @Exclude() key = 'secret';
  level = 2;
}

class Labelled {
  @Moved() id: number = 1;
  @Expose() get label() {
    return `#${this.id}`;
  }
}

class Ranked extends Labelled {
  rank = 2;
}

class Undeclared {
  @Moved() id: number = 1;
  note = 'n';
}

class Incomplete {
  @Moved() id: number = 1;
  @Expose() nickname?: string;
}

@Exclude()
class Profile {
  @Moved() @Expose() name: string = 'ada';
  phone = 'secret';
}

class Page {
  total = 1;
  constructor(public items: unknown[]) {}
}

class Stamped {
  @Moved() createdAt: Date = new Date(0);
}

const RESULTS: Record<string, () => unknown> = {
  instance: () => new User(),
  subclass: () => new Department(),
  'excluded-class': () => new Profile(),
  'date-field': () => new Stamped(),
  list: () => [new User(), null, 0, 'a', [new Team()]],
  'empty-list': () => [],
  envelope: () => ({ user: new User(), at: new Date(0), absent: undefined }),
  'undecorated-holder': () => new Page([new User()]),
  'repeated-instance': () => Array(2).fill(new Team()),
  set: () => ({ teams: new Set([new Team()]) }),
  promise: async () => new User(),
  observable: () => of(new Team(), new User()),
  date: () => new Date(0),
  text: () => 'text',
  zero: () => 0,
  false: () => false,
  null: () => null,
  undefined: () => undefined,
};

/** Awaits each member and copies each object, as the interceptors that resolve promises or rename keys do. */
async function rebuilt(value: any): Promise<unknown> {
  if (value instanceof Date) return `Date ${value.getTime()}`;
  if (Array.isArray(value)) return Promise.all(value.map(rebuilt));
  if (typeof value !== 'object' || value === null) return value;
  const entries = Object.entries(value).map(async ([key, member]) => [key, await rebuilt(await member)]);
  return Object.fromEntries(await Promise.all(entries));
}
const rebuilding: NestInterceptor = { intercept: (_context, next) => next.handle().pipe(mergeMap(rebuilt)) };

async function* users() {
  yield new User();
  yield new Department();
}

@Controller('outer')
class Outer {
  @Get('seen/:name') @UseInterceptors(witness, ClassSerializerInterceptor) seen(@Param('name') name: string) {
    return RESULTS[name]();
  }
  @Get('incomplete') @UseInterceptors(witness, ClassSerializerInterceptor) incomplete() {
    return new Incomplete();
  }
  @Get('rebuilt') @UseInterceptors(rebuilding, ClassSerializerInterceptor) rebuilt() {
    return { users: [new User()], stamped: new Stamped() };
  }
}

@Controller()
@UseInterceptors(ClassSerializerInterceptor)
class Results {
  @Get('plain/:name') plain(@Param('name') name: string) {
    return RESULTS[name]();
  }
  @Get('map') map() {
    return { teams: new Map([['a', new Team()]]) };
  }
  @Get('undeclared') undeclared() {
    return new Undeclared();
  }
  @Get('ranked') ranked() {
    return new Ranked();
  }
  @Get('headers') @HttpCode(202) @Header('cache-control', 'no-store') headers() {
    return new User();
  }
  @Get('passthrough') passthrough(@Res({ passthrough: true }) response: any) {
    response.header('x-total', '1');
    return [new User()];
  }
  @Get('own') own(@Res() response: any) {
    response.send({ own: true });
  }
  @Get('redirect') @Redirect() redirect() {
    return { url: '/headers', statusCode: 301 };
  }
  @Get('missing') missing() {
    return throwError(() => new NotFoundException());
  }
  @Sse('events') events() {
    return of(
      { id: 'a', type: 'joined', data: new User() },
      { id: 'b', data: [new Team()] },
      { id: 'c', data: 'text' },
    );
  }
  @Get('file') file() {
    return new StreamableFile(Buffer.from('a,b'), { type: 'text/csv', disposition: 'attachment; filename="a.csv"' });
  }
  @Get('piped-file') @SerializeOptions({ type: User }) pipedFile() {
    return new StreamableFile(Readable.from(['a,', 'b']));
  }
}

@Controller()
@UseInterceptors(ClassSerializerInterceptor)
class Streams {
  @Get('generator') generator() {
    return users();
  }
  @Get('rows') @SerializeOptions({ type: Team }) rows() {
    return Readable.from([{ name: 'a', budget: 1 }]);
  }
  @Get('bytes') bytes() {
    return Readable.from([Buffer.from('a,b')], { objectMode: false });
  }
  @Get('web-stream') webStream() {
    return Readable.toWeb(Readable.from(users()));
  }
  @Get('response') response() {
    return new Response('made', { status: 201, headers: { 'x-made': 'yes' } });
  }
}

const get = (path: string, holds?: string, status = 200): Call => ({ path, holds, status });

export const results: Scenario = {
  app: () => ({ controllers: [Results, Outer] }),
  calls: {
    ...Object.fromEntries(
      Object.keys(RESULTS).flatMap((name) => [
        [name, get(`/plain/${name}`)],
        [`${name}, as an outer interceptor sees it`, get(`/outer/seen/${name}`)],
      ]),
    ),
    'a result that an outer interceptor rebuilds': get('/outer/rebuilt', '"joined_at":"Date 0"'),
    'a map': { ...get('/map', 'budget'), withoutLeak: { teams: { a: { name: 'core' } } } },
    "an undecorated member, which a moved class without class-transformer's decorators leaves out": {
      ...get('/undeclared', '"note"'),
      whenMoved: { status: 200, json: { id: 1 } },
    },
    'an inherited getter, which comes earlier in a moved class': {
      ...get('/ranked', '"rank":2,"label"'),
      whenMoved: { status: 200, json: { id: 1, label: '#1', rank: 2 } },
    },
    'an undefined member, which a moved class leaves out': {
      ...get('/outer/incomplete', 'nickname: undefined'),
      whenMoved: { status: 200, json: { data: { id: 1 }, seen: '{ id: 1 }' } },
    },
    'a status and a header': get('/headers', '"label":"#1"', 202),
    HEAD: { path: '/headers', method: 'HEAD', status: 202 },
    'a passthrough response': get('/passthrough', '"label":"#1"'),
    'a response that the handler sends': get('/own', 'own'),
    'a redirect': get('/redirect', undefined, 301),
    'an error': get('/missing', 'Not Found', 404),
    'server-sent events': get('/events', 'data: [{"name":"core"}]'),
    'a file': get('/file', 'a,b'),
    'a piped file, on a route with a type': get('/piped-file', 'a,b'),
  },
};

export const streamingBodies: Scenario = {
  since: 12,
  app: () => ({ controllers: [Streams] }),
  calls: {
    'an asynchronous generator': get('/generator', '"level":2'),
    'HEAD of a generator': { path: '/generator', method: 'HEAD', status: 200 },
    'a stream of rows with a type': get('/rows', '{"name":"a"}'),
    'a stream of bytes': get('/bytes', 'a,b'),
    'a web stream': get('/web-stream', '"level":2'),
    'a web Response': get('/response', 'made', 201),
  },
};
