// A class as a converter. Its functions are made on first use, since classes may refer to each other.
import type { Converter, Describer, JsonSchema, Patch, Shape } from '../converter/converter';
import type { Failed, Reading, Writing } from '../converter/run';
import type { Patcher } from '../features/patch/fields';
import type { ClassPlan } from '../plan/class-plan';
import { isObject } from '../support/kinds';
import { classOf, descendsFrom, type Class } from '../support/reflection';
import type { ByteSink } from '../text/byte-sink';
import { encodePlain, viaPlain, type Encoder, type EncodingConverter } from './bytes/encode';
import { declaredPatcher, declaredReader, ownReader } from './class-reader';
import { ownWriter, rowWriter, takesRowsAsTheyAre } from './class-writer';
import type { Engine } from './engine';
import type { Reader, Writer } from './interpreter';

export class ClassConverter implements EncodingConverter {
  readonly shortcut = { kind: 'instance' } as const;
  readonly cls: Class;
  /** Reads a value that is declared as this class. The first call replaces it with the real function. */
  deserialize: Reader = (input, run) => this.prepareReading()(input, run);
  /** The same for exactly this class, once a tag has chosen it. */
  deserializeOwn: Reader = (input, run) => this.readOwn(input, run);
  /** Writes an instance of exactly this class. The first call replaces it with the real function. */
  serializeOwn: Writer = (value, run) => this.writeOwn(value, run);
  /** The same, to bytes. */
  encodeOwn: Encoder = (value, run, sink) =>
    (this.encodeOwn = this.engine.encoderOf(this.plan) ?? viaPlain(this.writeOwn))(value, run, sink);

  private reader: Reader | undefined = undefined;
  private writer: Writer | undefined = undefined;
  private patcher: Patcher | undefined = undefined;
  private rowWriter: Writer | undefined = undefined;
  private isIndirect: boolean | undefined = undefined;
  private takesRows: boolean | undefined = undefined;
  private readonly subclasses = new WeakMap<Class, ClassConverter>();

  constructor(
    readonly plan: ClassPlan,
    private readonly engine: Engine,
  ) {
    this.cls = plan.model.cls;
  }

  get readOwn(): Reader {
    return (this.deserializeOwn = this.reader ??= ownReader(this.plan, this.engine));
  }

  get writeOwn(): Writer {
    return (this.serializeOwn = this.writer ??= ownWriter(this.plan, this.engine));
  }

  get goesViaPlain(): boolean {
    return (this.isIndirect ??= this.likelyOwners.every(({ plan }) => !this.engine.canUnrollEncoding(plan)));
  }

  /** The converters of the classes that a value declared as this one is likely to have. */
  get likelyOwners(): ClassConverter[] {
    return this.plan.variants?.all.map((variant) => this.engine.converterOf(variant)) ?? [this];
  }

  /** The converter whose values this class's are on the wire: that of its old shape, or of its only field. */
  private get standsFor(): Converter | undefined {
    const { migration, variants, model } = this.plan;
    if (migration !== undefined && variants === undefined) return this.engine.converterOf(migration.old);
    return model.settings.transparent ? this.plan.fields.at(0)?.converter : undefined;
  }

  get expected(): string {
    return this.isValueObject ? this.standsFor!.expected : 'an object';
  }

  get takesEmptyText(): boolean {
    return this.isValueObject && this.standsFor!.takesEmptyText === true;
  }

  private get isValueObject(): boolean {
    return this.plan.model.settings.transparent === true && !this.plan.isBeingPlanned && this.standsFor !== undefined;
  }

  prepareReading(): Reader {
    return (this.deserialize = declaredReader(this.plan, this.engine));
  }

  serialize(value: unknown, run: Writing): unknown {
    const own = this.ownerOf(value);
    if (own !== undefined) return own.serializeOwn(value as object, run);
    // A row holds the value itself, where the class has a value object.
    if (this.isValueObject && !this.isRowOfValueObject(value))
      return this.plan.fields[0].converter.serialize(value, run);
    return (this.rowWriter ??= rowWriter(this.plan, this.engine))(value as object, run);
  }

  encode(value: unknown, run: Writing, sink: ByteSink): boolean {
    const own = this.ownerOf(value);
    return own === undefined ? encodePlain(this.serialize(value, run), run, sink) : own.encodeOwn(value, run, sink);
  }

  /** The converter that writes a value as one of its own: this one, or that of a subclass. */
  private ownerOf(value: unknown): ClassConverter | undefined {
    if (typeof value !== 'object' || value === null) return undefined;
    const { constructor } = value;
    if (constructor === this.cls) return this;
    if (constructor !== Object) return this.subclasses.get(constructor) ?? this.findOwner(classOf(value));
    this.takesRows ??= takesRowsAsTheyAre(this.plan, this.engine);
    return this.takesRows ? this : undefined;
  }

  private findOwner(cls: Class | undefined): ClassConverter | undefined {
    if (cls === undefined || !descendsFrom(cls, this.cls)) return undefined;
    if (!this.subclasses.has(cls)) {
      this.subclasses.set(cls, cls === this.cls ? this : this.engine.converterOf(this.plan.forSubclass(cls)));
    }
    return this.subclasses.get(cls);
  }

  private isRowOfValueObject(value: unknown): boolean {
    return isObject(value) && this.plan.fields[0].model.property in value;
  }

  patch(input: unknown, target: unknown, run: Reading): Patch | Failed {
    return (this.patcher ??= declaredPatcher(this.plan, this.engine))(input, run, target as object);
  }

  owns(value: unknown): boolean {
    return value instanceof this.cls;
  }

  shape(): Shape {
    return this.standsFor?.shape() ?? { kind: 'instance', plan: this.plan };
  }

  describe(describer: Describer): JsonSchema {
    return describer.instance(this.plan);
  }
}
