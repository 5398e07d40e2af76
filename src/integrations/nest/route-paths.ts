// The paths under which Nest registers a route, made by Nest's own code.
import { RequestMethod, VERSION_NEUTRAL } from '@nestjs/common';
import { METHOD_METADATA, PATH_METADATA } from '@nestjs/common/constants';
import type { ApplicationConfig } from '@nestjs/core';
import { RoutePathFactory } from '@nestjs/core/router/route-path-factory';
import type { NodeRequest } from '../shared/node/incoming';
import type { Route } from './routes';

export interface RoutePath {
  readonly text: string;
  readonly outline: string;
  /** The version that it was made for. Undefined for the neutral one. */
  readonly version: string | undefined;
}

/** Express and Fastify each keep the pattern of the route that matched. */
export function patternOf(
  request: NodeRequest & { route?: { path: string }; routeOptions?: { url?: string } },
): string {
  return String(request.routeOptions?.url ?? request.route?.path ?? '');
}

/** Nest's adapters and Swagger each respell parameters and wildcards. All spellings have one outline: `/users/*`. */
export function outlineOf(path: string): string {
  return path.replace(/[^/]*[:*+?({}][^/]*/g, '*').replace(/\/$/, '');
}

export class RoutePaths {
  readonly all: readonly RoutePath[];
  private readonly method: RequestMethod;

  /**
   * @param versions Those of the route, with `undefined` for the neutral one.
   * @param modulePaths What `RouterModule` puts before the paths of each module that has the controller.
   */
  constructor(
    { controller, handler }: Route,
    versions: readonly (string | undefined)[],
    modulePaths: readonly (string | undefined)[],
    config: ApplicationConfig,
  ) {
    this.method = Reflect.getMetadata(METHOD_METADATA, handler);
    const factory = new RoutePathFactory(config);
    const pathsOn = (holder: object): string[] => [Reflect.getMetadata(PATH_METADATA, holder) ?? '/'].flat();
    const shared = { globalPrefix: withSlash(config.getGlobalPrefix()), versioningOptions: config.getVersioning() };
    const parts = modulePaths.flatMap((modulePath) =>
      pathsOn(controller).flatMap((ctrlPath) =>
        pathsOn(handler).map((path) => ({ modulePath, ctrlPath: withSlash(ctrlPath), methodPath: withSlash(path) })),
      ),
    );
    this.all = versions.flatMap((version) =>
      parts
        .flatMap((each) =>
          factory.create({ ...shared, ...each, methodVersion: version ?? VERSION_NEUTRAL }, this.method),
        )
        .map((text) => ({ text, outline: outlineOf(text), version })),
    );
  }

  /** @param pattern As an adapter or Swagger spells it. */
  find(pattern: string): RoutePath | undefined {
    const outline = outlineOf(pattern);
    return this.all.find((each) => each.outline === outline);
  }

  /** Whether the request may have been routed here, by its method and the pattern that it matched. */
  admits(request: NodeRequest): boolean {
    const name = RequestMethod[this.method];
    const takesMethod = name === 'ALL' || name === request.method || (name === 'GET' && request.method === 'HEAD');
    return takesMethod && this.find(patternOf(request)) !== undefined;
  }
}

function withSlash(path: string): string {
  return path === '' || /^\{?\//.test(path) ? path : `/${path}`;
}
