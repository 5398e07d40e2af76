// A class as a converter: picks the functions that suit each value, and makes them when they are first needed.
import type { Converter, Describer, JsonSchema, Reader, Shape, Writer } from '../converter/converter';
import { awaits } from '../converter/deferred';
import type { Writing } from '../converter/run';
import { type ForeignWriter, wrapped } from '../plan/feature';
import type { ClassPlan } from '../plan/plan';
import { choicesOf, standsForOf } from '../plan/traits';
import { planForSubclass } from '../plan/variations';
import { isObject } from '../support/kinds';
import { type Class, classOf, descendsFrom } from '../support/reflection';
import type { ByteSink } from '../text/byte-sink';
import { encodePlain, type Encoder, viaPlain } from './bytes/encode';
import { ownReaderOf } from './class-reader';
import { canEncodeDirectly, encoderOf, ownWriterOf } from './class-writer';
import { type ClassConverter, converterOf } from './link';

export class LazyClassConverter implements ClassConverter {
  readonly shortcut = { kind: 'instance' } as const;
  readonly cls: Class;
  deserialize: Reader = (input, run) => this.prepareReading()(input, run);
  deserializeOwn: Reader = (input, run) => this.ownReader(input, run);
  serializeOwn: Writer = (value, run) => this.ownWriter(value, run);
  encodeOwn: Encoder = (value, run, sink) =>
    (this.encodeOwn = encoderOf(this.plan) ?? viaPlain(this.ownWriter))(value, run, sink);

  private reader: Reader | undefined = undefined;
  private writer: Writer | undefined = undefined;
  private foreignWriter: ForeignWriter | undefined = undefined;
  /** Whether a plain object is written just as an instance is. Known once `foreignWriter` is. */
  private takesPlainObjects = false;
  private isIndirect: boolean | undefined = undefined;
  private readonly owners = new WeakMap<Class, ClassConverter>();

  constructor(private readonly plan: ClassPlan) {
    this.cls = plan.model.cls;
    for (const { extendConverter } of plan.planner.features) extendConverter?.(this, plan);
  }

  get ownReader(): Reader {
    return (this.deserializeOwn = this.reader ??= ownReaderOf(this.plan));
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

  prepareReading(): Reader {
    return (this.deserialize = wrapped(this.ownReader, this.plan, ({ wrapReader }) => wrapReader));
  }

  serialize(value: unknown, run: Writing): unknown {
    const own = this.ownerOf(value);
    if (own !== undefined) return own.serializeOwn(value as object, run);
    if (awaits(value, run)) return run.writeContent(value, this);
    return (this.foreignWriter ?? this.prepareForeignWriting())(value, run);
  }

  encode(value: unknown, run: Writing, sink: ByteSink): boolean {
    const own = this.ownerOf(value);
    return own === undefined ? encodePlain(this.serialize(value, run), run, sink) : own.encodeOwn(value, run, sink);
  }

  private prepareForeignWriting(): ForeignWriter {
    const byPropertyName: ForeignWriter = (value, run) =>
      isObject(value) ? this.serializeOwn(value, run) : run.mismatch('an object', value);
    const write = wrapped(byPropertyName, this.plan, ({ wrapForeignWriter }) => wrapForeignWriter);
    this.takesPlainObjects = write === byPropertyName;
    return (this.foreignWriter = wrapped(write, this.plan, ({ wrapOutsiderWriter }) => wrapOutsiderWriter));
  }

  /** The converter that writes a value as one of its own: this one, or that of a subclass. */
  private ownerOf(value: unknown): ClassConverter | undefined {
    if (typeof value !== 'object' || value === null) return undefined;
    const { constructor } = value;
    if (constructor === this.cls) return this;
    if (constructor !== Object) return this.owners.get(constructor) ?? this.findOwner(classOf(value));
    if (this.foreignWriter === undefined) this.prepareForeignWriting();
    return this.takesPlainObjects ? this : undefined;
  }

  private findOwner(cls: Class | undefined): ClassConverter | undefined {
    if (cls === undefined || !descendsFrom(cls, this.cls)) return undefined;
    if (!this.owners.has(cls))
      this.owners.set(cls, cls === this.cls ? this : converterOf(planForSubclass(this.plan, cls)));
    return this.owners.get(cls);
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
