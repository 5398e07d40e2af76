// Every option of ValidationPipe, each on a route of its own, beside the same route without that option.
import { Body, ConflictException, Controller, createParamDecorator, Post, type Type as Class } from '@nestjs/common';
import * as transformer from 'class-transformer';
import { Exclude, Expose, Type } from 'class-transformer';
import * as validator from 'class-validator';
import { Allow, IsEmail, IsInt, IsLowercase, IsOptional, IsString, MinLength, ValidateNested } from 'class-validator';
import { badRequest, type Call, type Scenario, shown } from './scenario';
import { Moved, ValidationPipe } from './side';

class Address {
  @Moved() @MinLength(2) city!: string;
}

class Signup {
  @Moved() @MinLength(3) @IsLowercase() name!: string;
  @IsEmail() email!: string;
  @IsInt() age: number = 18;
  @IsOptional() @ValidateNested() @Type(() => Address) address?: Address;
}

class Grouped {
  @Moved() @MinLength(3, { groups: ['create'] }) name!: string;
  @IsEmail() email!: string;
}

class Article {
  @Moved() @Expose() @IsString() title!: string;
  @Allow() note?: string;
  @Allow() _draft?: boolean;
  @Expose({ groups: ['admin'] }) @Allow() rank?: number;
  @Expose({ since: 2 }) @Allow() tag?: string;
  @Exclude() @Allow() owner?: string;
  @Expose({ name: 'per_page' }) @Allow() size?: number = 10;
}

class Owned {
  @Moved() @IsString() title!: string;
  @Exclude() @Allow() owner?: string;
}

class Meeting {
  @Moved() @IsString() title!: string;
  @Allow() at: unknown;
}

class Unconstrained {
  @Moved() title!: string;
}

class Looped {
  @Moved() @IsString() name!: string;
  self = this;
}

const ada = { name: 'ada', email: 'ada@example.com' };
const bad = { name: 'A', email: 'no', address: { city: 'x' } };
const article = { title: 't', note: 'n', _draft: true, rank: 1, tag: 'a', owner: 'o', per_page: 5 };
const sendErrors = (errors: object[]) => new ConflictException({ errors });
const withoutTargets = { validationError: { target: false } };
const Sent = createParamDecorator((_data, context) => context.switchToHttp().getRequest().body);

/** A moved class is always given to the handler as an instance. */
const instance = (seen: string) => ({ status: 201, json: { seen } });
const adaAsSignup = instance("Signup { name: 'ada', email: 'ada@example.com', age: 18, address: undefined }");

interface Case extends Omit<Call, 'path'> {
  option: object;
  /** The options of both routes, over `transform: true`. */
  beside?: Record<string, unknown>;
  type?: Class;
  from?: () => ParameterDecorator;
}

/** By the option's name, which a remark may follow. */
const CASES: Record<string, Case> = {
  transform: { option: { transform: true }, beside: { transform: false }, json: ada, status: 201 },
  'transform, turned off': { option: { transform: false }, json: ada, status: 201, whenMoved: adaAsSignup },
  disableErrorMessages: { option: { disableErrorMessages: true }, json: bad, status: 400 },
  errorHttpStatusCode: { option: { errorHttpStatusCode: 422 }, json: bad, status: 422 },
  exceptionFactory: { option: { exceptionFactory: sendErrors }, beside: withoutTargets, json: bad, status: 409 },
  'exceptionFactory, asynchronous': {
    option: { exceptionFactory: async (errors: object[]) => new ConflictException(errors.map(String)) },
    beside: withoutTargets,
    json: bad,
    status: 409,
  },
  'exceptionFactory, for absent and mistyped values': {
    option: { exceptionFactory: sendErrors },
    beside: withoutTargets,
    json: { name: 1, age: 'x', address: 3 },
    status: 409,
  },
  validateCustomDecorators: { option: { validateCustomDecorators: true }, from: Sent, json: bad, status: 400 },
  expectedType: { option: { expectedType: Address }, type: Object, json: { city: 'x' }, status: 400 },
  'expectedType, over a class': { option: { expectedType: Address }, json: { city: 'Oslo' }, status: 201 },
  errorFormat: { option: { errorFormat: 'grouped' }, json: bad, status: 400, since: 12 },
  maxErrorMessagesLength: { option: { maxErrorMessagesLength: 10 }, json: bad, status: 400, since: 11 },

  // Its only effect on an answer is that of any validator option: the handler gets a copy, with the class's defaults.
  enableDebugMessages: {
    option: { enableDebugMessages: true },
    beside: { transform: false },
    json: ada,
    status: 201,
    whenMoved: adaAsSignup,
  },
  skipUndefinedProperties: { option: { skipUndefinedProperties: true }, json: {}, status: 201 },
  'skipUndefinedProperties, for null': { option: { skipUndefinedProperties: true }, json: { name: null }, status: 400 },
  skipNullProperties: { option: { skipNullProperties: true }, json: { ...ada, email: null }, status: 201 },
  'skipNullProperties, for no value': { option: { skipNullProperties: true }, json: { email: null }, status: 400 },
  'skipNullProperties, for a field that is not nullable': {
    option: { skipNullProperties: true },
    json: { ...ada, name: null },
    status: 201,
    whenMoved: badRequest('name: expected a string, got null'),
  },
  skipMissingProperties: { option: { skipMissingProperties: true }, json: { email: null, address: {} }, status: 201 },
  whitelist: { option: { whitelist: true }, json: { ...ada, id: 1, address: { city: 'Oslo', zip: 1 } }, status: 201 },
  'whitelist, turned off': {
    option: { whitelist: false },
    beside: { whitelist: true },
    json: { ...ada, id: 1 },
    status: 201,
    whenMoved: adaAsSignup,
  },
  forbidNonWhitelisted: {
    option: { forbidNonWhitelisted: true },
    beside: { whitelist: true },
    json: { ...bad, id: 1, address: { city: 'Oslo', zip: 1 } },
    status: 400,
  },
  groups: { option: { groups: ['create'] }, type: Grouped, json: { name: 'a', email: 'no' }, status: 400 },
  'groups, that leave out a required member': {
    option: { groups: ['create'] },
    type: Grouped,
    json: { name: 'ada' },
    status: 201,
  },
  always: {
    option: { always: true },
    beside: { groups: ['create'] },
    type: Grouped,
    json: { name: 'ada', email: 'no' },
    status: 400,
  },
  strictGroups: { option: { strictGroups: true }, type: Grouped, json: { ...ada, name: 'a' }, status: 201 },
  dismissDefaultMessages: { option: { dismissDefaultMessages: true }, json: bad, status: 400 },
  'validationError.target': {
    option: { validationError: { target: true } },
    beside: { exceptionFactory: sendErrors, ...withoutTargets },
    type: Address,
    json: { city: 'x' },
    status: 409,
  },
  'validationError.target, which is partial where a nested value of a moved class fails': {
    option: { validationError: { target: true } },
    beside: { exceptionFactory: ([{ target }]) => new ConflictException({ target }), ...withoutTargets },
    json: bad,
    status: 409,
    whenMoved: { status: 409, json: { target: { name: 'A', email: 'no' } } },
  },
  'validationError.value': {
    option: { validationError: { target: false, value: false } },
    beside: { exceptionFactory: sendErrors, ...withoutTargets },
    json: bad,
    status: 409,
  },
  forbidUnknownValues: {
    option: { forbidUnknownValues: true },
    type: Unconstrained,
    json: { title: 't' },
    status: 400,
    whenMoved: instance("Unconstrained { title: 't' }"),
  },
  stopAtFirstError: { option: { stopAtFirstError: true }, json: bad, status: 400 },

  'transformOptions.strategy': transforming({ strategy: 'excludeAll' }),
  'transformOptions.excludeExtraneousValues': transforming({ excludeExtraneousValues: true }),
  'transformOptions.groups': transforming({ groups: ['admin'] }),
  'transformOptions.version': transforming({ version: 1 }),
  'transformOptions.excludePrefixes': transforming({ excludePrefixes: ['_'] }),
  'transformOptions.ignoreDecorators': transforming(
    { ignoreDecorators: true },
    { type: Owned, json: { title: 't', owner: 'o' }, whenMoved: instance("Owned { title: 't', owner: undefined }") },
  ),
  'transformOptions.exposeDefaultValues': transforming({ exposeDefaultValues: true }, { json: { title: 't' } }),
  'transformOptions.exposeUnsetFields': transforming({ exposeUnsetFields: false }, { json: { title: 't' } }),
  'transformOptions.enableImplicitConversion': transforming(
    { enableImplicitConversion: true },
    { type: Signup, json: { ...ada, age: '40', address: { city: 10 } } },
  ),
  'transformOptions.enableImplicitConversion, of a boolean to text': transforming(
    { enableImplicitConversion: true },
    { type: Meeting, json: { title: true }, whenMoved: badRequest('title must be a string') },
  ),
  'transformOptions.targetMaps': transforming(
    { targetMaps: [{ target: Meeting, properties: { at: Date } }] },
    { type: Meeting, json: { title: 't', at: '2024-06-20T00:00:00.000Z' }, refusalWhenMoved: 'targetMaps' },
  ),
  // JSON has no cycles, so the class makes one, which the pipe meets when it copies the instance.
  'transformOptions.enableCircularCheck': transforming(
    { enableCircularCheck: true },
    {
      beside: { transform: false, whitelist: false },
      type: Looped,
      json: { name: 'a' },
      whenMoved: instance("<ref *1> Looped { name: 'a', self: [Circular *1] }"),
    },
  ),
};

function transforming(transformOptions: object, rest?: Partial<Case>): Case {
  return { option: { transformOptions }, type: Article, json: article, status: 201, ...rest };
}

function controllerOf(path: string, options: object, { type = Signup, from = Body }: Case) {
  @Controller(path)
  class Echo {
    @Post() echo(value: unknown) {
      return { seen: shown(value) };
    }
  }
  Reflect.defineMetadata('design:paramtypes', [type], Echo.prototype, 'echo');
  (from as typeof Body)(new ValidationPipe({ transform: true, ...options }))(Echo.prototype, 'echo', 0);
  return Echo;
}

function scenarioOf(cases: Record<string, Case>): Scenario {
  const entries = Object.entries(cases);
  return {
    app: () => ({
      controllers: entries.flatMap(([, one], index) => [
        controllerOf(`${index}/without`, { ...one.beside }, one),
        controllerOf(`${index}/with`, { ...one.beside, ...one.option }, one),
      ]),
    }),
    calls: Object.fromEntries(
      entries.map(([name, one], index) => [name, { ...one, path: `/${index}/with`, unlike: `/${index}/without` }]),
    ),
  };
}

export const pipeOptions = scenarioOf(CASES);

/** Nest keeps the packages of the pipe made last for all pipes, so each of these has an application to itself. */
function withPackage(name: string, option: object, call: Omit<Call, 'path'>): Scenario {
  return {
    app: () => ({ controllers: [controllerOf('with', option, { ...call, option })] }),
    calls: { [name]: { ...call, path: '/with' } },
  };
}

const closed = async (object: object) => [
  ...(await validator.validate(object)),
  { property: 'name', constraints: { closed: 'Signing up is closed.' }, children: [] },
];
export const validatorPackage = withPackage(
  'validatorPackage',
  { validatorPackage: { ...validator, validate: closed } },
  { json: ada, status: 400, refusalWhenMoved: 'validatorPackage' },
);

const lowering = (type: Class, plain: typeof ada) =>
  transformer.plainToInstance(type, { ...plain, name: plain.name.toLowerCase() });
export const transformerPackage = withPackage(
  'transformerPackage',
  {
    transformerPackage: {
      ...transformer,
      plainToClass: lowering,
      plainToInstance: lowering,
    },
  },
  { json: { ...ada, name: 'ADA' }, status: 201, refusalWhenMoved: 'transformerPackage' },
);
