// A class as a converter: picks the functions that suit each value, and makes them when they are first needed.
import type { Converter, Describer, Encoder, JsonSchema, Reader, Shape, Writer } from '../converter/converter';
import { awaits } from '../converter/deferred';
import type { Writing } from '../converter/run';
import { type ForeignWriter, wrapped } from '../plan/feature';
import type { ClassPlan } from '../plan/plan';
import { perView } from '../plan/shared-plans';
import { choicesOf, standsForOf } from '../plan/traits';
import { planForSubclass } from '../plan/variations';
import { isObject, isPromise } from '../support/kinds';
import { entryOf } from '../support/memo';
import { type Class, classOf, descendsFrom } from '../support/reflection';
import type { ByteSink } from '../text/byte-sink';
import { encodePlain, viaPlain } from './bytes/encode';
import { ownReaderOf } from './class-reader';
import { canEncodeDirectly, encoderOf, ownWriterOf } from './class-writer';
import { type ClassConverter, converterOf } from './link';

/** The subclasses that have been met in one view. */
interface Subclasses {
  readonly origin: ClassPlan;
  readonly owners: WeakMap<Class, ClassConverter>;
}

export class LazyClassConverter implements ClassConverter {
  readonly shortcut = { kind: 'instance' } as const;
  readonly cls: Class;
  deserialize = readFirst;
  deserializeOwn = readOwnFirst;
  serializeOwn = writeFirst;
  encodeOwn = encodeFirst;
  isHot = false;

  private reader: Reader | undefined = undefined;
  private writer: Writer | undefined = undefined;
  private foreignWriter: ForeignWriter | undefined = undefined;
  /** Whether a plain object is written just as an instance is. Known once `foreignWriter` is. */
  private takesPlainObjects = false;
  private encodePlainObject: Encoder | undefined = undefined;
  private isIndirect: boolean | undefined = undefined;
  private subclassesIn: ((run: Writing) => Subclasses) | undefined = undefined;

  constructor(readonly plan: ClassPlan) {
    this.cls = plan.model.cls;
    for (const { extendConverter } of plan.planner.features) extendConverter?.(this, plan);
  }

  heat(): void {
    if (this.isHot) return;
    this.isHot = true;
    this.reader = this.writer = undefined;
    this.deserialize = readFirst;
    this.deserializeOwn = readOwnFirst;
    this.serializeOwn = writeFirst;
    this.encodeOwn = encodeFirst;
  }

  get ownReader(): Reader {
    return (this.deserializeOwn = this.reader ??= ownReaderOf(this.plan));
  }

  get declaredReader(): Reader {
    if (this.deserialize === readFirst)
      this.deserialize = wrapped(this.ownReader, this.plan, ({ wrapReader }) => wrapReader);
    return this.deserialize;
  }

  get ownWriter(): Writer {
    return (this.serializeOwn = this.writer ??= ownWriterOf(this.plan));
  }

  get goesViaPlain(): boolean {
    return (this.isIndirect ??= !(choicesOf(this.plan) ?? [this.plan]).some(canEncodeDirectly));
  }

  get likelyOwners(): ClassConverter[] {
    return choicesOf(this.plan)?.map(converterOf) ?? [this];
  }

  get expected(): string {
    return this.valueConverter?.expected ?? 'an object';
  }

  get takesEmptyText(): boolean {
    return this.valueConverter?.takesEmptyText === true;
  }

  /** For a class that is no object on the wire: the converter of what it is. */
  private get valueConverter(): Converter | undefined {
    return this.plan.model.isObject || this.plan.isBeingPlanned ? undefined : standsForOf(this.plan);
  }

  serialize(value: unknown, run: Writing): unknown {
    const own = this.ownerOf(value, run);
    if (own !== undefined) return own.serializeOwn(value as object, run);
    if (awaits(value, run)) return run.writeContent(value, this);
    return (this.foreignWriter ?? this.prepareForeignWriting())(value, run);
  }

  encode(value: unknown, run: Writing, sink: ByteSink): boolean {
    const own = this.ownerOf(value, run);
    if (own !== undefined) return own.encodeOwn(value, run, sink);
    if (this.encodePlainObject !== undefined && value?.constructor === Object && !isPromise(value)) {
      return this.encodePlainObject(value, run, sink);
    }
    return encodePlain(this.serialize(value, run), run, sink);
  }

  private prepareForeignWriting(): ForeignWriter {
    const byPropertyName: ForeignWriter = (value, run) =>
      isObject(value) ? this.serializeOwn(value, run) : run.mismatch('an object', value);
    const write = wrapped(byPropertyName, this.plan, ({ wrapForeignWriter }) => wrapForeignWriter);
    this.takesPlainObjects = write === byPropertyName;
    this.encodePlainObject = write.encode;
    return (this.foreignWriter = wrapped(write, this.plan, ({ wrapOutsiderWriter }) => wrapOutsiderWriter));
  }

  /** The converter that writes a value as one of its own: this one, or that of a subclass. */
  private ownerOf(value: unknown, run: Writing): ClassConverter | undefined {
    if (typeof value !== 'object' || value === null) return undefined;
    const { constructor } = value;
    if (constructor === this.cls) return this;
    if (constructor !== Object) return this.subclassOwnerOf(value, run);
    if (this.foreignWriter === undefined) this.prepareForeignWriting();
    return this.takesPlainObjects ? this : undefined;
  }

  private subclassOwnerOf(value: object, run: Writing): ClassConverter | undefined {
    this.subclassesIn ??= perView(this.plan, (origin) => ({ origin, owners: new WeakMap() }));
    const { origin, owners } = this.subclassesIn(run);
    const known = owners.get(value.constructor);
    if (known !== undefined) return known;
    const cls = classOf(value);
    if (cls === undefined || !descendsFrom(cls, this.cls)) return undefined;
    return entryOf(owners, cls, () => (cls === this.cls ? this : converterOf(planForSubclass(origin, cls))));
  }

  owns(value: unknown): boolean {
    return value instanceof this.cls;
  }

  shape(): Shape {
    return standsForOf(this.plan)?.shape() ?? { kind: 'instance', plan: this.plan };
  }

  classes(): ClassPlan[] {
    return [this.plan];
  }

  describe(describer: Describer): JsonSchema {
    return describer.instance(this.plan);
  }
}

// Each of these makes the function that takes its place.

const readFirst: Reader = function (this: LazyClassConverter, input, run) {
  return this.declaredReader(input, run);
};

const readOwnFirst: Reader = function (this: LazyClassConverter, input, run) {
  return this.ownReader(input, run);
};

const writeFirst: Writer = function (this: LazyClassConverter, value, run) {
  return this.ownWriter(value, run);
};

const encodeFirst: Encoder = function (this: LazyClassConverter, value, run, sink) {
  return (this.encodeOwn = encoderOf(this.plan) ?? viaPlain(this.ownWriter))(value, run, sink);
};
