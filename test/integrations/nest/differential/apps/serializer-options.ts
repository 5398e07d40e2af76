// Every option of ClassSerializerInterceptor, in each place where it can be given, beside the same route without it.
import { Controller, Get, type NestInterceptor, SerializeOptions, UseInterceptors } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import * as transformer from 'class-transformer';
import { Exclude, Expose, Transform, Type } from 'class-transformer';
import { type Call, type Scenario, witness } from './scenario';
import { ClassSerializerInterceptor, Moved } from './side';

class Team {
  @Moved() @Expose() name: string = 'core';
  @Exclude() budget = 100;
  @Expose({ groups: ['admin'] }) lead = 'bo';
  _cached = true;
}

class Member {
  @Moved() @Expose() id: number = 1;
  email = 'ada@example.com';
  _revision = 3;
  @Exclude() password = 'secret';
  @Expose({ groups: ['admin'] }) notes = 'pays late';
  @Expose({ since: 2 }) plan = 'free';
  @Expose({ until: 2 }) isPaying = false;
  @Expose({ name: 'joined_at' }) joinedAt = new Date(0);
  @Expose() nickname?: string;
  @Expose() @Type(() => Team) teams = [new Team()];

  @Expose() get domain(): string {
    return this.email.split('@')[1];
  }
}

class Row {
  @Moved() @Expose() id!: number;
  @Expose() visits!: number;
  @Expose() plan: string = 'free';
  @Exclude() password!: string;
  @Transform(({ value }) => `in(${value})`, { toClassOnly: true })
  @Transform(({ value }) => `out(${value})`, { toPlainOnly: true })
  name!: string;
  @Type(() => Team) team!: Team;
}

class Holder {
  @Moved() id: number = 1;
  count = '7';
  @Expose({ groups: ['admin'] }) source = 'web';
}

class Looped {
  @Moved() id: number = 1;
  self = this;
}

const row = () => ({ id: 1, visits: '7', password: 'secret', name: 'ada', team: { name: 'a', budget: 1 }, other: 1 });

interface Case extends Partial<Call> {
  option: object;
  /** The options of both routes. */
  beside?: object;
  result?(): unknown;
  outside?: NestInterceptor[];
}

/** By the option's name, which a remark may follow. */
const CASES: Record<string, Case> = {
  strategy: { option: { strategy: 'excludeAll' } },
  excludeExtraneousValues: { option: { excludeExtraneousValues: true } },
  'excludeExtraneousValues, with a type': {
    option: { excludeExtraneousValues: true },
    beside: { type: Row },
    result: row,
  },
  groups: { option: { groups: ['admin'] } },
  'groups, which replace the default group of a moved class': {
    option: { groups: ['admin'] },
    result: () => new Holder(),
    whenMoved: { status: 200, json: { count: '7', source: 'web' } },
  },
  version: { option: { version: 1 } },
  'version, a later one': { option: { version: 2 } },
  excludePrefixes: { option: { excludePrefixes: ['_'] } },
  'excludePrefixes, of a plain object': {
    option: { excludePrefixes: ['_'] },
    result: () => ({ _a: 1, b: new Team() }),
  },
  ignoreDecorators: {
    option: { ignoreDecorators: true },
    result: () => new Team(),
    whenMoved: { status: 200, json: { name: 'core', _cached: true } },
  },
  targetMaps: {
    option: { targetMaps: [{ target: Holder, properties: { count: Number } }] },
    result: () => new Holder(),
    refusalWhenMoved: 'targetMaps',
  },
  enableCircularCheck: { option: { enableCircularCheck: true }, result: () => new Looped() },
  exposeUnsetFields: { option: { exposeUnsetFields: false }, outside: [witness] },
  type: { option: { type: Row }, result: row },
  'type, of a list': { option: { type: Row }, result: () => [row(), null, Object.assign(new Row(), row())] },
  'type, of another class, whose hidden members stay hidden once it has moved': {
    option: { type: Row },
    result: () => new Holder(),
    whenMoved: { status: 200, json: { id: 1, name: 'out(undefined)', count: '7' } },
  },
  // These two act on the way in, to which Nest 10 passes no options.
  enableImplicitConversion: {
    option: { enableImplicitConversion: true },
    beside: { type: Row },
    result: row,
    since: 11,
  },
  exposeDefaultValues: { option: { exposeDefaultValues: true }, beside: { type: Row }, result: row, since: 11 },
};

interface Places {
  ofInterceptor?: object;
  ofController?: object;
  ofRoute?: object;
}

function controllerOf(path: string, places: Places, { result = () => new Member(), outside = [] }: Partial<Case> = {}) {
  const optionally = (options?: object) => (options ? SerializeOptions(options) : () => {});
  @Controller(path)
  @UseInterceptors(...outside, new ClassSerializerInterceptor(new Reflector(), places.ofInterceptor))
  @optionally(places.ofController)
  class Results {
    @Get() @optionally(places.ofRoute) get() {
      return result();
    }
  }
  return Results;
}

const routes = Object.entries(CASES).flatMap(([name, one], index) =>
  ['ofInterceptor', 'ofController', 'ofRoute'].map((place) => ({
    name: `${name}, ${place.replace('of', 'on the ').toLowerCase()}`,
    root: `/${index}/${place}`,
    place,
    ...one,
  })),
);

export const serializerOptions: Scenario = {
  app: () => ({
    controllers: routes.flatMap(({ root, place, option, beside, ...one }) => [
      controllerOf(`${root}/without`, { [place]: beside }, one),
      controllerOf(`${root}/with`, { [place]: { ...beside, ...option } }, one),
    ]),
  }),
  calls: Object.fromEntries(
    routes.map(({ name, root, ...one }) => [
      name,
      { status: 200, ...one, path: `${root}/with`, unlike: `${root}/without` },
    ]),
  ),
};

const ofInterceptor = { excludePrefixes: ['_'], version: 1 };
const ofController = { version: 2, strategy: 'excludeAll' };
export const layeredOptions: Scenario = {
  app: () => ({
    controllers: [
      controllerOf('one', { ofInterceptor }),
      controllerOf('two', { ofInterceptor, ofController }),
      controllerOf('three', { ofInterceptor, ofController, ofRoute: { groups: ['admin'] } }),
    ],
  }),
  calls: {
    "a controller's options, over the interceptor's": { path: '/two', unlike: '/one', status: 200 },
    "a route's options, in place of the controller's": { path: '/three', unlike: '/two', status: 200 },
  },
};

const signing = (value: object, options: object) => ({ ...transformer.instanceToPlain(value, options), signed: true });
const signingPackage = { ...transformer, classToPlain: signing, instanceToPlain: signing };

/** Nest keeps the package of the interceptor made last for all, so this one has an application to itself. */
export const transformerPackage: Scenario = {
  app: () => ({ controllers: [controllerOf('with', { ofInterceptor: { transformerPackage: signingPackage } })] }),
  calls: {
    transformerPackage: { path: '/with', status: 200, holds: '"signed":true', refusalWhenMoved: 'transformerPackage' },
  },
};
