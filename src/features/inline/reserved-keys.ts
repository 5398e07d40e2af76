// The keys that an inlined record must leave alone, so that it never carries a field that is out of view.
import { ID_KEY, REFERENCE_KEY } from '../../converter/repeats';
import type { FieldModel } from '../../model/model';
import { typeConverterOf } from '../../plan/field-plan';
import { keysOf } from '../../plan/key-names';
import type { ClassPlan } from '../../plan/plan';
import { formsBehind } from '../../plan/traits';
import { hasIdentity } from '../references/identity';
import { tagOf } from '../subclasses/tag';

/** Every name of every member, in any version and whether or not it is in view. */
export function reservedKeysOf(plan: ClassPlan, except?: FieldModel, seen = new Set<unknown>()): string[] {
  const { model, planner } = plan;
  if (seen.has(model)) return [];
  seen.add(model);
  const added = (plan.variation.narrowedBy?.fields ?? []).filter(({ member }) => member !== except?.member);
  const omitted = planner.models
    .sourcesOf(model)
    .flatMap(({ fields }) => fields.filter(({ member }) => member !== except?.member));
  const members = [...new Set([...model.fields, ...plan.candidates, ...added, ...omitted])].filter(
    (field) => field !== except,
  );
  const keys = members.flatMap((field) =>
    field.settings.inline
      ? formsBehind(typeConverterOf(plan, field)).flatMap((child) => reservedKeysOf(child, undefined, seen))
      : [field.property, ...keysOf(field, model, planner.view)],
  );
  return [
    ...keys,
    plan.position.restriction?.keys ?? [],
    tagOf(plan)?.key ?? [],
    hasIdentity(plan) ? [ID_KEY, REFERENCE_KEY] : [],
  ].flat();
}
