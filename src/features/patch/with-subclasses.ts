// Where a patch meets subclasses: the target's own class decides the fields, and cannot change.
import { FAILED, type Reading } from '../../converter/run';
import type { ClassPlan } from '../../plan/plan';
import { narrowedTo } from '../../plan/variations';
import { getKey, isObject } from '../../support/kinds';
import { descendsFrom, type Class } from '../../support/reflection';
import { variantOfInput } from '../subclasses/choose';
import { discriminatorOf, familyOf } from '../subclasses/model';
import { variantsOf } from '../subclasses/tag';

/**
 * The plan for a target of a class, which is declared as the class of `plan`.
 *
 * @param origin That plan in the view of the run.
 */
export function exactPlanOf(plan: ClassPlan, cls: Class, origin: ClassPlan): ClassPlan {
  const { model, planner } = plan;
  if (cls === model.cls || !descendsFrom(cls, model.cls)) return plan;
  if (familyOf(model).includes(cls) || discriminatorOf(model)?.fallback === cls)
    return planner.planOf(cls, plan.typeArguments, plan.position);
  return planner.models.addsTo(cls, model.cls, 'deserialize') ? narrowedTo(origin, cls) : plan;
}

/** Whether an input has no tag, or that of the target. Reports it if not. */
export function keepsClass(plan: ClassPlan, exact: ClassPlan, input: unknown, run: Reading): boolean {
  const variants = variantsOf(plan);
  if (variants === undefined || !isObject(input) || getKey(input, variants.tag.key) === undefined) return true;
  const named = variantOfInput(plan, variants, input, run);
  if (named !== FAILED && named !== exact) {
    run.fail('discriminator', 'the kind of an existing object cannot change', [variants.tag.key]);
  }
  return named === exact;
}
