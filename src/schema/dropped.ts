// Whether a well-formed value may serialize to nothing, so that a schema must not promise it.
import { classesOf, type Converter } from '../converter/converter';
import type { ClassPlan } from '../plan/plan';
import { choicesOf, replacementOf, standsForOf } from '../plan/traits';
import { conditionOf } from '../plan/visibility';

/** Whether a condition on its class, `@MaxDepth` or a feature may drop a value. */
export function mayBeDropped(converter: Converter): boolean {
  const plans = new Set(classesOf(converter) as ClassPlan[]);
  for (const plan of plans) {
    const { position, model, planner } = plan;
    const replacement = replacementOf(plan);
    const exceedsMaxDepth = position.levels === 0 && (model.isObject || replacement !== undefined);
    if (exceedsMaxDepth || conditionOf(plan) !== undefined || planner.features.some(({ mayDrop }) => mayDrop?.(plan)))
      return true;
    const value = standsForOf(plan);
    const next = [choicesOf(plan) ?? [], replacement ?? [], value === undefined ? [] : classesOf(value)];
    for (const each of next.flat()) plans.add(each as ClassPlan);
  }
  return false;
}
