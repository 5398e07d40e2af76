// Gives plans the functions that run them: generated where that is allowed, interpreted where it is not.
import type { Converter } from '../converter/converter';
import { OptionsError } from '../errors/errors';
import type { ClassPlan, Root } from '../plan/plan';
import { entryOf } from '../support/memo';
import { encodePlain, encodingRecord, viaPlain, type EncodingConverter } from './bytes/encode';
import { generateListEncoder } from './bytes/generated-encoder';
import { LazyClassConverter } from './class-converter';
import { CodeRefused } from './generator/code';
import { generateListReader } from './generator/reader';
import { generateListWriter } from './generator/writer';
import type { EngineLink, Step } from './link';

export type EngineName = 'auto' | 'generate' | 'interpret';

/**
 * Under `auto`, a class or a list is interpreted this many times. Generating costs as much as a few hundred objects do, and
 * most classes of an application never see so many.
 */
const USES_INTERPRETED = 200;

export class Engine implements EngineLink {
  private readonly converters = new WeakMap<ClassPlan, LazyClassConverter>();
  private readonly collections = new WeakMap<Converter, Converter>();
  mayGenerate: boolean;

  constructor(private readonly name: EngineName) {
    this.mayGenerate = name !== 'interpret';
  }

  converterOf(plan: ClassPlan): LazyClassConverter {
    let converter = this.converters.get(plan);
    if (converter === undefined) {
      this.converters.set(plan, (converter = new LazyClassConverter(plan)));
      if (this.name === 'generate') converter.heat();
    }
    return converter;
  }

  choose<Value, Run>(
    plan: ClassPlan,
    generate: () => Step<Value, Run>,
    interpret: () => Step<Value, Run>,
  ): Step<Value, Run> {
    const converter = this.converterOf(plan);
    if (converter.isHot || !this.mayGenerate) return this.generate(generate) ?? interpret();
    const interpreted = interpret();
    let generated: Step<Value, Run> | undefined;
    let uses = 0;
    return (value, run) => {
      // The converter has let go of this function by now, but a feature may still hold it.
      if (converter.isHot) return (generated ??= this.generate(generate) ?? interpreted)(value, run);
      if (++uses === USES_INTERPRETED) converter.heat();
      return interpreted(value, run);
    };
  }

  specialize(general: Converter): Converter {
    const { shortcut } = general;
    if (!this.mayGenerate || (shortcut?.kind !== 'list' && shortcut?.kind !== 'record')) return general;
    const specialized = (): Converter =>
      shortcut.kind === 'list' ? this.listOf(general, shortcut.item) : encodingRecord(general, shortcut.item);
    return entryOf(this.collections, general, specialized);
  }

  /** Gives a list that is used often a loop of its own, in which the call for an item always has the same target. */
  private listOf(general: Converter, item: Converter): Converter {
    let uses = this.name === 'generate' ? USES_INTERPRETED : 0;
    const isHot = (items: unknown): boolean => (uses += Array.isArray(items) ? items.length + 1 : 1) > USES_INTERPRETED;
    const list: EncodingConverter = {
      ...general,
      deserialize: (input, run) => {
        if (!isHot(input)) return general.deserialize(input, run);
        list.deserialize = this.generate(() => generateListReader(general, item)) ?? general.deserialize;
        return list.deserialize(input, run);
      },
      serialize: (value, run) => {
        if (!isHot(value)) return general.serialize(value, run);
        list.serialize = this.generate(() => generateListWriter(general, item)) ?? general.serialize;
        return list.serialize(value, run);
      },
      encode: (value, run, sink) => {
        if (!isHot(value)) return encodePlain(general.serialize(value, run), run, sink);
        list.encode =
          this.generate(() => generateListEncoder(general, item)) ??
          viaPlain((items, inner) => list.serialize(items, inner));
        return list.encode(value, run, sink);
      },
    };
    return list;
  }

  /** Makes the functions of every class that a root leads to, now. */
  compile({ plans }: Root): void {
    for (const plan of plans) this.converterOf(plan).heat();
    for (const plan of plans) {
      const converter = this.converterOf(plan);
      void (plan.model.direction === 'serialize' ? converter.ownWriter : converter.declaredReader);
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
