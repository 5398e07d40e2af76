// Reads and writes a class through its old shape.
import type { Converter, Reader, Writer } from '../../converter/converter';
import { assertSync, FAILED, type Failed, type Reading, type Writing } from '../../converter/run';
import { withEncoder } from '../../engine/bytes/encode';
import { compile, js } from '../../engine/generator/code';
import { engineOf } from '../../engine/link';
import { DefinitionError } from '../../errors/errors';
import type { ClassPlan } from '../../plan/plan';
import { asNested } from '../../plan/traits';
import { kindOf } from '../../support/kinds';
import { ORIGINAL, originalOf } from '../../support/original';
import type { ByteSink } from '../../text/byte-sink';
import { migrationOf, type MigrationPlan } from './plan';
import { checkMigrated } from './with-constraints';
import { oldConvertersOf, type OldConverterFor } from './withheld';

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

/** A condition that throws is an issue, as it is in the current version. */
export function oldConverterOrIssue(
  converterFor: OldConverterFor,
  target: object | undefined,
  run: Reading,
): Converter | Failed {
  try {
    return converterFor(target, run.context);
  } catch (thrown) {
    return run.reject(thrown);
  }
}

export function migratingReader(plan: ClassPlan, migration: MigrationPlan): Reader {
  const oldConverterFor = oldConvertersOf(plan, migration);
  return (input, run) => {
    const old = oldConverterOrIssue(oldConverterFor, undefined, run);
    const value = old === FAILED ? FAILED : old.deserialize(input, run);
    const current = value === FAILED ? FAILED : migrateUp(plan, migration, value, run);
    return current === FAILED ? FAILED : checkMigrated(plan, current, value as object, run);
  };
}

export function migratingWriter(plan: ClassPlan, migration: MigrationPlan): Writer {
  const { down } = migration;
  const oldConverterFor = oldConvertersOf(plan, migration);
  const writer = migrationOf(asNested(plan)) ?? plan;
  const source = sourceOfStep(plan, 'down');
  const write = (value: object, run: Writing, sink?: ByteSink): unknown => {
    // Each trip down makes a new object, so only the current one can show a cycle.
    run.hold(originalOf(value), writer);
    const converter = oldConverterFor(value, run.context);
    const old = assertSync(down(value, run.context), source);
    const written = sink === undefined ? converter.serialize(old, run) : converter.encode(old, run, sink);
    run.release();
    return written;
  };
  // The same steps, in a function of its own, whose calls have one target each.
  const generate = (): typeof write =>
    compile(
      `migrate${plan.name}`,
      js`value, run, sink`,
      js`
        run.hold(value[${ORIGINAL}] ?? value, ${writer});
        const converter = ${oldConverterFor}(value, run.context);
        const old = ${down}(value, run.context);
        const isOwn = old?.constructor === converter.cls && old.then === undefined;
        if (!isOwn) ${assertSync}(old, ${source});
        let written;
        if (sink === undefined) written = converter.serialize(old, run);
        else written = isOwn ? converter.encodeOwn(old, run, sink) : converter.encode(old, run, sink);
        run.release();
        return written;`,
    );
  return withEncoder(engineOf(plan).choose(plan, generate, () => write));
}
