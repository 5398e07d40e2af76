// Gives plans the functions that run them: generated where that is allowed, interpreted where it is not.
import type { Converter } from '../converter/converter';
import { OptionsError } from '../errors/errors';
import type { ClassPlan, Root } from '../plan/plan';
import { canEncode, encodingRecord } from './bytes/encode';
import { LazyClassConverter } from './class-converter';
import { CodeRefused } from './generator/code';
import { converterOf, type EngineLink, type Step } from './link';
import { listConverter } from './list-converter';

export type EngineName = 'auto' | 'generate' | 'interpret';

/**
 * Under `auto`, a class or a list is interpreted this many times. Generating costs as much as a few hundred objects do, and
 * most classes of an application never see so many.
 */
const USES_INTERPRETED = 200;

/** A class that is used seldom may still do much work, through the classes that it holds. */
const USES_BETWEEN_LOOKS = 20;

function holdsHotClass({ collector }: ClassPlan): boolean {
  return [...collector.plans].some((held) => converterOf(held).isHot);
}

export class Engine implements EngineLink {
  private readonly converters = new WeakMap<ClassPlan, LazyClassConverter>();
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
    return (value, run, sink) => {
      // The converter has let go of this function by now, but a feature may still hold it.
      if (converter.isHot) return (generated ??= this.generate(generate) ?? interpreted)(value, run, sink);
      if (++uses === USES_INTERPRETED || (uses % USES_BETWEEN_LOOKS === 0 && holdsHotClass(plan))) converter.heat();
      return interpreted(value, run, sink);
    };
  }

  specialize(general: Converter): Converter {
    const { shortcut } = general;
    if (!this.mayGenerate || canEncode(general)) return general;
    if (shortcut?.kind === 'record') return encodingRecord(general, shortcut.item);
    if (shortcut?.kind !== 'list') return general;
    return listConverter(general, shortcut.item, this, this.name === 'generate' ? 0 : USES_INTERPRETED);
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
