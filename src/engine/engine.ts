// Gives plans the functions that run them: generated where that is allowed, interpreted where it is not.
import type { Converter } from '../converter/converter';
import { OptionsError } from '../errors/errors';
import type { Hooks } from '../features/hooks/calls';
import type { ClassPlan } from '../plan/class-plan';
import type { Linker, Root } from '../plan/planner';
import { viaPlain, type Encoder, type EncodingConverter } from './bytes/encode';
import { generateEncoder, generateListEncoder, hasKeysInOrder } from './bytes/generated-encoder';
import { ClassConverter } from './class-converter';
import { hasNoWrappers } from './class-writer';
import { CodeRefused } from './generator/code';
import { generateListReader, generateReader, generateVariantReader } from './generator/reader';
import { generateListWriter, generateWriter } from './generator/writer';
import { interpretReader, interpretWriter, type Reader, type Writer } from './interpreter';

export type EngineName = 'auto' | 'generate' | 'interpret';

/** Runtimes do not optimize very long functions, so reading or encoding more fields than this is faster in a loop. */
const WIDEST_UNROLLED = 256;

export class Engine implements Linker {
  private readonly converters = new WeakMap<ClassPlan, ClassConverter>();
  private mayGenerate: boolean;

  constructor(
    private readonly name: EngineName,
    readonly hooks: Hooks,
  ) {
    this.mayGenerate = name !== 'interpret';
  }

  converterOf(plan: ClassPlan): ClassConverter {
    let converter = this.converters.get(plan);
    if (converter === undefined) this.converters.set(plan, (converter = new ClassConverter(plan, this)));
    return converter;
  }

  /** Gives a list a loop of its own, in which the call for an item always has the same target. */
  specialize(general: Converter): Converter {
    if (general.shortcut?.kind !== 'list' || !this.mayGenerate) return general;
    const { item } = general.shortcut;
    const serializeFirst = viaPlain((items, run) => list.serialize(items, run));
    const list: EncodingConverter = {
      ...general,
      deserialize: (input, run) =>
        (list.deserialize = this.generate(() => generateListReader(general, item)) ?? general.deserialize)(input, run),
      serialize: (value, run) =>
        (list.serialize = this.generate(() => generateListWriter(general, item)) ?? general.serialize)(value, run),
      encode: (value, run, sink) =>
        (list.encode = this.generate(() => generateListEncoder(general, item)) ?? serializeFirst)(value, run, sink),
    };
    return list;
  }

  readerOf(plan: ClassPlan): Reader {
    const generated = plan.fields.length > WIDEST_UNROLLED ? undefined : this.generate(() => generateReader(plan));
    return generated ?? interpretReader(plan);
  }

  variantReaderOf(plan: ClassPlan, readers: ReadonlyMap<unknown, ClassConverter>, general: Reader): Reader {
    return this.generate(() => generateVariantReader(plan, readers, general)) ?? general;
  }

  writerOf(plan: ClassPlan): Writer {
    return this.generate(() => generateWriter(plan)) ?? interpretWriter(plan);
  }

  canUnrollEncoding(plan: ClassPlan): boolean {
    return (
      this.mayGenerate && plan.fields.length <= WIDEST_UNROLLED && hasNoWrappers(plan, this) && hasKeysInOrder(plan)
    );
  }

  /** Undefined if the class must be encoded from its plain data. */
  encoderOf(plan: ClassPlan): Encoder | undefined {
    return this.canUnrollEncoding(plan) ? this.generate(() => generateEncoder(plan)) : undefined;
  }

  /** Makes the functions of every class that a root leads to, now. */
  compile({ plans }: Root): void {
    for (const plan of plans) {
      const converter = this.converterOf(plan);
      if (plan.model.direction === 'serialize') void converter.writeOwn;
      else void [converter.readOwn, converter.prepareReading()];
    }
  }

  /** The generated function, or undefined if code may not be generated. */
  private generate<Made>(make: () => Made): Made | undefined {
    try {
      return this.mayGenerate ? make() : undefined;
    } catch (thrown) {
      if (!(thrown instanceof CodeRefused)) throw thrown;
      if (this.name === 'generate') {
        throw new OptionsError("This runtime refuses to generate code. Set engine to 'auto' or 'interpret'.", thrown);
      }
      // Asking again would only add to a page's violation reports.
      this.mayGenerate = false;
      return undefined;
    }
  }
}
