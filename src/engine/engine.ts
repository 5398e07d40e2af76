// Gives plans the functions that run them: generated where that is allowed, interpreted where it is not.
import type { Converter } from '../converter/converter';
import { OptionsError } from '../errors/errors';
import type { ClassPlan, Root } from '../plan/plan';
import { viaPlain, type EncodingConverter } from './bytes/encode';
import { generateListEncoder } from './bytes/generated-encoder';
import { LazyClassConverter } from './class-converter';
import { CodeRefused } from './generator/code';
import { generateListReader } from './generator/reader';
import { generateListWriter } from './generator/writer';
import type { EngineLink } from './link';

export type EngineName = 'auto' | 'generate' | 'interpret';

export class Engine implements EngineLink {
  private readonly converters = new WeakMap<ClassPlan, LazyClassConverter>();
  mayGenerate: boolean;

  constructor(private readonly name: EngineName) {
    this.mayGenerate = name !== 'interpret';
  }

  converterOf(plan: ClassPlan): LazyClassConverter {
    let converter = this.converters.get(plan);
    if (converter === undefined) this.converters.set(plan, (converter = new LazyClassConverter(plan)));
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

  /** Makes the functions of every class that a root leads to, now. */
  compile({ plans }: Root): void {
    for (const plan of plans) {
      const converter = this.converterOf(plan);
      if (plan.model.direction === 'serialize') void converter.ownWriter;
      else converter.prepareReading();
    }
  }

  generate<Made>(make: () => Made): Made | undefined {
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
