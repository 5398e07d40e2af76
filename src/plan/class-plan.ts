// Builds the plan of one class. Each part is worked out when it is first asked for, since classes refer to each other.
import type { Mark } from '../converter/converter';
import { alternativesOf } from '../converter/shapes';
import type { WireType } from '../converter/wire-type';
import type { ClassModel, FieldModel } from '../model/model';
import { nameOfApplied } from '../types/generic';
import { problemsOfClass } from './check';
import { PlanCollector } from './collector';
import { answerOf, wrapped, type FieldPlanner } from './feature';
import { planField } from './field-plan';
import { GroupScope } from './groups';
import { assignKeys } from './keys';
import type { ClassPlan, ClassPosition, FieldPlan, KeyTree, Planner, ValueChecks, Variation } from './plan';
import { choicesOf, formsOf, replacementOf } from './traits';
import { visibilityIn } from './visibility';

interface PlannedFields {
  readonly collector: PlanCollector;
  readonly fields: readonly FieldPlan[];
}

export class LazyClassPlan implements ClassPlan {
  readonly name: string;
  isBeingPlanned = false;
  private knownFields: PlannedFields | undefined;
  /** Few classes need it once their keys are assigned, so it is made again for those. */
  private knownKeys: KeyTree | undefined;
  private knownCandidates: readonly FieldModel[] | undefined;
  private knownChecks: ValueChecks | undefined | null = null;

  constructor(
    readonly planner: Planner,
    readonly model: ClassModel,
    readonly typeArguments: readonly WireType[],
    readonly position: ClassPosition,
    readonly variation: Variation = {},
  ) {
    this.name = nameOfApplied(model.name, typeArguments);
  }

  get fields(): readonly FieldPlan[] {
    return this.planned.fields;
  }

  get keys(): KeyTree {
    return (this.knownKeys ??= assignKeys(this, this.fields, [])[1]);
  }

  get collector(): PlanCollector {
    return this.planned.collector;
  }

  get candidates(): readonly FieldModel[] {
    const { model, variation } = this;
    const isClosed = variation.narrowedBy !== undefined && !variation.narrowedBy.isOpen;
    return (this.knownCandidates ??= ordered(isClosed ? model.fields : model.allFields(variation.ownKeys), model));
  }

  get checks(): ValueChecks | undefined {
    if (this.knownChecks === null) this.knownChecks = answerOf(this, ({ checksOf }) => checksOf?.(this));
    return this.knownChecks;
  }

  get marks(): Mark[] {
    return answerOf(this, ({ marksOf }) => marksOf?.(this)) ?? this.fields.flatMap(marksOfField);
  }

  get unfiltered(): ClassPlan {
    return this.planner.planOf(this.model.cls, this.typeArguments, { ...this.position, groups: GroupScope.ALL });
  }

  private get planned(): PlannedFields {
    return (this.knownFields ??= this.plan());
  }

  private plan(): PlannedFields {
    const { model, planner, variation } = this;
    const collector = new PlanCollector();
    collector.problems.push(
      ...[model, variation.narrowedBy ?? []].flat().flatMap((each) => problemsOfClass(each, planner)),
      ...planner.features.flatMap(({ checkPlan }) => checkPlan?.(this) ?? []),
    );
    for (const next of [choicesOf(this) ?? [], replacementOf(this) ?? []].flat()) collector.plans.add(next);

    // The fields of a class that is replaced, or that is only a base, never reach the wire. Their mistakes do not count.
    const isOnWire = variation.ownKeys !== undefined || formsOf(this).includes(this);
    const ofFields = isOnWire ? collector : (collector.offWire = new PlanCollector());
    const planFields = wrapped(fieldPlanner(this), this, ({ wrapPlanner }) => wrapPlanner);
    this.isBeingPlanned = true;
    try {
      const [fields] = assignKeys(this, planFields(this.candidates, ofFields), ofFields.problems);
      return { collector, fields };
    } finally {
      this.isBeingPlanned = false;
    }
  }
}

function fieldPlanner(plan: ClassPlan): FieldPlanner {
  return (candidates, collector) =>
    candidates
      .map((field) => {
        const visibility = field.isUsable && visibilityIn(plan, field);
        return visibility ? planField(plan, field, collector, visibility === true ? undefined : visibility) : undefined;
      })
      .filter((field) => field !== undefined);
}

/** A field marks its class if it always has one key, with one of some known values. */
function marksOfField({ path, converter, model, when }: FieldPlan): Mark[] {
  const lists = alternativesOf(converter).map((shape) => (shape.kind === 'scalar' ? shape.values : undefined));
  if (path.length !== 1 || when !== undefined || lists.includes(undefined)) return [];
  return [{ key: path[0], property: model.property, values: lists.flat() }];
}

function ordered(fields: readonly FieldModel[], { settings: { order } }: ClassModel): readonly FieldModel[] {
  if (order === undefined) return fields;
  if (order === 'alphabetical') return [...fields].sort((a, b) => (a.property < b.property ? -1 : 1));
  const rank = ({ property, member }: FieldModel): number => {
    const position = order.findIndex((name) => name === property || name === member);
    return position < 0 ? order.length : position;
  };
  return [...fields].sort((a, b) => rank(a) - rank(b));
}
