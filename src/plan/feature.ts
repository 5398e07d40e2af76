// The one interface between the stages and the features. A stage asks every feature, and names none.
//
// A feature fills in only the steps that it needs. One that is about a single class looks like this:
//
//   const frozen: Feature = {
//     wrapOwnReader: (read, plan) => (isFrozen(plan) ? (input, run) => Object.freeze(read(input, run)) : read),
//   };
//
// A step named `…Of` answers a question, and the first feature that gives an answer is heard. A step named `wrap…` gets
// what the features before it made, and must return that very function if it has nothing to add: that is how the engine
// knows which classes may take its fast ways.
import type {
  Converter,
  Describer,
  JsonSchema,
  Mark,
  MayEncode,
  Reader,
  TypeContext,
  Writer,
} from '../converter/converter';
import type { ClassModel, FieldModel, ManagedAccess } from '../model/model';
import type { Models } from '../model/models';
import { firstAnswer } from '../support/first-answer';
import { memoized } from '../support/memo';
import type { Class } from '../support/reflection';
import type { PlanCollector } from './collector';
import type { ClassPlan, ClassPosition, FieldPlan, Restriction, ValueChecks } from './plan';
import type { View } from './view';

type Question<Answer> = (plan: ClassPlan) => Answer | undefined;
type Wrapper<Step> = (inner: Step, plan: ClassPlan) => Step;

/** Plans those of some fields that are in view. */
export type FieldPlanner = (candidates: readonly FieldModel[], collector: PlanCollector) => FieldPlan[];

/** Writes a value of any kind. */
export type ForeignWriter = Converter['serialize'] & MayEncode;

/** Gives the reference to the definition of one class by itself. */
export type ReferTo = (plan: ClassPlan) => string;

/** The place where a value was met that has no declared type. */
export interface FoundPlace {
  isDecorated(cls: Class): boolean;
  /** Its context, where the fields of the value may also be under a restriction. */
  contextWith(restriction?: Restriction): TypeContext;
}

interface ModelSteps {
  readonly accessOf?: ManagedAccess;
}

interface CheckSteps {
  /** The mistakes of a class, whatever the view. */
  readonly checkClass?: (model: ClassModel, models: Models) => readonly string[];
  /** The mistakes of a class in one view. */
  readonly checkPlan?: (plan: ClassPlan) => readonly string[];
  /** Throws if the options of a call do not suit the sound plans that its type leads to. */
  readonly checkOptions?: (plans: readonly ClassPlan[]) => void;
}

interface PlanSteps {
  /** The classes of which a value that is declared as this one may be. */
  readonly choicesOf?: Question<readonly ClassPlan[]>;
  /** The class that takes this one's place on the wire. */
  readonly replacementOf?: Question<ClassPlan>;
  /** The converter whose values this class's are on the wire. */
  readonly standsForOf?: Question<Converter>;
  readonly marksOf?: Question<Mark[]>;
  readonly checksOf?: Question<ValueChecks>;
  /** Further classes whose properties may be named in the groups for this one's position. */
  readonly relativesOf?: (model: ClassModel, models: Models) => readonly Class[];
  /** For a field that has no key of its own: how the position of its value differs from that of any other field. */
  readonly positionOf?: (field: FieldModel, plan: ClassPlan) => Partial<ClassPosition> | undefined;
  /** Whether the feature would make the same of a class in a view that has another version or other groups. */
  readonly isSameIn?: (plan: ClassPlan, view: View) => boolean;
  readonly wrapPlanner?: Wrapper<FieldPlanner>;
}

interface ReadSteps {
  /** What reads exactly this class, in place of the loop over its fields. */
  readonly fieldsReaderOf?: Question<Reader>;
  /** Around the reader of exactly this class. */
  readonly wrapOwnReader?: Wrapper<Reader>;
  /** Around the reader of a value that is declared as this class. */
  readonly wrapReader?: Wrapper<Reader>;
  /** Whether a key that belongs to no field is the feature's, and so not unknown. */
  readonly takesKey?: (key: string, plan: ClassPlan) => boolean;
  /** Adds an ability to the converter of a class, as that is made. */
  readonly extendConverter?: (converter: Converter, plan: ClassPlan) => void;
}

interface WriteSteps {
  /** What writes exactly this class, in place of the loop over its fields. */
  readonly fieldsWriterOf?: Question<Writer>;
  /** Around the writer of an instance of exactly this class. */
  readonly wrapWriter?: Wrapper<Writer>;
  /** Around the writer of a value that is declared as this class, but is no instance of it. */
  readonly wrapForeignWriter?: Wrapper<ForeignWriter>;
  /** Around that again, for such a value that is no plain object either. */
  readonly wrapOutsiderWriter?: Wrapper<ForeignWriter>;
  /** What writes an instance that has no declared type, in place of the fields or the `toJSON` of its class. */
  readonly foundConverterOf?: (cls: Class, place: FoundPlace) => Converter | undefined;
  /** What a value holds if it is only a wrapper, or else that value. */
  readonly contentOf?: (value: unknown) => unknown;
  /** Whether the feature hands what is written to code that expects an instance of the class. */
  readonly needsInstance?: (plan: ClassPlan) => boolean;
}

interface DescribeSteps {
  /** What makes the schema of a choice between classes, if the class needs one. */
  readonly choiceSchemaOf?: Question<(referTo: ReferTo) => JsonSchema>;
  /** The definition of a class that is no object on the wire. */
  readonly describeValue?: (plan: ClassPlan, describer: Describer) => JsonSchema | undefined;
  readonly wrapObjectSchema?: Wrapper<JsonSchema>;
  readonly wrapFieldSchema?: (schema: JsonSchema, plan: ClassPlan, field: FieldPlan) => JsonSchema;
  /** Around the reference to the definition of a class. */
  readonly wrapReference?: Wrapper<JsonSchema>;
  /** Whether the feature may write nothing for a well-formed instance. */
  readonly mayDrop?: (plan: ClassPlan) => boolean;
}

export interface Feature extends ModelSteps, CheckSteps, PlanSteps, ReadSteps, WriteSteps, DescribeSteps {}

/** Those of some features that have a step. For a step that is asked about each field. */
export function stepsOf<Name extends keyof Feature>(
  name: Name,
): (features: readonly Feature[]) => NonNullable<Feature[Name]>[] {
  return memoized((features) => features.flatMap((feature) => feature[name] ?? []) as NonNullable<Feature[Name]>[]);
}

/** The first answer that a feature gives to a question. */
export function answerOf<Answer>(plan: ClassPlan, question: (feature: Feature) => Answer): Answer | undefined {
  return firstAnswer(plan.planner.features, question);
}

/** `inner` inside the wrappers of all the features. */
export function wrapped<Step>(
  inner: Step,
  plan: ClassPlan,
  wrapperOf: (feature: Feature) => Wrapper<Step> | undefined,
): Step {
  return plan.planner.features.reduce((step, feature) => wrapperOf(feature)?.(step, plan) ?? step, inner);
}
