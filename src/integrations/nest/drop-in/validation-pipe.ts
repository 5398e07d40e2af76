// Nest's pipe, which hands a class to classwire once that has one of classwire's decorators.
import {
  Injectable,
  Logger,
  Optional,
  ValidationPipe as NestValidationPipe,
  type ArgumentMetadata,
  type ValidationPipeOptions,
} from '@nestjs/common';
import type { ValidationError } from 'class-validator';
import { stateOf } from '../../../calls/serializer-state';
import type { Unchecked } from '../../../converter/context';
import type { TypeRef } from '../../../converter/wire-type';
import type { Root } from '../../../plan/plan';
import { type Serializer, serializer as readyMade } from '../../../serializer';
import { isObject } from '../../../support/kinds';
import { type Class, isClass } from '../../../support/reflection';
import { toType } from '../../../types/type-ref';
import { DROP_IN, OWN_SERIALIZER } from '../enhancers';
import { checkNest } from '../peers';
import { unreadIn } from '../unread';
import { withProperty } from '../with-property';
import { requestOfPipe } from './beside-module';
import { addsLimits, earlierReadOf, narrowed, noteRead } from './earlier-reads';
import { movedClassIn, reachOf } from './reach';
import { copyOfData, InputReader, type Parameter, type PipeOptions } from './reader';
import { otherPackageError, otherPackageIn, type Serializers, serializersOf } from './serializers';
import { callOptionsOf, withViewOf } from './view';

const logger = new Logger('classwire');

/** Symbols, so that no member of a subclass can clash with them. */
const STATE = Symbol('classwire');
const READ = Symbol('read');

interface PipeState {
  readonly packages: Pick<ValidationPipeOptions, 'transformerPackage' | 'validatorPackage'>;
  /** The classes for which Nest's result must be looked at. */
  readonly watched: WeakSet<object>;
  readonly warned: WeakSet<object>;
}

/** Thrown out of Nest's code, once it has made an instance of a moved class. */
const HOLDS_MOVED = Symbol('holds an instance of a moved class');

/**
 * Replaces Nest's `ValidationPipe`, and takes the same options. classwire reads a class if that class, or a class
 * nested in it, has one of classwire's decorators. Nest's own code reads every other class. In both cases, errors go
 * through the pipe's `exceptionFactory`.
 *
 * @example
 * app.useGlobalPipes(new ValidationPipe({ whitelist: true, transform: true }));
 */
@Injectable()
export class ValidationPipe extends NestValidationPipe {
  /** @internal */
  static readonly [DROP_IN] = true;
  /** @internal */
  private readonly [OWN_SERIALIZER]: Serializer<unknown> | undefined;
  /** @internal */
  private readonly [STATE]: PipeState;

  /**
   * @param options Nest's options, and the `serializer` that reads requests. The default serializer is that of
   * `ClasswireModule`, or else the `serializer` that `classwire` exports.
   */
  constructor(@Optional() options?: ValidationPipeOptions & { serializer?: Serializer<Unchecked> | undefined }) {
    checkNest();
    const { serializer, ...nests } = options ?? {};
    super(nests);
    if (serializer !== undefined) stateOf(serializer);
    this[OWN_SERIALIZER] = serializer;
    this[STATE] = { packages: nests, watched: new WeakSet(), warned: new WeakSet() };
  }

  /** @internal */
  override async transform(value: unknown, metadata: ArgumentMetadata): Promise<unknown> {
    const request = requestOfPipe(metadata);
    const serializers = serializersOf(this[OWN_SERIALIZER] ?? request?.serializer ?? readyMade);
    const cls = this.expectedType ?? metadata.metatype;
    const options = { validator: this.validatorOptions, transformer: this.transformOptions ?? {} } as PipeOptions;
    const read = (data: unknown, type: TypeRef): Promise<unknown> =>
      this[READ](data, { type, metadata, serializers, request }, options);
    if (request?.accepts?.type !== undefined) return read(value, request.accepts.type);

    if (!isClass(cls) || !this.toValidate({ ...metadata, metatype: cls })) return super.transform(value, metadata);

    const { transformer } = serializers;
    const byNest = (): Promise<unknown> => {
      if (request === undefined || transformer === undefined) return super.transform(value, metadata);
      const inView = withViewOf(
        options.transformer,
        callOptionsOf(options.transformer, undefined, request.view),
        transformer,
      );
      return super.transform.call(withProperty(this, 'transformOptions', inView), value, metadata);
    };
    const { moved, isOpen } = reachOf(cls, serializers);
    if (moved !== undefined) return isNoInput(value, cls, metadata, serializers) ? byNest() : read(value, cls);
    const hasUnseenTypes = options.transformer.targetMaps || otherPackageIn(this[STATE].packages, serializers);
    if (!isOpen && !hasUnseenTypes) return byNest();

    const untouched = copyOfData(value, serializers.base.limits.depth);
    this[STATE].watched.add(cls);
    try {
      const result = await byNest();
      if (movedClassIn(result) === undefined) return result;
    } catch (thrown) {
      if (thrown !== HOLDS_MOVED) throw thrown;
    }
    return read(untouched, cls);
  }

  /** @internal Without `transform`, this is the only place that shows what class-transformer has made. */
  protected override validate(
    object: object,
    options?: PipeOptions['validator'],
  ): ReturnType<NestValidationPipe['validate']> {
    const recheck = rechecks.get(object);
    if (recheck !== undefined) return recheck(options ?? {});
    if (this[STATE].watched.has(object.constructor) && movedClassIn(object) !== undefined) throw HOLDS_MOVED;
    return super.validate(object, options);
  }

  /** @internal */
  private async [READ](value: unknown, parameter: Parameter, own: PipeOptions): Promise<unknown> {
    const { type, serializers } = parameter;
    const other = otherPackageIn(this[STATE].packages, serializers);
    if (other !== undefined) throw otherPackageError(other, toType(type).name);
    const earlier = earlierReadOf(value);
    const options = earlier === undefined ? own : narrowed(own, earlier.options);
    const data = earlier?.data ?? copyOfData(value ?? (isClass(type) ? {} : value), serializers.base.limits.depth);

    const reader = new InputReader(parameter, options, this);
    if (!options.validator.whitelist) warnOfUnread(reader.root, this[STATE].warned);
    const { result, errors } = await reader.read(data);
    if (isObject(result) && this.validate !== ValidationPipe.prototype.validate) {
      rechecks.set(result, async (validator) =>
        validator === options.validator
          ? []
          : (await new InputReader(parameter, { ...options, validator }, this).read(data)).errors,
      );
      errors.push(...(await this.validate(result, options.validator)));
      rechecks.delete(result);
    }
    if (errors.length > 0) throw await this.exceptionFactory(errors);
    return earlier && !addsLimits(options, earlier.options) ? value : noteRead(result, { data, options });
  }
}

/** A subclass may override `validate`. While it looks at an instance that classwire has read, this is its `super`. */
const rechecks = new WeakMap<object, (options: PipeOptions['validator']) => Promise<ValidationError[]>>();

function warnOfUnread({ plans }: Root, warned: WeakSet<object>): void {
  for (const { model } of plans) {
    const warning = warned.has(model.cls) ? undefined : unreadIn(model);
    warned.add(model.cls);
    if (warning !== undefined) logger.warn(warning);
  }
}

/**
 * A custom decorator may give an instance that the application has loaded. In `@Param('id', UserById) user: User`, the
 * class is that of the next pipe's result.
 */
function isNoInput(value: unknown, cls: Class, { type, data }: ArgumentMetadata, { base }: Serializers): boolean {
  if (type === 'custom') return value instanceof cls && earlierReadOf(value) === undefined;
  const isKey = type === 'param' && data !== undefined && typeof value === 'string';
  return isKey && base.currentModels().modelOf(cls, 'deserialize').isObject;
}
