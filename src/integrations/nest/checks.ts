// The mistakes that stop an application at start-up, all reported at once.
import { ClassSerializerInterceptor, ValidationPipe } from '@nestjs/common';
import { INTERCEPTORS_METADATA, PIPES_METADATA } from '@nestjs/common/constants';
import type { ApplicationConfig } from '@nestjs/core';
import type { Workshop } from '../../calls/workshop';
import { isMistake } from '../../errors/errors';
import { descendsFrom, isClass, type Class } from '../../types/kinds';
import { joinGroups } from '../http/groups';
import type { Route } from './routes';
import type { RouteVersions } from './versions';

/** Nest's pipe would transform an instance a second time, and its interceptor would show classwire's hidden fields. */
function leftover(enhancers: readonly unknown[], base: Class): string | undefined {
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

export function checkRoute(route: Route, versions: RouteVersions, workshop: Workshop): string[] {
  const problems = [...checkLeftovers(route)];
  const attempt = (check: () => unknown): void => {
    try {
      check();
    } catch (thrown) {
      if (!isMistake(thrown)) throw thrown;
      problems.push(thrown.message);
    }
  };

  if (workshop.versions !== undefined) versions.names.forEach((name) => attempt(() => workshop.versionOf(name)));
  for (const { type, options } of route.inputs) {
    attempt(() =>
      workshop.settingsFor({ ...options, groups: joinGroups(options.groups, undefined) }).deserialize.of(type),
    );
  }
  attempt(() => {
    const { type, ...options } = route.outputFor(undefined);
    const { serialize } = workshop.settingsFor({ ...options, groups: joinGroups(options.groups, undefined) });
    if (type !== undefined) serialize.of(type);
  });
  return problems.map((problem) => `${route.label}: ${problem}`);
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
