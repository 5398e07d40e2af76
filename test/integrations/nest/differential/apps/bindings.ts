// Every way to bind the pair, and the subclasses that applications make of it.
import {
  type ArgumentMetadata,
  applyDecorators,
  Body,
  type CallHandler,
  Controller,
  type ExecutionContext,
  Inject,
  Injectable,
  Post,
  Scope,
  UnprocessableEntityException,
  UseInterceptors,
  UsePipes,
  type ValidationError,
} from '@nestjs/common';
import { APP_INTERCEPTOR, APP_PIPE, Reflector, REQUEST } from '@nestjs/core';
import { Exclude, Expose, Transform } from 'class-transformer';
import { IsEmail, MinLength } from 'class-validator';
import { type App, badRequest, type Scenario } from './scenario';
import { ClassSerializerInterceptor, Moved, ValidationPipe } from './side';

class Signup {
  @Moved() @MinLength(3) name!: string;
  @Transform(({ value }) => value.toLowerCase()) @IsEmail() email!: string;
}

class Account {
  @Moved() name: string;
  email: string;
  @Exclude() password = 'secret';
  @Expose({ groups: ['admin'] }) notes = 'pays late';
  @Expose({ name: 'joined_at' }) joinedAt = new Date(0);

  constructor(signup?: Signup) {
    this.name = signup?.name ?? '';
    this.email = signup?.email ?? '';
  }
}

interface Binding extends App {
  onController?: ClassDecorator & MethodDecorator;
  onRoute?: ClassDecorator & MethodDecorator;
  onParameter?: any[];
  /** The status and a part of the body for bad input. */
  refusal?: [number, string];
  /** A part of the body for good input. */
  holds?: string;
}

function scenarioOf(bind: () => Binding, { refusal = [400, 'name must be longer'], holds }: Binding = {}): Scenario {
  function app(): App {
    const { onController = () => {}, onRoute = () => {}, onParameter = [], ...rest } = bind();
    @Controller()
    @onController
    class Accounts {
      @Post() @onRoute create(@Body(...onParameter) signup: Signup) {
        return new Account(signup);
      }
    }
    return { ...rest, controllers: [Accounts] };
  }
  const json = { name: 'ada', email: 'ada@example.com' };
  return {
    app,
    calls: {
      'good input': { path: '/', json, status: 201, holds: holds ?? '"ada@example.com","joined_at"' },
      'good input of an admin': { path: '/', json, headers: { 'x-role': 'admin' }, status: 201 },
      'bad input': { path: '/', json: { name: 'a', email: 'NO' }, status: refusal[0], holds: refusal[1] },
    },
  };
}

const pipe = () => new ValidationPipe({ transform: true, whitelist: true });
const interceptor = () => new ClassSerializerInterceptor(new Reflector());
const both = (onePipe: any, oneInterceptor: any) => applyDecorators(UsePipes(onePipe), UseInterceptors(oneInterceptor));
const provided = (ofPipe: object, ofInterceptor: object) => ({
  providers: [
    { provide: APP_PIPE, ...ofPipe },
    { provide: APP_INTERCEPTOR, ...ofInterceptor },
  ] as App['providers'],
});
const globally = (app: any) =>
  app.useGlobalPipes(pipe()).useGlobalInterceptors(new ClassSerializerInterceptor(app.get(Reflector)));

export const useGlobal = scenarioOf(() => ({ setUp: globally }));
export const useGlobalInTestingModule = scenarioOf(() => ({ setUp: globally, isTesting: true }));
export const useClass = scenarioOf(() =>
  provided({ useClass: ValidationPipe }, { useClass: ClassSerializerInterceptor }),
);
export const useValue = scenarioOf(() => provided({ useValue: pipe() }, { useValue: interceptor() }));
export const useFactory = scenarioOf(() =>
  provided(
    { useFactory: pipe },
    { useFactory: (reflector: Reflector) => new ClassSerializerInterceptor(reflector), inject: [Reflector] },
  ),
);
export const requestScoped = scenarioOf(() =>
  provided(
    { useClass: ValidationPipe, scope: Scope.REQUEST },
    { useClass: ClassSerializerInterceptor, scope: Scope.REQUEST },
  ),
);
export const classesOnController = scenarioOf(() => ({
  onController: both(ValidationPipe, ClassSerializerInterceptor),
}));
export const instancesOnController = scenarioOf(() => ({ onController: both(pipe(), interceptor()) }));
export const classesOnRoute = scenarioOf(() => ({ onRoute: both(ValidationPipe, ClassSerializerInterceptor) }));
export const instancesOnRoute = scenarioOf(() => ({ onRoute: both(pipe(), interceptor()) }));

const onParameter = (...pipes: unknown[]) => ({ onParameter: pipes, onRoute: UseInterceptors(interceptor()) });
export const classOnParameter = scenarioOf(() => onParameter(ValidationPipe));
export const instanceOnParameter = scenarioOf(() => onParameter(pipe()));
export const twiceOnParameter = scenarioOf(() => onParameter(pipe(), pipe()));
export const stricterSecondPipe = scenarioOf(
  () =>
    onParameter(
      new ValidationPipe({ transform: true, groups: ['none'] }),
      new ValidationPipe({ errorHttpStatusCode: 422 }),
    ),
  { refusal: [422, 'name must be longer'] },
);
export const onEveryLevel = scenarioOf(() => ({
  setUp: globally,
  onController: both(ValidationPipe, ClassSerializerInterceptor),
  ...onParameter(pipe()),
}));

@Injectable()
class FieldErrorsPipe extends ValidationPipe {
  constructor() {
    super({ transform: true, whitelist: true });
  }

  createExceptionFactory() {
    return (errors: ValidationError[] = []) =>
      new UnprocessableEntityException(Object.fromEntries(errors.map((error) => [error.property, error.constraints])));
  }
}

@Injectable()
class EnvelopeInterceptor extends ClassSerializerInterceptor {
  serialize(response: object, options: object) {
    return { data: super.serialize(response, options) };
  }
}

export const subclassesWithOwnBodies = scenarioOf(
  () => provided({ useClass: FieldErrorsPipe }, { useClass: EnvelopeInterceptor }),
  { refusal: [422, '{"name":{"minLength"'], holds: '{"data":{"name"' },
);

class RethrowingPipe extends ValidationPipe {
  async transform(value: unknown, metadata: ArgumentMetadata) {
    try {
      return await super.transform(value, metadata);
    } catch (error: any) {
      throw new UnprocessableEntityException(error.getResponse().message);
    }
  }

  protected flattenValidationErrors(errors: ValidationError[]) {
    return super.flattenValidationErrors(errors).map((message) => message.toUpperCase());
  }
}

class StampingInterceptor extends ClassSerializerInterceptor {
  transformToPlain(value: object, options: object) {
    return { ...super.transformToPlain(value, options), kind: value.constructor.name };
  }
}

export const subclassesThatWrap = scenarioOf(() => ({ onController: both(RethrowingPipe, StampingInterceptor) }), {
  refusal: [422, 'NAME MUST BE LONGER'],
  holds: '"kind":"Account"',
});

@Injectable({ scope: Scope.REQUEST })
class RolePipe extends ValidationPipe {
  constructor(@Inject(REQUEST) request: any) {
    super({ transform: true, errorHttpStatusCode: request.headers['x-role'] ? 400 : 422 });
  }
}

@Injectable()
class RoleInterceptor extends ClassSerializerInterceptor {
  intercept(context: ExecutionContext, next: CallHandler) {
    context.switchToHttp().getResponse().header('vary', 'x-role');
    return super.intercept(context, next);
  }

  protected getContextOptions(context: ExecutionContext) {
    const role = context.switchToHttp().getRequest().headers['x-role'];
    return { ...super.getContextOptions(context), ...(role && { groups: ['Default', role] }) };
  }
}

export const subclassesByRequest = scenarioOf(() => ({ onController: both(RolePipe, RoleInterceptor) }), {
  refusal: [422, 'name must be longer'],
});

class ReservingPipe extends ValidationPipe {
  protected async validate(signup: Signup, options?: object) {
    const errors = await super.validate(signup, options);
    return signup.name === 'root'
      ? [...errors, { property: 'name', constraints: { free: 'name is reserved' } }]
      : errors;
  }
}

const reserving = scenarioOf(() => onParameter(new ReservingPipe({ transform: true })));
const asRoot = (email: string) => ({
  path: '/',
  json: { name: 'root', email },
  status: 400,
  holds: 'name is reserved',
});
export const subclassThatValidates: Scenario = {
  app: reserving.app,
  calls: {
    ...reserving.calls,
    'input that only the subclass refuses': asRoot('root@example.com'),
    "bad input, which for a moved class does not reach the subclass's check": {
      ...asRoot('no'),
      whenMoved: badRequest('email must be an email'),
    },
  },
};
