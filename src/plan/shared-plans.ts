// Lets views that differ only in their version and groups use one plan for a class that is the same in all of them.
//
//   class Address { city }      class User { address: Address; @Since('2') nickname }
//
//   version 1      plans Address and User
//   version 2      borrows the plan of Address, with its functions, and plans User
//   version 3      borrows both
//
// A plan is lent only if all that it leads to is the same too. It still belongs to the view that made it, so whatever is
// planned later for a value, such as an instance of a subclass, must start from the view of the run: see `perView`.
import type { ViewedRun } from '../converter/run';
import { OF_UNDECORATED } from '../model/class-model';
import type { FieldModel } from '../model/model';
import { entryOf } from '../support/memo';
import { isBounded } from '../text/version';
import { GroupScope } from './groups';
import { nameOf } from './key-names';
import type { ClassPlan, ClassPosition, Planner } from './plan';
import type { View } from './view';
import { visibilityOf } from './visibility';

/** A plan keeps its view alive, and views come from requests. */
const PLANS_PER_CLASS = 32;

/** No member has this name, so it stands for any undecorated property. */
const ANY_PROPERTY = ' ';

/** The checked plans of the views that differ only in their version and groups, by place and type. */
export type Pool = Map<string, WeakMap<object, ClassPlan[]>>;

/** One view's use of a pool. */
export class SharedPlans {
  /** Whether a plan, with all that it leads to, is what this view would make. */
  private readonly verdicts = new WeakMap<ClassPlan, boolean>();

  constructor(
    private readonly pool: Pool,
    private readonly view: View,
  ) {}

  /** Groups that differ by path, and restrictions, are too particular to meet again. */
  covers({ groups, restriction }: ClassPosition): boolean {
    return groups === this.view.groups && groups.isUniform && restriction === undefined;
  }

  borrow(place: string, type: object): ClassPlan | undefined {
    return this.pool
      .get(place)
      ?.get(type)
      ?.find((plan) => this.suits(plan));
  }

  lend(place: string, type: object, plan: ClassPlan): void {
    const byType = entryOf(this.pool, place, () => new WeakMap());
    const lent = byType.get(type);
    if (lent === undefined) byType.set(type, [plan]);
    // A plan that is tied to its view does not suit even that one, and would only take up room.
    else if (lent.length < PLANS_PER_CLASS && this.suits(plan)) lent.push(plan);
  }

  private suits(start: ClassPlan): boolean {
    const { verdicts } = this;
    const ledTo = new Map<ClassPlan, ClassPlan | undefined>([[start, undefined]]);
    for (const plan of ledTo.keys()) {
      const verdict = verdicts.get(plan);
      if (verdict === true) continue;
      if (verdict === false || !isSameIn(plan, this.view)) {
        for (let each: ClassPlan | undefined = plan; each; each = ledTo.get(each)) verdicts.set(each, false);
        return false;
      }
      const { plans, offWire } = plan.collector;
      for (const next of [...plans, ...(offWire?.plans ?? [])]) if (!ledTo.has(next)) ledTo.set(next, plan);
    }
    for (const plan of ledTo.keys()) verdicts.set(plan, true);
    return true;
  }
}

/** Whether a view would make the same of one class, leaving aside the classes that it leads to. */
function isSameIn(plan: ClassPlan, view: View): boolean {
  const { model, planner, collector, fields } = plan;
  const own = planner.view;

  // A union asks for the fields of every group.
  const [ownAll, all] = [own, view].map((each) => ({ ...each, groups: GroupScope.ALL }));
  const nameIn = (each: View, field: FieldModel): string =>
    JSON.stringify(nameOf(field, model, each), ['path', 'aliases']);
  const agreeOn = (field: FieldModel): boolean =>
    visibilityOf(field, own) === visibilityOf(field, view) &&
    visibilityOf(field, ownAll) === visibilityOf(field, all) &&
    (field.names.length === 0 || nameIn(own, field) === nameIn(view, field)) &&
    // Without a version, a field that has bounds need not be sent.
    (!isBounded(field) || (own.version === undefined) === (view.version === undefined));

  const undecorated = model.isOpen ? model.allFields([...model.memberNames, ANY_PROPERTY]) : [];
  return (
    !collector.isTiedToView &&
    !collector.offWire?.isTiedToView &&
    fields.every(({ rewrite }) => rewrite === undefined) &&
    undecorated.every((field) => model.fields.includes(field) || saysNothingOfValue(field)) &&
    [model, ...planner.models.sourcesOf(model), { fields: undecorated }].every((each) => each.fields.every(agreeOn)) &&
    planner.features.every((feature) => feature.isSameIn?.(plan, view) ?? true)
  );
}

/** A property that is planned only once an instance has it must not lead to a class, or look at the view. */
function saysNothingOfValue({ settings: { type, rewrite } }: FieldModel): boolean {
  return rewrite === undefined && (type === undefined || type === OF_UNDECORATED.type);
}

/** A position of a plan that was borrowed, as the borrower has it. */
export function positionIn({ view }: Planner, position: ClassPosition): ClassPosition {
  return { ...position, groups: view.groups };
}

/**
 * For what is planned only once a value shows its class. `make` is called once for each view in which `plan` is run, with
 * a plan from which to plan further in that view.
 */
export function perView<Made>(plan: ClassPlan, make: (origin: ClassPlan) => Made): (run: ViewedRun) => Made {
  let known: WeakMap<object, Made> | undefined;
  let lastPlanner: object | undefined;
  let lastMade: Made;
  return ({ planner }) => {
    if (planner !== lastPlanner) {
      lastMade = entryOf((known ??= new WeakMap()), planner, () => make(originIn(planner as Planner, plan)));
      lastPlanner = planner;
    }
    return lastMade;
  };
}

/** The plan itself, unless `planner` has borrowed it. */
export function originIn(planner: Planner, plan: ClassPlan): ClassPlan {
  if (plan.planner.view === planner.view) return plan;
  return planner.planOf(plan.model.cls, plan.typeArguments, positionIn(planner, plan.position), plan.variation);
}
