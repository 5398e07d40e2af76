// Where a migration meets constraints.
import { FAILED, type Failed, type Reading } from '../../converter/run';
import type { ClassPlan } from '../../plan/plan';
import { formsOf } from '../../plan/traits';
import { applyConstraint, constraintsOf } from '../constraints/check';

/** Old clients must meet the current constraints too. An issue is at the old key of the same property, if any. */
export function checkMigrated(plan: ClassPlan, current: object, run: Reading): object | Failed {
  const { failures } = run;
  const oldFields = formsOf(plan).flatMap(({ fields }) => fields);
  for (const { index, constraint } of constraintsOf(plan)) {
    const field = plan.fields[index];
    const value = field.get?.(current);
    const below = () => oldFields.find(({ model }) => model.property === field.model.property)?.path ?? [];
    if (value !== undefined) applyConstraint(constraint, field.model, value, current, run, below);
  }
  return run.failures === failures ? current : FAILED;
}
