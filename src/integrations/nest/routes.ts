// What Nest's decorators and classwire's say about each route, worked out once.
import { DefaultValuePipe, type Type } from '@nestjs/common';
import {
  CUSTOM_ROUTE_ARGS_METADATA,
  INTERCEPTORS_METADATA,
  PIPES_METADATA,
  REDIRECT_METADATA,
  RENDER_METADATA,
  RESPONSE_PASSTHROUGH_METADATA,
  ROUTE_ARGS_METADATA,
  SSE_METADATA,
} from '@nestjs/common/constants';
import { RouteParamtypes } from '@nestjs/common/enums/route-paramtypes.enum';
import type { SerializerState } from '../../calls/serializer-state';
import type { TypeRef } from '../../converter/wire-type';
import type { ClassPlan } from '../../plan/plan';
import { type Class, isClass, lineageOf, nativeName } from '../../support/reflection';
import { joinGroups } from '../shared/http/groups';
import type { ReadOptions, WriteOptions } from '../shared/http/options';
import { asInstance } from '../shared/plugins/rows';
import { ACCEPTS, type Declaration, RETURNS, SKIP } from './decorators';
import { type Globals, isDropIn } from './enhancers';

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
  /** The drop-in `ValidationPipe` that reads it in the module's place: an instance or a class. */
  readonly dropInPipe: object | undefined;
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
  /** `handler`, and what the controller's instances have in its place, such as a bound method. */
  readonly callbacks: readonly object[];
  readonly isSkipped: boolean;
  /** `own` where the handler, a template or a redirect makes the response. */
  readonly response: 'value' | 'events' | 'own';
  readonly inputs: Input[] = [];
  /** The parameters whose class has no field, where `unknownKeys: 'reject'` therefore refuses every key. */
  readonly fieldless: Input[] = [];
  /** The classes of the other parameters that have no field to check. `Array` for a list without an item type. */
  readonly unchecked: Class[] = [];
  /** The classes with fields that it takes from a custom parameter decorator. */
  readonly custom: Class[];
  readonly parameterPipes: readonly unknown[];
  /** All of them, the outermost first. */
  readonly interceptors: readonly unknown[];
  /** The drop-in `ClassSerializerInterceptor` that writes in the module's place: an instance or a class. */
  readonly dropInInterceptor: object | undefined;
  readonly legacy: LegacyOptions;
  readonly output: WriteOptions;
  private readonly takesResponse: boolean;

  constructor(
    readonly controller: Type,
    readonly name: string,
    private readonly state: SerializerState,
    instances: readonly unknown[],
    private readonly globals: Globals,
  ) {
    this.label = `${controller.name}.${name}`;
    this.handler = controller.prototype[name];
    const callbacks = [this.handler, ...instances.map((instance) => Reflect.get(Object(instance), name))];
    this.callbacks = [...new Set(callbacks)].filter((each) => typeof each === 'function');
    this.isSkipped = this.nearest(SKIP) === true;
    this.interceptors = [...globals.interceptors, ...this.enhancers(INTERCEPTORS_METADATA)];
    this.dropInInterceptor = this.interceptors.find(isDropIn) as object | undefined;
    this.legacy = this.nearest(LEGACY_OPTIONS) ?? {};
    const returns = this.declared(RETURNS);
    this.output = { groups: this.legacy.groups, ...returns?.options, type: returns?.type?.() };

    const recorded: Record<string, Parameter> = Reflect.getMetadata(ROUTE_ARGS_METADATA, controller, name) ?? {};
    const parameters = Object.entries(recorded).map(([key, each]) => ({ ...each, kind: Number(key.split(':')[0]) }));
    const metatypes: unknown[] = Reflect.getMetadata('design:paramtypes', controller.prototype, name) ?? [];
    for (const each of parameters) this.addInput(SOURCES.get(each.kind), each, metatypes[each.index]);
    this.parameterPipes = parameters.flatMap(({ kind, pipes }) => (SOURCES.has(kind) && pipes) || []);
    this.custom = Object.entries(recorded)
      .filter(([key, { pipes = [] }]) => key.includes(CUSTOM_ROUTE_ARGS_METADATA) && pipes.length === 0)
      .map(([, { index }]) => metatypes[index])
      .filter((metatype): metatype is Class => isClass(metatype) && state.models.isDecorated(metatype, 'deserialize'));

    this.takesResponse =
      parameters.some(({ kind }) => kind === RouteParamtypes.RESPONSE || kind === RouteParamtypes.NEXT) &&
      !Reflect.getMetadata(RESPONSE_PASSTHROUGH_METADATA, controller, name);
    this.response = this.responseOf(this.handler);
  }

  /** Nest looks for `@Redirect` and its like on the function that it calls, and a wrapper may have lost them. */
  responseBy(callback: object): Route['response'] {
    return callback === this.handler ? this.response : this.responseOf(callback);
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
    const model = this.state.models.modelOf(type, 'serialize');
    return Array.isArray(value) ? value.map((row) => asInstance(row, model)) : asInstance(value, model);
  }

  /** The plans of the classes that its declared type leads to. Throws the mistakes among them. */
  outputPlans(): readonly ClassPlan[] {
    const { type, ...options } = this.outputFor(undefined);
    const { serialize } = this.state.resolve({ ...options, groups: joinGroups(options.groups, undefined) });
    return type === undefined ? [] : serialize.of(type).plans;
  }

  /** The handler's metadata, or else the controller's. */
  nearest<Value>(key: unknown): Value | undefined {
    return Reflect.getMetadata(key, this.handler) ?? Reflect.getMetadata(key, this.controller);
  }

  /** The controller's pipes or interceptors, and the handler's. */
  enhancers(key: string): unknown[] {
    return [this.controller, this.handler].flatMap((holder) => Reflect.getMetadata(key, holder) ?? []);
  }

  private responseOf(callback: object): Route['response'] {
    const has = (key: string): boolean => Boolean(Reflect.getMetadata(key, callback));
    if (has(SSE_METADATA)) return 'events';
    return this.takesResponse || has(RENDER_METADATA) || has(REDIRECT_METADATA) ? 'own' : 'value';
  }

  declared(key: symbol): Declaration | undefined {
    const owner = lineageOf(this.controller).findLast((cls) => Object.hasOwn(cls.prototype as object, this.name));
    return (owner && Reflect.getOwnMetadata(key, owner.prototype as object, this.name)) ?? this.nearest(key);
  }

  private addInput(source: Input['source'] | undefined, parameter: Parameter, metatype: unknown): void {
    if (source === undefined || parameter.schema !== undefined) return;
    const { data: key, pipes = [] } = parameter;
    const accepts = source === 'body' ? this.declared(ACCEPTS) : undefined;
    const dropInPipe = [...this.globals.pipes, ...this.enhancers(PIPES_METADATA), ...pipes].find(isDropIn) as
      object | undefined;
    const input = { source, key, metatype, dropInPipe, options: (accepts?.options ?? {}) as ReadOptions };
    if (accepts?.type !== undefined && key === undefined) {
      this.inputs.push({ ...input, type: accepts.type(), isScalar: false });
      return;
    }
    // In `@Param('id', UserById) user: User`, the type is that of the pipe's result, and not of what was sent.
    const isPiped = key !== undefined && pipes.some((pipe) => !(pipe instanceof DefaultValuePipe));
    if (!isClass(metatype) || (isPiped && source !== 'body')) return;
    const { models, options } = this.state;
    if (models.typeFor(metatype) !== undefined) {
      if (key !== undefined && source !== 'body') this.inputs.push({ ...input, type: metatype, isScalar: true });
    } else if (models.isDecorated(metatype, 'deserialize')) {
      this.inputs.push({ ...input, type: metatype, isScalar: false });
    } else if (pipes.length === 0 && nativeName(metatype) === undefined) {
      // A class with a static `schema`, as nestjs-zod makes them, is there for a pipe of its own.
      const isStrict = (input.options.unknownKeys ?? options.unknownKeys) === 'reject' && !('schema' in metatype);
      if (isStrict && source !== 'param') this.fieldless.push({ ...input, type: metatype, isScalar: false });
      else if (dropInPipe === undefined) this.unchecked.push(metatype);
    } else if (pipes.length === 0 && metatype === Array && source === 'body' && key === undefined) {
      this.unchecked.push(Array);
    }
  }
}

/** Makes a guard or an interceptor the last of a handler's or a controller's. */
export function appendEnhancer(holder: object, key: string, enhancer: object): void {
  const others = (Reflect.getMetadata(key, holder) ?? []).filter((each: unknown) => each !== enhancer);
  Reflect.defineMetadata(key, [...others, enhancer], holder);
}
