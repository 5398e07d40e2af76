// Whether a well-formed value may serialize to nothing, so that a schema must not promise it.
import type { Converter, Describer, JsonSchema } from '../converter/converter';
import { mayHoldInstances } from '../converter/shapes';
import type { ClassPlan } from '../plan/class-plan';
import { mayBeLeftOut } from '../plan/field-plan';

/** Describes a class by its plan. A shape would not do: it looks through value objects, and not into `t.json`. */
const PROBE: Describer = { direction: 'serialize', instance: (plan) => ({ plan }), placeholder: () => ({}) };

/** The classes that a value itself may have, as opposed to its items. */
function plansIn({ plan, anyOf = [], contentSchema }: JsonSchema): ClassPlan[] {
  if (plan !== undefined) return [plan as ClassPlan];
  return (contentSchema === undefined ? (anyOf as JsonSchema[]) : [contentSchema as JsonSchema]).flatMap(plansIn);
}

/** Whether a cycle policy, a condition on its class or `@MaxDepth` may drop a value. */
export function mayBeDropped(converter: Converter): boolean {
  const plans = new Set(plansIn(converter.describe(PROBE)));
  for (const { planner, position, model, migration, variants, fields, when } of plans) {
    if (when !== undefined) return true;
    const omitsCycles = planner.view.cycles === 'omit';
    if (migration === undefined && model.settings.transparent) {
      const field = fields.at(0);
      if (field === undefined || mayBeLeftOut(field) || (omitsCycles && mayHoldInstances(field.converter))) return true;
      plansIn(field.converter.describe(PROBE)).forEach((inner) => plans.add(inner));
    } else if (omitsCycles || position.levels === 0) return true;
    for (const next of [...(variants?.all ?? []), ...(migration ? [migration.old] : [])]) plans.add(next);
  }
  return false;
}
