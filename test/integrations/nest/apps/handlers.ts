// Applications whose handlers are not the functions that were decorated.
import {
  Body,
  ClassSerializerInterceptor,
  Controller,
  Get,
  Inject,
  Module,
  Post,
  Redirect,
  Req,
  Res,
  Scope,
  ValidationPipe,
  Version,
  VERSION_NEUTRAL,
  VersioningType,
} from '@nestjs/common';
import { APP_INTERCEPTOR, APP_PIPE, ExternalContextCreator, RouterModule } from '@nestjs/core';
import { IsEmail } from 'class-validator';
import { map } from 'rxjs';
import { Field, ReadOnly, WriteOnly } from 'classwire';
import { ClasswireModule, Returns, SkipClasswire } from 'classwire/nest';
import type { App } from './main';

class User {
  @ReadOnly() id: number = 1;
  @Field() name: string = 'ada';
  @WriteOnly() password: string = 'secret';
}

class Handlers {
  @Post('users') @Returns(() => User) create(@Body() user: User) {
    return { ...user };
  }
  @Get('users') one() {
    return new User();
  }
  @Get(['files/:name', 'documents/*']) file() {
    return [new User()];
  }
  @Get('moved') @Redirect('/users') moved() {
    return new User();
  }
  @Post('skipped') @SkipClasswire() skipped(@Body() user: User) {
    return user;
  }
}

const NAMES = ['create', 'one', 'file', 'moved', 'skipped'];
const anonymous = (method) =>
  [
    function (this: unknown, ...given) {
      return method.apply(this, given);
    },
  ][0];

function withMetadata(method) {
  const wrapper = anonymous(method);
  for (const key of Reflect.getMetadataKeys(method))
    Reflect.defineMetadata(key, Reflect.getMetadata(key, method), wrapper);
  return wrapper;
}

const proxyOf = (instance, wrap) =>
  new Proxy(instance, { get: (target, key: string) => (NAMES.includes(key) ? wrap(target[key]) : target[key]) });

const WAYS = {
  bound: (instance) => NAMES.forEach((name) => (instance[name] = instance[name].bind(instance))),
  wrapped: (instance) => NAMES.forEach((name) => (instance[name] = withMetadata(instance[name]))),
  proxied: (instance) => proxyOf(instance, anonymous),
  traced: (instance) => proxyOf(instance, withMetadata),
};

const controllers = Object.entries(WAYS).flatMap(([way, change]) =>
  [Scope.DEFAULT, Scope.REQUEST].map((scope) => {
    @Controller({ path: scope === Scope.REQUEST ? `${way}-scoped` : way, scope })
    class Changed extends Handlers {
      constructor() {
        super();
        return change(this) ?? this;
      }
    }
    return Changed;
  }),
);

@Controller('late')
class Late {
  one() {
    return new User();
  }
}

/** Adds a route once classwire has looked. */
@Module({ controllers: [Late] })
class LateModule {
  configure() {
    Get()(Late.prototype, 'one', Object.getOwnPropertyDescriptor(Late.prototype, 'one')!);
  }
}

class Worker {
  run() {
    return new User();
  }
}

@SkipClasswire()
class SkippedWorker extends Worker {}

/** Runs the global enhancers around a method that is no route, as libraries for queues and RPC do. */
@Controller('external')
class External {
  constructor(@Inject(ExternalContextCreator) private readonly creator: ExternalContextCreator) {}

  private run(worker: Worker, ...given: unknown[]) {
    return this.creator.create(worker as never, worker.run, 'run')(...given);
  }
  @Get('job') job() {
    return this.run(new Worker(), { job: 1 });
  }
  @Get('request') request(@Req() request, @Res({ passthrough: true }) response) {
    return this.run(new Worker(), request, response);
  }
  @Get('skipped') skipped(@Req() request, @Res({ passthrough: true }) response) {
    return this.run(new SkippedWorker(), request, response);
  }
}

const envelope = { intercept: (_context, next) => next.handle().pipe(map((data) => ({ data }))) };

@Module({ controllers })
class Wrapped {}

export const wrapped = (): App => ({
  imports: [ClasswireModule.forRoot(), Wrapped, RouterModule.register([{ path: 'in', module: Wrapped }])],
  setUp: (app) => app.setGlobalPrefix('api').useGlobalInterceptors(envelope),
});

export const foreign = (): App => ({ imports: [ClasswireModule.forRoot(), LateModule], controllers: [External] });

@Controller()
class Instrumented extends Handlers {}

export const instrumented = (): App => ({
  imports: [ClasswireModule.forRoot()],
  controllers: [Instrumented],
  options: {
    instrument: { instanceDecorator: (each) => (each instanceof Instrumented ? proxyOf(each, withMetadata) : each) },
  },
});

/** Nothing but the version tells these apart. */
@Controller()
class Twins {
  constructor() {
    return proxyOf(this, anonymous);
  }
  @Version('1') @Get('apart') one() {
    return new User();
  }
  @Version('2') @Get('apart') file() {
    return [new User()];
  }
  @Version('1') @Post('alike') create(@Body() user: User) {
    return user;
  }
  @Version(VERSION_NEUTRAL) @Post('alike') skipped() {}
}

export const twins = (): App => ({
  imports: [ClasswireModule.forRoot()],
  controllers: [Twins],
  setUp: (app) => app.enableVersioning({ type: VersioningType.HEADER, header: 'X-Version' }),
});

class Invitation {
  @Field() name!: string;
  @Field() @IsEmail({}, { groups: ['strict'] }) email!: string;
}

@Controller()
class Invitations {
  @Post() create(@Body() invitation: Invitation) {
    return invitation;
  }
  @Get() one() {
    return new User();
  }
}

const perRequest = (provide: string, useFactory: () => object) => (): App => ({
  imports: [ClasswireModule.forRoot()],
  controllers: [Invitations],
  providers: [{ provide, scope: Scope.REQUEST, useFactory }],
});

export const pipeFactory = perRequest(
  APP_PIPE,
  () => new ValidationPipe({ whitelist: true, transform: true, groups: ['strict'] }),
);
export const interceptorFactory = perRequest(
  APP_INTERCEPTOR,
  () => new ClassSerializerInterceptor({ getAllAndOverride: () => undefined }),
);
