// The module that an application imports.
import {
  Inject,
  Module,
  type DynamicModule,
  type FactoryProvider,
  type ModuleMetadata,
  type NestModule,
} from '@nestjs/common';
import { ApplicationConfig, HttpAdapterHost, ModulesContainer } from '@nestjs/core';
import type { Context, Unchecked } from '../../converter/context';
import { Serializer } from '../../serializer';
import type { HttpOptions } from '../shared/http/options';
import { Application } from './application';
import { checkNest } from './peers';

const OPTIONS = Symbol('classwire options');
const IMPORT_NUMBER = Symbol('classwire import number');

/** Nest 10 takes two dynamic modules whose source text is the same for one, and would drop the second's options. */
let importCount = 0;

/**
 * The options of `ClasswireModule.forRootAsync`.
 *
 * @example
 * const options: ClasswireAsyncOptions = { inject: [Config], useFactory: ({ bodyLimit }) => ({ bodyLimit }) };
 */
export interface ClasswireAsyncOptions<Req = Unchecked, Ctx = Context> {
  /** The modules that export the providers in `inject`. */
  readonly imports?: ModuleMetadata['imports'];
  /** The providers to pass to `useFactory`, in order. */
  readonly inject?: FactoryProvider['inject'];
  /** Returns the options that `forRoot` would take, or a promise of them. */
  readonly useFactory: (...injected: Unchecked[]) => HttpOptions<Req, Ctx> | Promise<HttpOptions<Req, Ctx>>;
}

/**
 * A Nest module that gives each HTTP request its own version, groups and context. It checks the parameters of every
 * route and serializes every response, so it needs no `ValidationPipe` or `ClassSerializerInterceptor`. Every module of
 * the application can inject its `Serializer`.
 *
 * @example
 * \@Module({ imports: [ClasswireModule.forRoot({ serializer, groups: (request) => request.user?.roles })] })
 * class AppModule {}
 */
@Module({})
export class ClasswireModule implements NestModule {
  /** @internal */
  constructor(@Inject(Application) private readonly application: Application) {}

  /**
   * Configures the module, for the `imports` of your root module. Options such as `groups` are called with Express's or
   * Fastify's request, after the guards have run.
   *
   * @example
   * ClasswireModule.forRoot({ serializer, requireTypes: true });
   */
  static forRoot<Req = Unchecked, Ctx = Context>(options: HttpOptions<Req, Ctx> = {}): DynamicModule {
    return ClasswireModule.forRootAsync({ useFactory: () => options });
  }

  /**
   * Configures the module with options that come from other providers, such as a configuration service.
   *
   * @example
   * ClasswireModule.forRootAsync({ inject: [Config], useFactory: (config) => ({ bodyLimit: config.bodyLimit }) });
   */
  static forRootAsync<Req = Unchecked, Ctx = Context>(options: ClasswireAsyncOptions<Req, Ctx>): DynamicModule {
    checkNest();
    const { imports, inject, useFactory } = options;
    return {
      module: ClasswireModule,
      global: true,
      imports,
      providers: [
        { provide: OPTIONS, inject, useFactory },
        { provide: IMPORT_NUMBER, useValue: ++importCount },
        {
          provide: Application,
          inject: [OPTIONS, HttpAdapterHost, ApplicationConfig, ModulesContainer],
          useFactory: (...parts: ConstructorParameters<typeof Application>) => new Application(...parts),
        },
        { provide: Serializer, inject: [Application], useFactory: ({ api }: Application) => api.serializer },
      ],
      exports: [Serializer],
    };
  }

  /** Nest calls this method as the application starts. Do not call it yourself. */
  configure(): void {
    this.application.start();
  }
}
