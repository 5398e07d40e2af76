// A client picks its version, so an old shape must not show or take what the current class keeps back.
//
//   class User { @Inline() login: Login }      class Login { @WriteOnly() password }
//   class UserV1 { @Field() password }         down: (user) => Object.assign(new UserV1(), user.login)
//
// `UserV1.password` is in view only where its counterpart, `Login.password`, is. The same goes for the subclasses of the
// old shape, the classes that it inlines, and the old classes that it nests.
import type { FieldModel, VisibilityTest } from '../../model/model';
import { keysOf } from '../../plan/key-names';
import type { ClassPlan, Restriction, Visibility } from '../../plan/plan';
import { narrowest } from '../../plan/visibility';
import { areSame, memoized } from '../../support/memo';
import { descendsFrom, type Class } from '../../support/reflection';
import { declaredCounterpartsIn, plansBehind, type Counterpart } from './counterparts';
import { currentClassesOf } from './with-subclasses';

/** For a field whose counterpart has a condition. That is asked before, and `withheld` has the answer. */
const UNLESS_WITHHELD: VisibilityTest = () => true;

export class CurrentClasses implements Restriction {
  /**
   * @param plans The classes whose values the old shape is given.
   * @param withheld The properties that the object at hand keeps back. Undefined where no object is at hand.
   */
  constructor(
    readonly plans: readonly ClassPlan[],
    readonly withheld?: readonly string[],
  ) {}

  visibilityOf({ property, when }: FieldModel, old: ClassPlan): Visibility {
    const visibility = narrowest(this.counterpartsOf(property, old).map((each) => each.visibility));
    if (visibility === false || this.withheld?.includes(property)) return false;
    // Nothing tells which current object a nested old one was made from, so it needs a condition of its own.
    return visibility === true || (this.withheld === undefined ? when !== undefined : UNLESS_WITHHELD);
  }

  get keys(): string[] {
    return this.plans
      .flatMap((plan) => currentClassesOf(plan))
      .flatMap((plan) => [...declaredCounterpartsIn(plan).values()].flat())
      .filter(({ visibility }) => visibility !== true)
      .flatMap(({ plan, field }) => [field.property, ...keysOf(field, plan.model, plan.planner.view)]);
  }

  below({ property }: FieldModel, isKeyless: boolean): Restriction | undefined {
    const plans = [...new Set(this.counterpartsOf(property).flatMap(plansBehind))];
    if (plans.length === 0) return isKeyless ? this : undefined;
    // Classes may hold each other, so the same plans must give the same restriction.
    const known = nestedRestrictionsOf(plans[0]);
    if (!known.some((each) => areSame(each.plans, plans))) known.push(new CurrentClasses(plans));
    return known.find((each) => areSame(each.plans, plans));
  }

  concerns(cls: Class): boolean {
    return this.withheld !== undefined || !this.plans.some(({ model }) => descendsFrom(cls, model.cls));
  }

  private counterpartsOf(property: string, old?: ClassPlan): Counterpart[] {
    return this.plans
      .flatMap((plan) => currentClassesOf(plan, old))
      .flatMap((plan) => declaredCounterpartsIn(plan).get(property) ?? []);
  }
}

const nestedRestrictionsOf = /* @__PURE__ */ memoized((_: ClassPlan): CurrentClasses[] => []);

/** A restriction that keeps back just these properties, in the old shapes of a class too. */
export function withholding(properties: readonly string[]): Restriction {
  return new CurrentClasses([], properties);
}

/** The restriction on the old shape of a class, which may be an old shape itself. */
export function restrictionBy(plan: ClassPlan, withheld: readonly string[]): CurrentClasses {
  const newer = plan.position.restriction as CurrentClasses | undefined;
  const outer = newer?.withheld === undefined ? [] : newer.plans;
  return new CurrentClasses([...outer, plan], [...(newer?.withheld ?? []), ...withheld]);
}
