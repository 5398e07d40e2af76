// What Nest's decorators and classwire's say about each route, worked out once.
import { DefaultValuePipe, type Type } from '@nestjs/common';
import {
  PATH_METADATA,
  REDIRECT_METADATA,
  RENDER_METADATA,
  RESPONSE_PASSTHROUGH_METADATA,
  ROUTE_ARGS_METADATA,
  SSE_METADATA,
} from '@nestjs/common/constants';
import { RouteParamtypes } from '@nestjs/common/enums/route-paramtypes.enum';
import { MetadataScanner, type ModulesContainer } from '@nestjs/core';
import type { TypeRef } from '../../converter/wire-type';
import type { Models } from '../../model/models';
import { isClass, lineageOf, nativeName, type Class } from '../../support/reflection';
import type { ReadOptions, WriteOptions } from '../shared/http/options';
import { asInstance } from '../shared/plugins/rows';
import { ACCEPTS, RETURNS, SKIP, type Declaration } from './decorators';

/** A parameter as Nest records it. */
interface Parameter {
  readonly index: number;
  readonly data?: string;
  readonly pipes?: readonly unknown[];
  /** Nest 12's own Standard Schema. */
  readonly schema?: unknown;
}

/** A parameter that classwire reads. */
export interface Input {
  readonly source: 'body' | 'query' | 'param';
  /** As in `@Query('page')`. */
  readonly key: string | undefined;
  readonly metatype: unknown;
  readonly type: TypeRef;
  readonly isScalar: boolean;
  readonly options: ReadOptions;
}

/** What `@SerializeOptions` was given. */
export interface LegacyOptions {
  readonly groups?: string[];
  readonly type?: Class;
}

const LEGACY_OPTIONS = 'class_serializer:options';
const SOURCES = new Map<number, Input['source']>([
  [RouteParamtypes.BODY, 'body'],
  [RouteParamtypes.QUERY, 'query'],
  [RouteParamtypes.PARAM, 'param'],
]);

export class Route {
  readonly label: string;
  readonly handler: object;
  readonly isSkipped: boolean;
  /** `own` where the handler, a template or a redirect makes the response. */
  readonly response: 'value' | 'events' | 'own';
  readonly inputs: Input[] = [];
  /** The classes of parameters that have no field to check. */
  readonly unchecked: Class[] = [];
  readonly parameterPipes: readonly unknown[];
  readonly legacy: LegacyOptions;
  readonly output: WriteOptions;

  constructor(
    readonly controller: Type,
    private readonly name: string,
    private readonly models: Models,
  ) {
    this.label = `${controller.name}.${name}`;
    this.handler = controller.prototype[name];
    this.isSkipped = this.nearest(SKIP) === true;
    this.legacy = this.nearest(LEGACY_OPTIONS) ?? {};
    const returns = this.declared(RETURNS);
    this.output = { groups: this.legacy.groups, ...returns?.options, type: returns?.type?.() };

    const recorded: Record<string, Parameter> = Reflect.getMetadata(ROUTE_ARGS_METADATA, controller, name) ?? {};
    const parameters = Object.entries(recorded).map(([key, each]) => ({ ...each, kind: Number(key.split(':')[0]) }));
    const metatypes: unknown[] = Reflect.getMetadata('design:paramtypes', controller.prototype, name) ?? [];
    for (const each of parameters) this.addInput(SOURCES.get(each.kind), each, metatypes[each.index]);
    this.parameterPipes = parameters.flatMap(({ kind, pipes }) => (SOURCES.has(kind) && pipes) || []);

    const takesResponse =
      parameters.some(({ kind }) => kind === RouteParamtypes.RESPONSE || kind === RouteParamtypes.NEXT) &&
      !Reflect.getMetadata(RESPONSE_PASSTHROUGH_METADATA, controller, name);
    const isOwn = takesResponse || this.nearest(RENDER_METADATA) || this.nearest(REDIRECT_METADATA);
    this.response = this.nearest(SSE_METADATA) ? 'events' : isOwn ? 'own' : 'value';
  }

  get isTyped(): boolean {
    return this.output.type !== undefined || this.legacy.type !== undefined;
  }

  /** The type of `@SerializeOptions` is that of a value, or of the items of a list. */
  outputFor(value: unknown): WriteOptions {
    const { type } = this.legacy;
    if (type === undefined || this.output.type !== undefined) return this.output;
    return { ...this.output, type: Array.isArray(value) ? [type] : type };
  }

  /** Under the type of `@SerializeOptions`, rows keep the keys that they had under Nest's interceptor. */
  asTyped(value: unknown): unknown {
    const { type } = this.legacy;
    if (type === undefined || this.output.type !== undefined) return value;
    const model = this.models.modelOf(type, 'serialize');
    return Array.isArray(value) ? value.map((row) => asInstance(row, model)) : asInstance(value, model);
  }

  /** The handler's metadata, or else the controller's. */
  nearest<Value>(key: unknown): Value | undefined {
    return Reflect.getMetadata(key, this.handler) ?? Reflect.getMetadata(key, this.controller);
  }

  /** The controller's pipes or interceptors, and the handler's. */
  enhancers(key: string): unknown[] {
    return [this.controller, this.handler].flatMap((holder) => Reflect.getMetadata(key, holder) ?? []);
  }

  /** Makes a guard or an interceptor the last of the handler's, unless the handler has it already. */
  appendEnhancer(key: string, enhancer: object): void {
    const own: unknown[] = Reflect.getMetadata(key, this.handler) ?? [];
    if (!own.includes(enhancer)) Reflect.defineMetadata(key, [...own, enhancer], this.handler);
  }

  private declared(key: symbol): Declaration | undefined {
    const owner = lineageOf(this.controller).findLast((cls) => Object.hasOwn(cls.prototype as object, this.name));
    return (owner && Reflect.getOwnMetadata(key, owner.prototype as object, this.name)) ?? this.nearest(key);
  }

  private addInput(source: Input['source'] | undefined, parameter: Parameter, metatype: unknown): void {
    if (source === undefined || parameter.schema !== undefined) return;
    const { data: key, pipes = [] } = parameter;
    const accepts = source === 'body' ? this.declared(ACCEPTS) : undefined;
    const input = { source, key, metatype, options: accepts?.options ?? {} };
    if (accepts?.type !== undefined && key === undefined) {
      this.inputs.push({ ...input, type: accepts.type(), isScalar: false });
      return;
    }
    // In `@Param('id', UserById) user: User`, the type is that of the pipe's result, and not of what was sent.
    const isPiped = key !== undefined && pipes.some((pipe) => !(pipe instanceof DefaultValuePipe));
    if (!isClass(metatype) || (isPiped && source !== 'body')) return;
    if (this.models.typeFor(metatype) !== undefined) {
      if (key !== undefined && source !== 'body') this.inputs.push({ ...input, type: metatype, isScalar: true });
    } else if (this.models.isDecorated(metatype, 'deserialize')) {
      this.inputs.push({ ...input, type: metatype, isScalar: false });
    } else if (nativeName(metatype) === undefined && pipes.length === 0) {
      this.unchecked.push(metatype);
    }
  }
}

export function findRoutes(modules: ModulesContainer, models: Models): Route[] {
  const scanner = new MetadataScanner();
  const wrappers = [...modules.values()].flatMap(({ controllers }) => [...controllers.values()]);
  return [...new Set(wrappers.map(({ metatype }) => metatype as Type))].flatMap((controller) =>
    scanner
      .getAllMethodNames(controller.prototype)
      .filter((name) => Reflect.hasMetadata(PATH_METADATA, controller.prototype[name]))
      .map((name) => new Route(controller, name, models)),
  );
}
