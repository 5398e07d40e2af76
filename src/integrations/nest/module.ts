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
 * Options that come from other providers.
 *
 * @example
 * const options: ClasswireAsyncOptions = { inject: [Roles], useFactory: (roles) => ({ groups: roles.of }) };
 */
export interface ClasswireAsyncOptions<Req = Unchecked, Ctx = Context> {
  readonly imports?: ModuleMetadata['imports'];
  readonly inject?: FactoryProvider['inject'];
  readonly useFactory: (...injected: Unchecked[]) => HttpOptions<Req, Ctx> | Promise<HttpOptions<Req, Ctx>>;
}

/**
 * Checks the parameters of every HTTP route and serializes what it returns, in place of `ValidationPipe` and
 * `ClassSerializerInterceptor`. It provides `Serializer` to all modules.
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
   * Takes the options of the other HTTP adapters. Its functions are given Express's request, or Fastify's.
   *
   * @example
   * ClasswireModule.forRoot({ serializer, requireTypes: true });
   */
  static forRoot<Req = Unchecked, Ctx = Context>(options: HttpOptions<Req, Ctx> = {}): DynamicModule {
    return ClasswireModule.forRootAsync({ useFactory: () => options });
  }

  /**
   * The same, with options that depend on other providers.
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

  /** Called by Nest as the application starts. */
  configure(): void {
    this.application.start();
  }
}
