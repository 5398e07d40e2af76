// Reads and writes a class through its old shape.
import type { Converter } from '../../converter/converter';
import { FAILED, assertSync, type Failed, type Reading } from '../../converter/run';
import type { Reader, Writer } from '../../engine/interpreter';
import { DefinitionError } from '../../errors/errors';
import type { ClassPlan, MigrationPlan } from '../../plan/class-plan';
import { kindOf } from '../../support/kinds';
import { applyConstraint } from '../constraints/check';
import { originalOf } from '../rows/row-proxy';

/** Names one function of a class's migration, as the start of a sentence. */
export function sourceOfStep({ model }: ClassPlan, step: 'up' | 'down'): string {
  return `${model.cls.name} has a @Migration whose "${step}"`;
}

/** Brings an instance of the old shape up to date. */
export function migrateUp(plan: ClassPlan, { up, owner }: MigrationPlan, old: unknown, run: Reading): object | Failed {
  const { cls } = plan.model;
  const source = sourceOfStep(plan, 'up');
  const current = run.attempt(up, old, source);
  if (current === FAILED || current instanceof cls) return current as object | Failed;
  // The client sent the old tag of a sibling.
  if (current instanceof owner) return run.fail('discriminator', 'expected another kind of object');
  throw new DefinitionError(`${source} returned ${kindOf(current)}. Return a ${cls.name}.`);
}

/** Old clients must meet the current constraints too. An issue is at the old key of the same property, if any. */
export function checkMigrated(plan: ClassPlan, current: object, run: Reading): object | Failed {
  const { failures } = run;
  const oldFields = plan.forms.flatMap(({ fields }) => fields);
  for (const { index, constraint } of plan.constraints) {
    const field = plan.fields[index];
    const value = field.get?.(current);
    const below = () => oldFields.find(({ model }) => model.property === field.model.property)?.path ?? [];
    if (value !== undefined) applyConstraint(constraint, field, value, current, run, below);
  }
  return run.failures === failures ? current : FAILED;
}

export function migratingReader(plan: ClassPlan, migration: MigrationPlan, old: Converter): Reader {
  return (input, run) => {
    const value = old.deserialize(input, run);
    const current = value === FAILED ? FAILED : migrateUp(plan, migration, value, run);
    return current === FAILED || plan.constraints.length === 0 ? current : checkMigrated(plan, current, run);
  };
}

export function migratingWriter(plan: ClassPlan, { down }: MigrationPlan, old: Converter): Writer {
  const writer = plan.asNested.migration ?? plan;
  const source = sourceOfStep(plan, 'down');
  return (value, run) => {
    // Each trip down makes a new object, so only the current one can show a cycle.
    run.hold(originalOf(value), writer);
    const plain = old.serialize(assertSync(down(value, run.context), source), run);
    run.release();
    return plain;
  };
}
