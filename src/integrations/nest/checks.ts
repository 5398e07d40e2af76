// The mistakes that stop an application at start-up, all reported at once.
import { INTERCEPTORS_METADATA, PIPES_METADATA } from '@nestjs/common/constants';
import type { SerializerState } from '../../calls/serializer-state';
import type { TypeRef } from '../../converter/wire-type';
import { isMistake } from '../../errors/errors';
import type { ClassPlan } from '../../plan/plan';
import { isClass } from '../../support/reflection';
import type { Api } from '../shared/http/api';
import { joinGroups } from '../shared/http/groups';
import type { ReadOptions } from '../shared/http/options';
import type { NodeRequest } from '../shared/node/incoming';
import { cacheClassOf } from './cache';
import { reachOf } from './drop-in/reach';
import { arrayPipeProblemOf } from './drop-in/route-checks';
import { serializersOf } from './drop-in/serializers';
import { classOfEnhancer, type Globals, isDropIn, leftoverIn, OWN_SERIALIZER } from './enhancers';
import type { Input, Route } from './routes';
import type { RouteVersions } from './versions';

export function checkGlobals({ pipes, interceptors }: Globals): string[] {
  const places = [
    [leftoverIn(pipes), 'useGlobalPipes', 'APP_PIPE'],
    [leftoverIn(interceptors), 'useGlobalInterceptors', 'APP_INTERCEPTOR'],
  ];
  return places.flatMap(([name, method, token]) =>
    name === undefined
      ? []
      : `ClasswireModule takes the place of the global ${name}. ` +
        `Remove app.${method}(new ${name}(…)), or the ${token} provider that gives it. To keep it, import it from 'classwire/nest'.`,
  );
}

/** The classes that reading a type leads to. Throws the mistakes among them. */
export function plansOf(type: TypeRef, options: ReadOptions, state: SerializerState): readonly ClassPlan[] {
  return state.resolve({ ...options, groups: joinGroups(options.groups, undefined) }).deserialize.of(type).plans;
}

export function checkRoute(route: Route, versions: RouteVersions, api: Api<NodeRequest>): string[] {
  const { state } = api;
  const problems = [...checkLeftovers(route), ...checkArrayPipes(route, api), ...checkDropIns(route, versions, api)];
  const attempt = (check: () => unknown): void => {
    try {
      check();
    } catch (thrown) {
      if (!isMistake(thrown)) throw thrown;
      problems.push(thrown.message);
    }
  };

  if (state.versions !== undefined) versions.names.forEach((name) => attempt(() => state.versionOf(name)));
  for (const input of route.inputs) attempt(() => isReadBy(api, input) && plansOf(input.type, input.options, state));
  if (route.dropInInterceptor === undefined || route.output.type !== undefined) attempt(() => route.outputPlans());
  return problems.map((problem) => `${route.label}: ${problem}`);
}

/** A drop-in pipe leaves most classes to Nest, and may have a serializer of its own. */
function isReadBy({ serializer }: Api<NodeRequest>, { dropInPipe, type, metatype }: Input): boolean {
  if (dropInPipe === undefined) return true;
  if (Reflect.get(dropInPipe, OWN_SERIALIZER) !== undefined) return false;
  return type !== metatype || (isClass(type) && reachOf(type, serializersOf(serializer)).moved !== undefined);
}

function checkArrayPipes({ parameterPipes }: Route, { serializer }: Api<NodeRequest>): string[] {
  return parameterPipes.flatMap((pipe) => arrayPipeProblemOf(pipe, serializersOf(serializer)) ?? []);
}

function* checkDropIns(
  route: Route,
  versions: RouteVersions,
  { formats, options, declaresVersions }: Api<NodeRequest>,
): Generator<string> {
  const { dropInInterceptor, interceptors, inputs } = route;
  const dropIn =
    dropInInterceptor ?? inputs.find(({ source, dropInPipe }) => source === 'body' && dropInPipe)?.dropInPipe;
  if (dropIn !== undefined && formats.length > 1) {
    yield `${classOfEnhancer(dropIn).name} serves JSON alone. Remove it, or the module's "formats".`;
  }

  const outside = dropInInterceptor === undefined ? [] : interceptors.slice(0, interceptors.findLastIndex(isDropIn));
  const cache = outside.find((each) => cacheClassOf(each) !== undefined);
  const hasViewInUrl = !options.groups && !options.context && (!declaresVersions || versions.isInPath);
  if (cache !== undefined && !hasViewInUrl) {
    const [outer, inner] = [cache, dropInInterceptor].map((each) => classOfEnhancer(each).name);
    yield `${outer} comes before ${inner}, so it would serve one request's view to another. Put it after ${inner}.`;
  }
}

function* checkLeftovers(route: Route): Generator<string> {
  const otherwise = 'or leave the route to Nest with @SkipClasswire().';
  const orDropIn = " To keep it, import it from 'classwire/nest'.";
  const pipe = leftoverIn([...route.enhancers(PIPES_METADATA), ...route.parameterPipes]);
  if (pipe !== undefined) yield `Remove ${pipe} from @UsePipes() or from the parameter, ${otherwise}${orDropIn}`;
  const interceptor = leftoverIn(route.enhancers(INTERCEPTORS_METADATA));
  if (interceptor !== undefined) yield `Remove @UseInterceptors(${interceptor}), ${otherwise}${orDropIn}`;
  if (route.dropInInterceptor !== undefined) return;
  // To ignore one, such as `excludePrefixes`, would show what it was meant to hide.
  for (const name of Object.keys(route.legacy).filter((key) => key !== 'groups' && key !== 'type')) {
    yield `classwire takes only "groups" and "type" from @SerializeOptions. Remove "${name}", ${otherwise}`;
  }
}
