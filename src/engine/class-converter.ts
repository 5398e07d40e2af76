// A class as a converter. Its functions are made on first use, since classes may refer to each other.
import type { ClassPlan } from '../plan/class-plan';
import type { Converter, Describer, JsonSchema, Patch, Shape } from '../types/converter';
import { classOf, isObject, type Class } from '../types/kinds';
import type { Failed, Reading, Writing } from '../types/run';
import { declaredPatcher, declaredReader, ownReader } from './class-reader';
import { ownWriter, writerForClass } from './class-writer';
import type { Engine } from './engine';
import type { Reader, Writer } from './interpreter';
import type { Patcher } from './patch';

export class ClassConverter implements Converter {
  readonly shortcut = { kind: 'instance' } as const;
  readonly cls: Class;
  /** Reads a value that is declared as this class. The first call replaces it with the real function. */
  deserialize: Reader = (input, run) => this.prepareReading()(input, run);
  /** Writes an instance of exactly this class. The first call replaces it with the real function. */
  serializeOwn: Writer = (value, run) => this.writeOwn(value, run);

  private reader: Reader | undefined = undefined;
  private writer: Writer | undefined = undefined;
  private patcher: Patcher | undefined = undefined;
  private rowWriter: Writer | undefined = undefined;
  private readonly writers = new WeakMap<Class, Writer>();

  constructor(
    readonly plan: ClassPlan,
    private readonly engine: Engine,
  ) {
    this.cls = plan.model.cls;
  }

  get readOwn(): Reader {
    return (this.reader ??= ownReader(this.plan, this.engine));
  }

  get writeOwn(): Writer {
    return (this.serializeOwn = this.writer ??= ownWriter(this.plan, this.engine));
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
    const cls = typeof value === 'object' && value !== null ? classOf(value) : undefined;
    if (cls === this.cls) return this.serializeOwn(value as object, run);
    if (this.isValueObject && !this.owns(value) && !this.isRowOfValueObject(value)) {
      // A row holds the value itself.
      return this.plan.fields[0].converter.serialize(value, run);
    }
    if (cls === undefined)
      return (this.rowWriter ??= writerForClass(this.plan, cls, this.engine))(value as object, run);
    let write = this.writers.get(cls);
    if (write === undefined) this.writers.set(cls, (write = writerForClass(this.plan, cls, this.engine)));
    return write(value as object, run);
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
