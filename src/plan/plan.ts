// What planning produces. The files beside this one build it, and the engine, the schemas and the formats read it.
import type { Converter, Describer, InstancePlan, JsonSchema, TypeContext } from '../converter/converter';
import type { Reading, Writing } from '../converter/run';
import type { WireType } from '../converter/wire-type';
import type { ClassModel, FieldModel, VisibilityTest } from '../model/model';
import type { Models } from '../model/models';
import type { PlainObject } from '../support/kinds';
import type { Class } from '../support/reflection';
import type { PlanCollector } from './collector';
import type { Feature } from './feature';
import type { GroupScope } from './groups';
import type { View } from './view';

/** What differs between the places where a class occurs in one view. */
export interface ClassPosition {
  readonly groups: GroupScope;
  /** How many levels of instances `@MaxDepth` still allows. */
  readonly levels: number;
  /** Whether this is the root of a call that names its type. */
  readonly isTypedRoot: boolean;
  /** Whether its keys are in the object of the class that holds it. */
  readonly sharesObject: boolean;
  /** If so, the `unknownKeys` of that class. */
  readonly unknownKeys?: View['unknownKeys'];
  readonly restriction?: Restriction;
}

/** Out of view, in view, or in view on the calls for which a test passes. */
export type Visibility = boolean | VisibilityTest;

/** The say that other classes have in the fields at a position, because their values end up there. */
export interface Restriction {
  visibilityOf(field: FieldModel, plan: ClassPlan): Visibility;
  /** The keys of the fields that it may keep back. */
  readonly keys: readonly string[];
  /** The restriction on the value of a field. */
  below(field: FieldModel, isKeyless: boolean): Restriction | undefined;
  /** Whether it has anything to say that a class does not say itself. */
  concerns(cls: Class): boolean;
}

/** How a plan differs from the usual one for its class and position. */
export interface Variation {
  /** The plans whose place it takes on the wire, the outermost first. */
  readonly replaces?: readonly ClassPlan[];
  /** Under `@ExclusionPolicy('none')`: the properties that the instance at hand has. */
  readonly ownKeys?: readonly string[];
  /** For an instance of a subclass that is written as this class: what the subclass hides stays hidden. */
  readonly narrowedBy?: ClassModel;
}

/** One class in one view. Groups, versions and naming end here: the engines see only fields and keys. */
export interface ClassPlan extends InstancePlan {
  readonly planner: Planner;
  readonly model: ClassModel;
  readonly typeArguments: readonly WireType[];
  readonly position: ClassPosition;
  readonly variation: Variation;
  /** The fields that could be in view. */
  readonly candidates: readonly FieldModel[];
  /** The fields in view, in the order of output. */
  readonly fields: readonly FieldPlan[];
  readonly keys: KeyTree;
  readonly checks: ValueChecks | undefined;
  /** Its mistakes, and the classes that it leads to. */
  readonly collector: PlanCollector;
  /** Whether `fields` is being worked out, and so cannot be asked for. */
  readonly isBeingPlanned: boolean;
}

/** One field in one view. */
export interface FieldPlan {
  readonly model: FieldModel;
  /** The keys that lead to its value. None if it has no key of its own. */
  readonly path: readonly string[];
  readonly aliases: readonly (readonly string[])[];
  /** Set if a plain property access finds its value on the wire: one key, always in view, nothing to rewrite. */
  readonly key: string | undefined;
  readonly converter: Converter;
  /** `waived` is optional because of the call, not the class. A `required` field may still have a default. */
  readonly presence: 'required' | 'optional' | 'waived';
  readonly when: VisibilityTest | undefined;
  readonly rewrite: ((value: unknown, source: object, mayWait?: boolean) => unknown) | undefined;
  readonly isPartial: boolean;
  readonly emptyIsAbsent: boolean;
  /** Whether null counts as an absent key, unless the field's type takes it. */
  readonly nullMayBeAbsent: boolean;
  readonly omitsNull: boolean;
  /** Whether `@MaxDepth` leaves it out when its value holds an instance. */
  readonly mayBeCut: boolean;
  /** The input to read when the key is absent. */
  implied: unknown;
  keyGroup: KeyGroup | undefined;
}

/** The keys of its object that a field takes in place of a key of its own. */
export interface KeyGroup {
  /** The keys that are known before any value is seen. */
  readonly keys: ReadonlySet<string>;
  takes(key: string): boolean;
  /** The part of an input that is the field's. Undefined if none of its keys was sent. */
  pick(input: PlainObject): PlainObject | undefined;
  /** Reads a required field of which no key was sent. */
  readAbsent(run: Reading): unknown;
  put(object: PlainObject, plain: unknown, run: Writing): void;
  /** Adds its keys to the schema of their object. */
  describe(object: JsonSchema, isRequired: boolean, describer: Describer): void;
}

/** A key leads to a field, or to the further keys of nested paths. */
export type KeyTree = Map<string, FieldPlan | KeyTree>;

/** Tests of a class's values beyond their types. `values` holds what was read for each field of the plan. */
export interface ValueChecks {
  /** If a test is asynchronous: what to tell a caller who does not wait. */
  readonly asyncProblem: string | undefined;
  /** Returns the instance, or `FAILED`. */
  onInstance(instance: object, values: readonly unknown[], input: unknown, run: Reading): unknown;
  /** Tests the values that were sent, where there is no instance. Returns whether all passed. */
  onValues(values: readonly unknown[], input: unknown, run: Reading): boolean;
  /** Rewords the issues of the fields that got no value. */
  explain(values: readonly unknown[], input: unknown, run: Reading): void;
}

/** All the plans of one view. */
export interface Planner {
  readonly view: View;
  readonly models: Models;
  readonly features: readonly Feature[];
  readonly linker: Linker;
  /** The same view with no plan borrowed from another, for questions that go beyond what is run. */
  readonly unshared: Planner;
  /** Without a type, output follows the value. */
  rootOf(type?: WireType): Root;
  /** The same arguments give the same plan, unless there is a `variation`. It has not been checked. */
  planOf(cls: Class, typeArguments: readonly WireType[], position: ClassPosition, variation?: Variation): ClassPlan;
  contextAt(position: ClassPosition, owner: string, collector: PlanCollector): TypeContext;
  /** Offers one of its plans, now that it has been checked, to other views. */
  lend(plan: ClassPlan): void;
}

/** What a plan needs from the engine that will run it. */
export interface Linker {
  converterOf(plan: ClassPlan): Converter;
  /** A faster equivalent of a converter, or the converter itself. */
  specialize(converter: Converter): Converter;
}

/** A type as the root of a call, with everything it leads to planned and checked. */
export interface Root {
  readonly planner: Planner;
  readonly type: WireType;
  /** All that it leads to. They may be borrowed, so their own version and groups say nothing of the call's. */
  readonly plans: readonly ClassPlan[];
  readonly exactIntegers: boolean;
  readonly converter: Converter;
  /** What a value holds if it is only a wrapper, or else that value. */
  readonly contentOf: (value: unknown) => unknown;
  /** That of the first of its plans which has one. */
  readonly asyncProblem: ValueChecks['asyncProblem'];
}
