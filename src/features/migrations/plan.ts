// Finds the old shape that a class has in the version of a view.
import type { ClassModel } from '../../model/model';
import type { ClassPlan } from '../../plan/plan';
import type { View } from '../../plan/view';
import { memoized } from '../../support/memo';
import { includesVersion } from '../../text/version';
import { migrationsOf, type MigrationModel } from './model';
import { restrictionBy } from './restriction';
import { replacesHierarchy } from './with-subclasses';

export interface MigrationPlan extends MigrationModel {
  readonly old: ClassPlan;
}

export function migrationIn(model: ClassModel, { version }: View): MigrationModel | undefined {
  if (version === undefined || model.settings.migrations === undefined) return undefined;
  return migrationsOf(model).find(({ until }) => includesVersion({ until }, version));
}

const planned = /* @__PURE__ */ memoized((plan: ClassPlan): { migration?: MigrationPlan; problem?: string } => {
  const { planner, model, typeArguments, position, variation } = plan;
  const { cls, direction } = model;
  const { view, models } = planner;
  const found = migrationIn(model, view);
  if (found === undefined) return {};

  const { owner, shape, until } = found;
  const isOwn = owner === cls || replacesHierarchy(found, model);
  if (!isOwn && (direction === 'deserialize' || models.addsTo(cls, owner, direction))) {
    return {
      problem: `${cls.name} extends ${owner.name}, which has another shape until ${until.text}. Give it a @Migration too.`,
    };
  }
  const { replaces = [] } = variation;
  if (replaces.some((newer) => newer.model.cls === shape)) {
    return { problem: `${cls.name} has a @Migration that leads back to ${shape.name}. Remove it.` };
  }
  const old = planner.planOf(
    shape,
    typeArguments,
    { ...position, restriction: restrictionBy(plan, []) },
    { replaces: [...replaces, plan] },
  );
  const hasFields = models.isDecorated(shape, direction);
  return {
    migration: { ...found, old },
    problem: hasFields ? undefined : `${cls.name} has a @Migration to ${shape.name}, which has no fields. Decorate it.`,
  };
});

export function migrationOf(plan: ClassPlan): MigrationPlan | undefined {
  return plan.model.settings.migrations === undefined ? undefined : planned(plan).migration;
}

export function problemOfMigration(plan: ClassPlan): string | undefined {
  return plan.model.settings.migrations === undefined ? undefined : planned(plan).problem;
}
