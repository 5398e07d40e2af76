// Checks the properties that the `groups` option names. One that is missed would fall back to other groups in silence.
import { OptionsError } from '../errors/errors';
import type { FieldModel } from '../model/model';
import { quote, suggest } from '../support/wording';
import type { GroupScope } from './groups';
import type { ClassPlan } from './plan';

export function checkGroupPaths(plans: Iterable<ClassPlan>): void {
  const byScope = new Map<GroupScope, ClassPlan[]>();
  for (const plan of plans) {
    const { groups } = plan.position;
    if (groups.overrides.size > 0) byScope.set(groups, [...(byScope.get(groups) ?? []), plan]);
  }
  for (const [{ overrides }, scoped] of byScope) {
    const known = [
      ...new Set(
        scoped.flatMap((plan) => [...plan.candidates, ...fieldsOfRelatives(plan)].map(({ property }) => property)),
      ),
    ];
    const unknown = [...overrides.keys()].find((name) => !known.includes(name));
    if (unknown !== undefined) {
      throw new OptionsError(
        `In "groups", ${quote(unknown)} is no property of ${scoped[0].name}. ${suggest(unknown, known)}`,
      );
    }
  }
}

/** One list of groups serves every version and subclass, so it may name the fields of any of them. */
function fieldsOfRelatives({ model, planner: { models, features } }: ClassPlan): FieldModel[] {
  const family = new Set([model]);
  for (const each of family) {
    const relatives = features.flatMap(({ relativesOf }) => relativesOf?.(each, models) ?? []);
    for (const cls of relatives) family.add(models.modelOf(cls, model.direction));
  }
  return [...family].flatMap(({ fields }) => fields);
}
