// The options of a call that a migration cannot honour.
import { mayHoldInstances } from '../../converter/shapes';
import { OptionsError } from '../../errors/errors';
import type { ClassPlan } from '../../plan/plan';
import { formsOf, isPartial } from '../../plan/traits';
import { quote } from '../../support/wording';
import { familyOf } from '../subclasses/model';
import { migrationOf } from './plan';

export function checkOptionsOfMigrations(plans: readonly ClassPlan[]): void {
  const migrated = plans.filter((plan) => migrationOf(plan) !== undefined);
  for (const plan of migrated) checkRenames(plan, [...plan.position.groups.overrides.keys()]);
  const partial = migrated.find(isPartial);
  if (partial !== undefined) {
    throw new OptionsError(
      `"partial" cannot cross the migration of ${partial.name}, which needs a whole object. Use "into".`,
    );
  }
}

/** A client picks its version, and must not get round the groups of a property that had another name in it. */
function checkRenames(plan: ClassPlan, names: readonly string[]): void {
  const current = propertiesOf(plan);
  for (const old of formsOf(plan)) {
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

function propertiesOf({ model, candidates, planner: { models } }: ClassPlan): string[] {
  const family = familyOf(model).flatMap((cls) => models.modelOf(cls, model.direction).fields);
  return [...candidates, ...family].map(({ property }) => property);
}
