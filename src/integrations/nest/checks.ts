// The mistakes that stop an application at start-up, all reported at once.
import { ClassSerializerInterceptor, ParseArrayPipe, ValidationPipe } from '@nestjs/common';
import { INTERCEPTORS_METADATA, PIPES_METADATA } from '@nestjs/common/constants';
import type { ApplicationConfig } from '@nestjs/core';
import type { SerializerState } from '../../calls/serializer-state';
import type { TypeRef } from '../../converter/wire-type';
import { isMistake } from '../../errors/errors';
import type { ClassPlan } from '../../plan/plan';
import { descendsFrom, isClass, type Class } from '../../support/reflection';
import { joinGroups } from '../shared/http/groups';
import type { ReadOptions } from '../shared/http/options';
import { hasOwnDecorators } from '../shared/plugins/members';
import type { Route } from './routes';
import type { RouteVersions } from './versions';

/** Nest's pipe would transform an instance a second time, and its interceptor would show classwire's hidden fields. */
export function leftover(enhancers: readonly unknown[], base: Class): string | undefined {
  const classes = enhancers.map((each) => (isClass(each) ? each : (Object(each) as object).constructor));
  return classes.find((cls) => isClass(cls) && descendsFrom(cls, base))?.name;
}

export function checkGlobals(config: ApplicationConfig): string[] {
  const scoped = [...config.getGlobalRequestPipes(), ...config.getGlobalRequestInterceptors()];
  const all = [...config.getGlobalPipes(), ...config.getGlobalInterceptors(), ...scoped.map((each) => each.metatype)];
  const places = [
    [leftover(all, ValidationPipe), 'useGlobalPipes', 'APP_PIPE'],
    [leftover(all, ClassSerializerInterceptor), 'useGlobalInterceptors', 'APP_INTERCEPTOR'],
  ];
  return places.flatMap(([name, method, token]) =>
    name === undefined
      ? []
      : `ClasswireModule takes the place of the global ${name}. ` +
        `Remove app.${method}(new ${name}(…)), or the ${token} provider that gives it.`,
  );
}

/** The classes that reading a type leads to. Throws the mistakes among them. */
export function plansOf(type: TypeRef, options: ReadOptions, state: SerializerState): readonly ClassPlan[] {
  return state.resolve({ ...options, groups: joinGroups(options.groups, undefined) }).deserialize.of(type).plans;
}

export function checkRoute(route: Route, versions: RouteVersions, state: SerializerState): string[] {
  const problems = [...checkLeftovers(route), ...checkArrayPipes(route, state)];
  const attempt = (check: () => unknown): void => {
    try {
      check();
    } catch (thrown) {
      if (!isMistake(thrown)) throw thrown;
      problems.push(thrown.message);
    }
  };

  if (state.versions !== undefined) versions.names.forEach((name) => attempt(() => state.versionOf(name)));
  for (const { type, options } of route.inputs) attempt(() => plansOf(type, options, state));
  attempt(() => route.outputPlans());
  return problems.map((problem) => `${route.label}: ${problem}`);
}

/** It has a ValidationPipe inside, which would set a `@ReadOnly` field. */
function* checkArrayPipes({ parameterPipes }: Route, state: SerializerState): Generator<string> {
  for (const pipe of parameterPipes) {
    const items: unknown = pipe instanceof ParseArrayPipe && Reflect.get(pipe, 'options')?.items;
    if (!isClass(items)) continue;
    const moved = classesIn(items, state).find(hasOwnDecorators);
    if (moved === undefined) continue;
    yield (
      `ParseArrayPipe does not know classwire's decorators on ${moved.name}. ` +
      `Remove the pipe, and give the route @Accepts(() => [${items.name}]).`
    );
  }
}

/** A class that classwire does not read may be one that it could not read. */
function classesIn(cls: Class, state: SerializerState): Class[] {
  try {
    return plansOf(cls, { groups: '*' }, state).map(({ model }) => model.cls);
  } catch (thrown) {
    if (!isMistake(thrown)) throw thrown;
    return [cls];
  }
}

function* checkLeftovers(route: Route): Generator<string> {
  const otherwise = 'or leave the route to Nest with @SkipClasswire().';
  const pipe = leftover([...route.enhancers(PIPES_METADATA), ...route.parameterPipes], ValidationPipe);
  if (pipe !== undefined) yield `Remove ${pipe} from @UsePipes() or from the parameter, ${otherwise}`;
  const interceptor = leftover(route.enhancers(INTERCEPTORS_METADATA), ClassSerializerInterceptor);
  if (interceptor !== undefined) yield `Remove @UseInterceptors(${interceptor}), ${otherwise}`;
  // To ignore one, such as `excludePrefixes`, would show what it was meant to hide.
  for (const name of Object.keys(route.legacy).filter((key) => key !== 'groups' && key !== 'type')) {
    yield `classwire takes only "groups" and "type" from @SerializeOptions. Remove "${name}", ${otherwise}`;
  }
}
