// How the functions of one class reach those of another, and the generator.
import type { Encoder, Reader, Writer } from '../converter/converter';
import type { ClassPlan, Linker } from '../plan/plan';
import type { Class } from '../support/reflection';
import type { ByteSink } from '../text/byte-sink';
import type { EncodingConverter } from './bytes/encode';

export interface Heatable {
  /** Has its functions generated from their next use on. */
  heat(): void;
}

/** A class as a converter. Its functions are made on first use, since classes may refer to each other. */
export interface ClassConverter extends EncodingConverter, Heatable {
  readonly cls: Class;
  readonly plan: ClassPlan;
  /** Reads exactly this class, once it has been chosen. Call it through the converter: it replaces itself. */
  readonly deserializeOwn: Reader;
  /** Writes an instance of exactly this class. It replaces itself too. */
  readonly serializeOwn: Writer;
  /** The same, to bytes. */
  readonly encodeOwn: Encoder;
  /** The functions with which those replace themselves, made now. */
  readonly ownReader: Reader;
  readonly ownWriter: Writer;
  /** The same for `deserialize`. */
  readonly declaredReader: Reader;
  /** Whether the class is used so often that its functions are worth generating. */
  readonly isHot: boolean;
  /** The converters of the classes that a value declared as this one is likely to have. */
  readonly likelyOwners: readonly ClassConverter[];
}

/** A reader or a writer. One that can also encode is then given a sink. */
export type Step<Value, Run> = (value: Value, run: Run, sink?: ByteSink) => unknown;

export interface EngineLink extends Linker {
  readonly mayGenerate: boolean;
  converterOf(plan: ClassPlan): ClassConverter;
  /** The function that `make` generates, or undefined if code may not be generated. */
  generate<Made>(make: () => Made): Made | undefined;
  /** The generated function for a class that is hot. Otherwise the interpreted one, whose use makes the class hot in time. */
  choose<Value, Run>(
    plan: ClassPlan,
    generate: () => Step<Value, Run>,
    interpret: () => Step<Value, Run>,
  ): Step<Value, Run>;
}

export function engineOf({ planner }: ClassPlan): EngineLink {
  return planner.linker as EngineLink;
}

export function converterOf(plan: ClassPlan): ClassConverter {
  return engineOf(plan).converterOf(plan);
}
