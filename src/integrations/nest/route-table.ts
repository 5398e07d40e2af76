// The routes of an application, and which of them a request has come to.
//
// Nest names a request's handler only by the function that it calls, which is `controller[name]` of an instance. That is
// the decorated method, or one bound in the constructor, or a wrapper that a proxy makes anew each time it is asked.
import type { ExecutionContext, Type } from '@nestjs/common';
import { METHOD_METADATA, MODULE_PATH, PATH_METADATA, VERSION_METADATA } from '@nestjs/common/constants';
import { MetadataScanner, type ApplicationConfig, type ModulesContainer } from '@nestjs/core';
import { DefinitionError } from '../../errors/errors';
import { entryOf } from '../../support/memo';
import { descendsFrom, isClass } from '../../support/reflection';
import type { Api } from '../shared/http/api';
import type { NodeRequest } from '../shared/node/incoming';
import { checkRoute } from './checks';
import { globalsOf } from './enhancers';
import { patternOf } from './route-paths';
import { Route } from './routes';
import { RouteVersions } from './versions';

export interface ServedRoute {
  readonly route: Route;
  readonly versions: RouteVersions;
  /** The mistakes of a route that start-up did not see. */
  readonly problems?: readonly string[];
}

export class RouteTable {
  /** Those that start-up sees, skipped ones too. */
  readonly all: readonly ServedRoute[];
  private readonly byHandler = new Map<object, Map<object, ServedRoute>>();
  private readonly byController = new WeakMap<object, readonly ServedRoute[]>();

  constructor(
    private readonly modules: ModulesContainer,
    private readonly config: ApplicationConfig,
    private readonly api: Api<NodeRequest>,
  ) {
    const controllers = new Set(this.registrations().map(({ controller }) => controller));
    this.all = [...controllers].flatMap((controller) =>
      routeNamesOf(controller).map((name) => this.describe(controller, name)),
    );
    for (const served of this.all) {
      const { controller, callbacks } = served.route;
      const routes = entryOf(this.byHandler, controller, () => new Map());
      for (const callback of callbacks) routes.set(callback, served);
    }
  }

  /** Undefined unless exactly one route can be meant. */
  find(context: ExecutionContext): ServedRoute | undefined {
    const [controller, handler] = [context.getClass(), context.getHandler()];
    const known = this.byHandler.get(controller)?.get(handler);
    if (known !== undefined || !isClass(controller) || !isHttpCall(context)) return known;

    const request = context.getArgByIndex<NodeRequest>(0);
    const pattern = patternOf(request);
    const signs: ((served: ServedRoute) => boolean)[] = [
      ({ route }) => route.callbacks.includes(handler),
      ({ versions }) => versions.paths.admits(request) && versions.admits(request),
      ({ route }) => standsFor(handler, route),
    ];
    const hasPattern = ({ versions }: ServedRoute): boolean => versions.paths.all.some(({ text }) => text === pattern);
    let candidates = this.routesOf(controller).filter((served) => signs.some((sign) => sign(served)));
    for (const sign of [...signs, hasPattern]) if (candidates.some(sign)) candidates = candidates.filter(sign);
    return candidates.length === 1 ? candidates[0] : undefined;
  }

  /** Another module may add routes after start-up has looked, and an instance may be of a subclass of its controller. */
  private routesOf(controller: Type): readonly ServedRoute[] {
    return entryOf(this.byController, controller, () =>
      routeNamesOf(controller).map((name) => {
        const seen = this.all.find(({ route }) => route.controller === controller && route.name === name);
        if (seen !== undefined) return seen;
        const { route, versions } = this.describe(controller, name);
        return { route, versions, problems: route.isSkipped ? [] : checkRoute(route, versions, this.api) };
      }),
    );
  }

  private describe(controller: Type, name: string): ServedRoute {
    const all = this.registrations();
    const exact = all.filter((each) => each.controller === controller);
    const own = exact.length > 0 ? exact : all.filter((each) => descendsFrom(controller, each.controller));
    const instances = exact.map(({ instance }) => instance);
    const route = new Route(controller, name, this.api.state, instances, globalsOf(this.config));
    const modulePaths = own.length > 0 ? own.map(({ modulePath }) => modulePath) : [undefined];
    return { route, versions: new RouteVersions(route, modulePaths, this.config) };
  }

  private registrations(): { controller: Type; instance: unknown; modulePath: string | undefined }[] {
    const { applicationId } = this.modules;
    return [...this.modules.values()].flatMap(({ metatype: module, controllers }) => {
      if (controllers.size === 0) return [];
      const modulePath: string | undefined =
        Reflect.getMetadata(MODULE_PATH + applicationId, module) ?? Reflect.getMetadata(MODULE_PATH, module);
      return [...controllers.values()].map(({ metatype, instance }) => ({
        controller: metatype as Type,
        instance,
        modulePath,
      }));
    });
  }
}

/** A library that runs enhancers around its own handlers, such as those of a queue, gets the type `http` by default. */
export function isHttpCall(context: ExecutionContext): boolean {
  if (context.getType() !== 'http') return false;
  const [request, response] = context.getArgs<[Partial<NodeRequest>?, { getHeader?: unknown }?]>();
  return typeof request?.method === 'string' && typeof response?.getHeader === 'function';
}

export function unknownHandler(context: ExecutionContext): DefinitionError {
  const request = context.getArgByIndex<NodeRequest>(0);
  return new DefinitionError(
    `classwire cannot tell which route of ${context.getClass()?.name} serves ${request.method} ${patternOf(request)}, ` +
      "so it cannot check the request. Have what wraps the handler keep the method's name or its metadata, or leave " +
      'the controller to Nest with @SkipClasswire().',
  );
}

function routeNamesOf({ prototype }: Type): string[] {
  const names = new MetadataScanner().getAllMethodNames(prototype);
  return names.filter((name) => Reflect.hasMetadata(PATH_METADATA, prototype[name]));
}

/** Whether a wrapper has the name of a route's method, or a copy of its metadata. */
function standsFor(wrapper: { name: string }, { name, handler }: Route): boolean {
  const isCopied = (key: string): boolean => Reflect.getMetadata(key, wrapper) === Reflect.getMetadata(key, handler);
  return (
    wrapper.name.replace(/^(?:bound )+/, '') === name ||
    [PATH_METADATA, METHOD_METADATA, VERSION_METADATA].every(isCopied)
  );
}
