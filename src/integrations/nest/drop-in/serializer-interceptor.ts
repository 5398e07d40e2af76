// Nest's interceptor, with classwire's decorators obeyed and without class-transformer's cost.
import {
  ClassSerializerInterceptor as NestInterceptor,
  Inject,
  Injectable,
  Optional,
  StreamableFile,
  type CallHandler,
  type ClassSerializerContextOptions,
  type ClassSerializerInterceptorOptions,
  type ExecutionContext,
  type PlainLiteralObject,
} from '@nestjs/common';
import { Stream } from 'node:stream';
import { of, type Observable } from 'rxjs';
import { concatMap } from 'rxjs/operators';
import type { ClassTransformOptions } from 'class-transformer';
import { stateOf } from '../../../calls/serializer-state';
import type { Unchecked } from '../../../converter/context';
import { type Serializer, serializer as readyMade } from '../../../serializer';
import { isPlainObject, type PlainObject } from '../../../support/kinds';
import { entryOf } from '../../../support/memo';
import { whenDone } from '../../../support/when-done';
import { type Declaration, RETURNS } from '../decorators';
import { DROP_IN, OWN_SERIALIZER } from '../enhancers';
import { checkNest } from '../peers';
import { asInstanceOf } from './as-type';
import { enterRequest, type InterceptedRequest } from './beside-module';
import { Output } from './output';
import { PlainWriter } from './plain-writer';
import { movedClassIn, reachOf } from './reach';
import { checkEnhancers } from './route-checks';
import { otherPackageError, serializersOf } from './serializers';

/** Symbols, so that no member of a subclass and no option can clash with them. */
const CALL = Symbol('call');
const OUTPUT = Symbol('output');

/** One call of a handler. It travels in the options, which a subclass hands on to `serialize`. */
interface HandlerCall {
  readonly request: InterceptedRequest | undefined;
  readonly returns: Declaration | undefined;
  /** Whether what was made of a result has held a promise. */
  hasPromises: boolean;
}

type Options = ClassSerializerContextOptions & { readonly [CALL]?: HandlerCall };

const calls = new WeakMap<ExecutionContext, HandlerCall>();

/** Nest 10 gives class-transformer no options to make an instance of `type` with. */
const READS_WITHOUT_OPTIONS = /\(options\.type, plainOrClass\)/.test(
  String(NestInterceptor.prototype.transformToPlain),
);

/**
 * Replaces Nest's `ClassSerializerInterceptor`, and takes the same options. Beside class-transformer's decorators, it
 * obeys classwire's, and it waits for the promises inside a response.
 *
 * @example
 * app.useGlobalInterceptors(new ClassSerializerInterceptor(app.get(Reflector)));
 */
@Injectable()
export class ClassSerializerInterceptor extends NestInterceptor {
  /** @internal */
  static readonly [DROP_IN] = true;
  /** @internal */
  private readonly [OWN_SERIALIZER]: Serializer<unknown> | undefined;

  /**
   * @param options Nest's options, and the `serializer` that writes responses. The default serializer is that of
   * `ClasswireModule`, or else the `serializer` that `classwire` exports.
   */
  constructor(
    @Inject('Reflector') reflector: Unchecked,
    @Optional() options?: ClassSerializerInterceptorOptions & { serializer?: Serializer<Unchecked> | undefined },
  ) {
    checkNest();
    const { serializer, ...nests } = options ?? {};
    super(reflector, nests);
    if (serializer !== undefined) stateOf(serializer);
    this[OWN_SERIALIZER] = serializer;
  }

  /** @internal */
  override intercept(context: ExecutionContext, next: CallHandler): Observable<unknown> {
    function settle(plain: unknown): Observable<unknown> | Promise<unknown> {
      return calls.get(context)?.hasPromises ? withResults(plain) : of(plain);
    }
    const results = super.intercept(context, next);
    // Under Nest 12, that is a promise.
    return whenDone(results, (observable) => observable.pipe(concatMap(settle))) as Observable<unknown>;
  }

  /** @internal */
  protected override getContextOptions(context: ExecutionContext): Options {
    const request = enterRequest(context);
    const serializers = serializersOf(this[OWN_SERIALIZER] ?? request?.serializer ?? readyMade);
    if (request === undefined) checkEnhancers(context, serializers);
    const returns = request?.returns ?? Reflect.getMetadata(RETURNS, context.getHandler() ?? Object);
    const call = entryOf(calls, context, () => ({ request, returns, hasPromises: false }));
    return { ...super.getContextOptions(context), [CALL]: call };
  }

  /** @internal */
  override serialize(response: PlainLiteralObject, options: Options): PlainLiteralObject {
    const call = options[CALL];
    // What `@Res()` gives is a stream too, and a handler may return it.
    if (response instanceof Stream) return response;
    const type = call?.returns?.type?.();
    if (type === undefined || !isData(response)) {
      const plain = super.serialize(response, options);
      // A condition on a class leaves its instance out of a list.
      const hasGaps = Array.isArray(plain) && Array.isArray(response) && plain.includes(undefined as never);
      return hasGaps ? plain.filter((item, index) => item !== undefined || response[index] === undefined) : plain;
    }

    const output = this[OUTPUT](options);
    const key = call!.request?.keyOfResult(response);
    if (key === undefined) return output.writeMoved(response, type) as PlainLiteralObject;
    const plain = new PlainWriter(output).write(withEntry(response, key, null)) as PlainLiteralObject;
    return key in plain ? Object.assign(plain, { [key]: output.writeMoved(response[key], type) }) : plain;
  }

  /** @internal */
  override transformToPlain(value: Unchecked, options: Options): PlainLiteralObject {
    if (!value) return value;
    const output = this[OUTPUT](options);
    const { type } = options;
    if (output.hasOtherPackage) {
      const moved = movedClassIn(value) ?? (type && reachOf(type, output.serializers).moved);
      if (moved !== undefined) throw otherPackageError('transformerPackage', moved.name);
      return super.transformToPlain(value, options);
    }

    const writer = new PlainWriter(output);
    if (type === undefined || typeof value !== 'object' || value instanceof type)
      return writer.write(value) as PlainLiteralObject;
    const { isMoved, isDecorated } = output.rulesOfClass(type);
    if (isMoved && !isDecorated) return writer.write(value, type) as PlainLiteralObject;
    return writer.write(
      asInstanceOf(type, value, output, READS_WITHOUT_OPTIONS ? undefined : output.options),
    ) as PlainLiteralObject;
  }

  /** @internal */
  private [OUTPUT](options: Options): Output {
    const { request, returns } = options[CALL] ?? {};
    const serializers = serializersOf(this[OWN_SERIALIZER] ?? request?.serializer ?? readyMade);
    return new Output(options as ClassTransformOptions, serializers, {
      route: returns?.options,
      request,
      packages: this.defaultOptions,
      onPromise: () => options[CALL] && (options[CALL].hasPromises = true),
    });
  }
}

function isData(value: unknown): boolean {
  return (
    typeof value === 'object' && value !== null && !(value instanceof StreamableFile) && !ArrayBuffer.isView(value)
  );
}

function withEntry(object: object, key: string, value: unknown): object {
  return Object.setPrototypeOf({ ...object, [key]: value }, Object.getPrototypeOf(object));
}

/** Plain data with each promise's result in its place. All of them are running already. */
async function withResults(given: unknown): Promise<unknown> {
  const plain = await given;
  if (!Array.isArray(plain) && !isPlainObject(plain)) return plain;
  const holder = plain as PlainObject;
  const keys = Object.keys(holder).filter((key) => typeof holder[key] === 'object' && holder[key] !== null);
  await Promise.all(keys.map(async (key) => (holder[key] = await withResults(holder[key]))));
  return plain;
}
