// Checks the properties that the `groups` option names. One that is missed would fall back to other groups in silence.
import { mayHoldInstances } from '../converter/shapes';
import { OptionsError } from '../errors/errors';
import type { Class } from '../support/reflection';
import { quote, suggest } from '../support/wording';
import type { ClassPlan } from './class-plan';
import type { GroupScope } from './groups';

export function checkGroupPaths(plans: Iterable<ClassPlan>): void {
  const byScope = new Map<GroupScope, ClassPlan[]>();
  for (const plan of plans) {
    const { groups } = plan.position;
    if (groups.overrides.size > 0) byScope.set(groups, [...(byScope.get(groups) ?? []), plan]);
  }
  for (const [{ overrides }, scoped] of byScope) {
    const names = [...overrides.keys()];
    const known = [...new Set(scoped.flatMap((plan) => [...propertiesOf(plan), ...oldPropertiesOf(plan)]))];
    const unknown = names.find((name) => !known.includes(name));
    if (unknown !== undefined) {
      throw new OptionsError(
        `In "groups", ${quote(unknown)} is no property of ${scoped[0].name}. ${suggest(unknown, known)}`,
      );
    }
    for (const plan of scoped) if (plan.migration !== undefined) checkRenames(plan, names);
  }
}

/** A client picks its version, and must not get round the groups of a property that had another name in it. */
function checkRenames(plan: ClassPlan, names: readonly string[]): void {
  const current = propertiesOf(plan);
  for (const old of plan.forms) {
    const lost = names.find((name) => current.includes(name) && !propertiesOf(old).includes(name));
    const unnamed = old.fields.find(
      ({ model, converter }) => ![...current, ...names].includes(model.property) && mayHoldInstances(converter),
    );
    if (lost !== undefined && unnamed !== undefined) {
      throw new OptionsError(
        `In "groups", ${quote(lost)} is no property of ${old.name}, the shape of ${plan.name} in this version. ` +
          `Give groups for its ${quote(unnamed.model.property)} too.`,
      );
    }
  }
}

function propertiesOf(plan: ClassPlan): string[] {
  return [...plan.candidates.map(({ property }) => property), ...propertiesOfFamily(plan.model.cls, plan)];
}

/** One list of groups serves every version, so it may name these whichever is in view. */
function oldPropertiesOf(plan: ClassPlan): string[] {
  return plan.planner.models.oldShapesOf(plan.model).flatMap((shape) => propertiesOfFamily(shape, plan));
}

function propertiesOfFamily(cls: Class, { planner: { models, view } }: ClassPlan): string[] {
  const family = [cls, ...(models.modelOf(cls, view.direction).discriminator?.classes.values() ?? [])];
  return family.flatMap((each) => models.modelOf(each, view.direction).fields.map(({ property }) => property));
}
