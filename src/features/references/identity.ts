// Which objects have ids, and the order of their fields.
import type { ClassPlan, FieldPlan } from '../../plan/plan';

/** Whether the objects of a plan carry `$id` and may be referred to. */
export function hasIdentity({ planner, position, model }: ClassPlan): boolean {
  return planner.view.cycles === 'preserve' && !position.sharesObject && model.isObject;
}

/** Whether a plan sees to the ids itself. The plan that it replaces has done so already. */
export function keepsIds(plan: ClassPlan): boolean {
  return hasIdentity(plan) && plan.variation.replaces === undefined;
}

/** Constructor parameters are read before their object exists, and the other fields after. */
export const isParameter = ({ model }: FieldPlan): boolean => model.parameter !== undefined;
