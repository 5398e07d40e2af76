// The options of a call that a migration cannot honour.
import { mayHoldInstances } from '../../converter/shapes';
import { OptionsError } from '../../errors/errors';
import type { ClassModel } from '../../model/model';
import { Models } from '../../model/models';
import { GroupScope } from '../../plan/groups';
import type { ClassPlan } from '../../plan/plan';
import { formsOf, isPartial } from '../../plan/traits';
import { quote } from '../../support/wording';
import { familyOf } from '../subclasses/model';
import { oldShapesOf } from './model';
import { migrationOf } from './plan';

export function checkOptionsOfMigrations(plans: readonly ClassPlan[]): void {
  plans
    .filter(({ model, position }) => position.groups.overrides.size > 0 && model.settings.migrations)
    .forEach(checkRenames);
  const partial = plans.find((plan) => isPartial(plan) && migrationOf(plan) !== undefined);
  if (partial !== undefined) {
    throw new OptionsError(
      `"partial" cannot cross the migration of ${partial.name}, which needs a whole object. Use "into".`,
    );
  }
}

/** A client picks its version, and must not get round the groups of a property that has another name in it. */
function checkRenames(plan: ClassPlan): void {
  const {
    model,
    planner,
    position: { groups },
  } = plan;
  const names = [...groups.overrides.keys()];
  const oldShapes = oldShapesOf(model, planner.models).map((cls) => planner.models.modelOf(cls, model.direction));
  for (const shape of [model, ...oldShapes]) {
    const elsewhere = propertiesOf(shape, planner.models);
    for (const served of formsOf(plan)) {
      const here = propertiesOf(served.model, planner.models);
      const unnamed = served.fields.find(
        ({ model, converter }) => ![...elsewhere, ...names].includes(model.property) && mayHoldInstances(converter),
      )?.model.property;
      if (unnamed === undefined) continue;
      // Groups for a property that has since been removed do no harm, unless they were meant to hide something.
      const matters = (name: string): boolean =>
        shape === model || hidesMore(groups.below(name), groups.below(unnamed));
      const lost = names.find((name) => elsewhere.includes(name) && !here.includes(name) && matters(name));
      if (lost === undefined) continue;
      const owner =
        served.model === model
          ? `${plan.name} in this version`
          : `${served.name}, the shape of ${plan.name} in this version`;
      throw new OptionsError(
        `In "groups", ${quote(lost)} is no property of ${owner}. Give groups for its ${quote(unnamed)} too.`,
      );
    }
  }
}

/** Further down, an override leaves only `Default`, where a path without one keeps the groups of the call. */
function hidesMore(named: GroupScope, unnamed: GroupScope): boolean {
  return !named.includes(unnamed) || !named.below('').includes(unnamed.below(''));
}

function propertiesOf(model: ClassModel, models: Models): string[] {
  const family = familyOf(model).flatMap((cls) => models.modelOf(cls, model.direction).fields);
  return [...model.allFields(), ...family].map(({ property }) => property);
}
