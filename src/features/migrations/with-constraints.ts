// Where a migration meets constraints: old clients must meet the current ones too.
import { FAILED, Reading, type Failed } from '../../converter/run';
import { instancePlansIn } from '../../converter/shapes';
import type { Path } from '../../errors/issue';
import { peek } from '../../model/access';
import type { ClassPlan, FieldPlan } from '../../plan/plan';
import { formsOf } from '../../plan/traits';
import { planOfInstance } from '../../plan/variations';
import { childrenIn } from '../../support/kinds';
import { classOf } from '../../support/reflection';
import { applyConstraint, constraintsOf } from '../constraints/check';

/**
 * Checks what `up` made, and the instances in it. An issue is at the old key of the same property, if there is one.
 *
 * @param source What `up` was given, or the target of a patch. The instances in it are not the migration's work.
 * @param isPatch Whether a field without a value is no concern.
 */
export function checkMigrated(
  plan: ClassPlan,
  current: object,
  source: object,
  run: Reading,
  isPatch = false,
): object | Failed {
  const { models } = plan.planner;
  if (!models.plugins.some(({ constraintsOf }) => constraintsOf)) return current;
  const { failures } = run;
  const oldFields = formsOf(plan).flatMap(({ fields }) => fields);
  const oldPathOf = ({ model: { property } }: FieldPlan) =>
    oldFields.find(({ model }) => model.property === property)?.path;
  const done = new Set<object>();

  function skipChildrenOf(parent: object): void {
    const cls = classOf(parent);
    if (cls === undefined || !models.isDecorated(cls, 'deserialize')) return;
    const stored = models.modelOf(cls, 'deserialize').fields.filter(({ isStored }) => isStored);
    for (const child of stored.flatMap((field) => childrenIn(peek(field, parent)))) {
      if (done.has(child)) continue;
      done.add(child);
      skipChildrenOf(child);
    }
  }

  function check(declared: ClassPlan, instance: object, outer: Path): void {
    const own = planOfInstance(declared, instance, plan.planner);
    const pathOf = (field: FieldPlan): Path => (outer.length > 0 ? outer : (oldPathOf(field) ?? []));
    done.add(instance);
    for (const { index, constraint } of constraintsOf(own)) {
      const field = own.fields[index];
      const value = field.model.get?.(instance);
      // A client cannot be asked for a value that it has no key for, or may not set.
      const couldBeSent = (): boolean =>
        oldPathOf(field) !== undefined && field.when?.(undefined, run.context) !== false;
      if (value === undefined && (isPatch || field.presence === 'waived' || !field.model.get || !couldBeSent()))
        continue;
      // In the current version, reading a required field sees to it that there is a value to test.
      const isMissing = value === undefined && field.presence === 'required';
      applyConstraint(
        isMissing ? { ...constraint, checksEmpty: true } : constraint,
        field.model,
        value,
        instance,
        run,
        () => pathOf(field),
      );
    }
    for (const field of own.fields.filter(({ model }) => model.isStored)) {
      const plans = instancePlansIn(field.converter) as ClassPlan[];
      for (const child of plans.length === 0 ? [] : childrenIn(peek(field.model, instance))) {
        const nested = plans.find(({ model }) => child instanceof model.cls);
        if (nested !== undefined && !done.has(child)) check(nested, child, pathOf(field));
      }
    }
  }

  skipChildrenOf(source);
  check(plan, current, []);
  return run.failures === failures ? current : FAILED;
}
