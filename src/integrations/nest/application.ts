// Joins one set of options to one Nest application.
import { HttpException, Logger } from '@nestjs/common';
import { INTERCEPTORS_METADATA } from '@nestjs/common/constants';
import type { ApplicationConfig, HttpAdapterHost, ModulesContainer } from '@nestjs/core';
import { DefinitionError } from '../../errors/errors';
import { Api } from '../shared/http/api';
import type { NodeRequest } from '../shared/node/incoming';
import { adaptCaches } from './cache';
import { checkGlobals, checkRoute } from './checks';
import { globalsOf, isDropIn } from './enhancers';
import { guardEventRoutes } from './event-guards';
import { ExchangeInterceptor, innermost, innermostOfController } from './interceptor';
import { warningsOfModels } from './mongoose-models';
import { warningsOfOtherHandlers } from './other-handlers';
import { withPlugins } from './peers';
import { inputPipe } from './pipe';
import { type Platform, platformOf, problemFilter } from './platform';
import { RouteTable, type ServedRoute } from './route-table';
import { appendEnhancer, type Route } from './routes';
import { tameScopedPipes } from './scoped-pipes';
import { showSwaggerProperties } from './swagger-rows';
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
    return [...new RouteTable(this.modules, this.config, this.api).all];
  }

  /** Called once `main.ts` has had its say, and before Nest builds its routes. */
  start(): void {
    const { api, config, modules } = this;
    const platform = this.platform();
    const table = new RouteTable(modules, config, api);
    const globals = globalsOf(config);
    const routes = table.all.filter(({ route }) => !route.isSkipped);
    const problems = routes.flatMap(({ route, versions }) => checkRoute(route, versions, api));
    problems.unshift(...checkGlobals(globals));
    if (config.getGlobalInterceptors().some((each) => each instanceof ExchangeInterceptor)) {
      problems.unshift('ClasswireModule is imported twice. Keep the forRoot() of the root module alone.');
    }
    if (problems.length > 0) throw new DefinitionError(...problems);
    const checked = routes.map(({ route }) => route);
    const warnings = [
      ...showSwaggerProperties(checked),
      ...warningsOf(checked, api.state),
      ...warningsOfModels(modules, api.state),
      ...warningsOfOtherHandlers(modules, globals),
    ];
    new Set(warnings).forEach((text) => logger.warn(text));

    const routeInterceptors = checked.flatMap((route) => route.enhancers(INTERCEPTORS_METADATA));
    adaptCaches(modules, [...config.getGlobalInterceptors(), ...routeInterceptors]);
    tameScopedPipes(config);
    table.all.forEach(({ route }) => this.addInnermost(route));
    const interceptor = new ExchangeInterceptor(table, api, platform);
    if (isNest10(this.host)) guardEventRoutes(table, config, interceptor.open.bind(interceptor));
    // The order of APP_PIPE and its like depends on that of modules. The front of each list does not.
    config.getGlobalPipes().unshift(inputPipe);
    config.getGlobalInterceptors().unshift(interceptor);
    config.getGlobalFilters().unshift(problemFilter(this.host.httpAdapter, platform));
    platform.afterParsers(!globals.pipes.some(isDropIn));
  }

  private platform(): Platform {
    return (this.knownPlatform ??= platformOf(this.host.httpAdapter, this.api));
  }

  private addInnermost(route: Route): void {
    const { config } = this;
    const hasOwn = (holder: object): boolean => Reflect.hasMetadata(INTERCEPTORS_METADATA, holder);
    const hasGlobals = config.getGlobalInterceptors().length + config.getGlobalRequestInterceptors().length > 0;
    // A class decorator may return a proxy, and Nest before 12 then looks at the class behind it.
    const controllers = [route.controller, route.controller.prototype.constructor as object];
    for (const controller of controllers.filter((each) => hasGlobals || hasOwn(each))) {
      appendEnhancer(controller, INTERCEPTORS_METADATA, innermostOfController);
    }
    for (const callback of route.callbacks.filter(hasOwn)) appendEnhancer(callback, INTERCEPTORS_METADATA, innermost);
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
