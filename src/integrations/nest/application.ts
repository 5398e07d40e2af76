// Joins one set of options to one Nest application.
import { HttpException, Logger } from '@nestjs/common';
import { INTERCEPTORS_METADATA } from '@nestjs/common/constants';
import type { ApplicationConfig, HttpAdapterHost, ModulesContainer } from '@nestjs/core';
import { DefinitionError } from '../../errors/errors';
import { Api } from '../shared/http/api';
import type { NodeRequest } from '../shared/node/incoming';
import { checkGlobals, checkRoute } from './checks';
import { guardEventRoutes } from './event-guards';
import { ExchangeInterceptor, innermost, type ServedRoute } from './interceptor';
import { warningsOfModels } from './mongoose-models';
import { withPlugins } from './peers';
import { inputPipe } from './pipe';
import { type Platform, platformOf, problemFilter } from './platform';
import { findRoutes, type Route } from './routes';
import { RouteVersions } from './versions';
import { warningsOf } from './warnings';

const logger = new Logger('classwire');

export class Application {
  readonly api: Api<NodeRequest>;
  private knownPlatform: Platform | undefined = undefined;

  constructor(
    options: object,
    private readonly host: HttpAdapterHost,
    private readonly config: ApplicationConfig,
    private readonly modules: ModulesContainer,
  ) {
    const serializer = withPlugins(new Api(options).serializer);
    this.api = new Api(
      { ...options, serializer },
      (error) => logger.error(error),
      (error) => error instanceof HttpException,
    );
    // A testing module gets its adapter later, and an application context never does.
    if (host.httpAdapter) this.platform();
    else onAdapterSet(host, () => host.httpAdapter && this.platform());
  }

  /** Every route, skipped ones too. */
  routes(): ServedRoute[] {
    return findRoutes(this.modules, this.api.state.models).map((route) => ({
      route,
      versions: new RouteVersions(route, this.config.getVersioning()),
    }));
  }

  /** Called once `main.ts` has had its say, and before Nest builds its routes. */
  start(): void {
    const { api, config } = this;
    const platform = this.platform();
    const all = this.routes();
    const routes = all.filter(({ route }) => !route.isSkipped);
    const problems = routes.flatMap(({ route, versions }) => checkRoute(route, versions, api.state));
    problems.unshift(...checkGlobals(config));
    if (config.getGlobalInterceptors().some((each) => each instanceof ExchangeInterceptor)) {
      problems.unshift('ClasswireModule is imported twice. Keep the forRoot() of the root module alone.');
    }
    if (problems.length > 0) throw new DefinitionError(...problems);
    const warnings = routes.flatMap(({ route }) => warningsOf(route, api.state));
    new Set([...warnings, ...warningsOfModels(this.modules, api.state)]).forEach((text) => logger.warn(text));
    all.forEach(({ route }) => this.addInnermost(route));

    const interceptor = new ExchangeInterceptor(routes, api, platform);
    if (isNest10(this.host)) guardEventRoutes(routes, config, interceptor.open.bind(interceptor));
    // The order of APP_PIPE and its like depends on that of modules. The front of each list does not.
    config.getGlobalPipes().unshift(inputPipe);
    config.getGlobalInterceptors().unshift(interceptor);
    config.getGlobalFilters().unshift(problemFilter(this.host.httpAdapter, platform));
    platform.afterParsers();
  }

  private platform(): Platform {
    return (this.knownPlatform ??= platformOf(this.host.httpAdapter, this.api));
  }

  private addInnermost(route: Route): void {
    const { config } = this;
    const own = route.enhancers(INTERCEPTORS_METADATA);
    const others = [...config.getGlobalInterceptors(), ...config.getGlobalRequestInterceptors(), ...own];
    if (others.length > 0) route.appendEnhancer(INTERCEPTORS_METADATA, innermost);
  }
}

/** Early releases of 11 count too, and behave as 10 does. */
function isNest10(host: HttpAdapterHost): boolean {
  return host.init$ === undefined;
}

/** Nest 10 tells nobody, and only assigns to the host. */
function onAdapterSet(host: HttpAdapterHost, listener: () => unknown): void {
  if (!isNest10(host)) return void host.init$.subscribe(listener);
  const inherited: object = Object.getPrototypeOf(host);
  Object.defineProperty(host, 'httpAdapter', {
    configurable: true,
    get: () => Reflect.get(inherited, 'httpAdapter', host),
    set(adapter: unknown) {
      Reflect.set(inherited, 'httpAdapter', adapter, host);
      listener();
    },
  });
}
