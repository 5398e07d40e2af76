// The plans that only a value can ask for, by its class or by its keys. Each is checked as it is made. Another class may
// differ between the views that share a plan, so for one of those, start from the plan that `perView` gives.
import { classOf, type Class } from '../support/reflection';
import { planAndCheck } from './check';
import { PlanCollector } from './collector';
import type { ClassPlan, Variation } from './plan';
import { originIn } from './shared-plans';
import { choicesOf } from './traits';

/** The plan for an instance of a subclass. At a root with a type, or in a replacement, that adds no fields. */
export function planForSubclass(plan: ClassPlan, cls: Class): ClassPlan {
  const { planner, typeArguments, position, variation } = plan;
  const isFixed = choicesOf(plan) === undefined && (position.isTypedRoot || variation.replaces !== undefined);
  return isFixed ? narrowedTo(plan, cls) : checkedPlan(planner.planOf(cls, typeArguments, position));
}

/**
 * The plan of an instance's own class, in the place of a class that it extends. It has not been checked.
 *
 * @param planner That of the view at hand, which may have borrowed `plan`.
 */
export function planOfInstance(plan: ClassPlan, instance: object, planner = plan.planner): ClassPlan {
  const cls = classOf(instance)!;
  return cls === plan.model.cls ? plan : planner.planOf(cls, plan.typeArguments, originIn(planner, plan).position);
}

/** The plan with only those of its fields that a subclass has in view too. */
export function narrowedTo(plan: ClassPlan, cls: Class): ClassPlan {
  return varied(plan, { narrowedBy: plan.planner.models.modelOf(cls, plan.model.direction) });
}

/** The plan for an instance with these own properties. */
export function withOwnKeys(plan: ClassPlan, ownKeys: readonly string[]): ClassPlan {
  return varied(plan, { ownKeys });
}

function varied({ planner, model, typeArguments, position, variation }: ClassPlan, change: Variation): ClassPlan {
  return checkedPlan(planner.planOf(model.cls, typeArguments, position, { ...variation, ...change }));
}

function checkedPlan(plan: ClassPlan): ClassPlan {
  const collector = new PlanCollector();
  collector.plans.add(plan);
  planAndCheck(collector);
  return plan;
}
