// Reads and writes a class through its old shape.
import type { Reader, Writer } from '../../converter/converter';
import { assertSync, FAILED, type Failed, type Reading } from '../../converter/run';
import { converterOf } from '../../engine/link';
import { DefinitionError } from '../../errors/errors';
import type { ClassPlan } from '../../plan/plan';
import { asNested } from '../../plan/traits';
import { kindOf } from '../../support/kinds';
import { originalOf } from '../../support/original';
import { migrationOf, type MigrationPlan } from './plan';
import { checkMigrated } from './with-constraints';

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

export function migratingReader(plan: ClassPlan, migration: MigrationPlan): Reader {
  const old = converterOf(migration.old);
  return (input, run) => {
    const value = old.deserialize(input, run);
    const current = value === FAILED ? FAILED : migrateUp(plan, migration, value, run);
    return current === FAILED || plan.checks === undefined ? current : checkMigrated(plan, current, run);
  };
}

export function migratingWriter(plan: ClassPlan, { down, old: shape }: MigrationPlan): Writer {
  const old = converterOf(shape);
  const writer = migrationOf(asNested(plan)) ?? plan;
  const source = sourceOfStep(plan, 'down');
  return (value, run) => {
    // Each trip down makes a new object, so only the current one can show a cycle.
    run.hold(originalOf(value), writer);
    const plain = old.serialize(assertSync(down(value, run.context), source), run);
    run.release();
    return plain;
  };
}
