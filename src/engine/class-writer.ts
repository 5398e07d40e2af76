// Puts together what writes one class: its fields, wrapped in only those features that it uses.
import { withSerializeHooks } from '../features/hooks/calls';
import { migratingWriter } from '../features/migrations/convert';
import { omittingCycles, parametersFirstWriter, writingIds } from '../features/references/read';
import { needsRowProxy, originalOf, rowProxiesFor } from '../features/rows/row-proxy';
import { variantOfRow } from '../features/subclasses/choose';
import { transparentWriter } from '../features/transparent';
import { ownKeysWriter } from '../features/undecorated';
import type { ClassPlan } from '../plan/class-plan';
import { isObject, type PlainObject } from '../support/kinds';
import type { Engine } from './engine';
import type { Writer } from './interpreter';

/** Whether nothing stands between an instance of exactly this class and its fields. */
export function hasNoWrappers(plan: ClassPlan, engine: Engine): boolean {
  const { model, planner, migration } = plan;
  const probe: Writer = () => undefined;
  const hasOwnWay = migration || model.settings.transparent || model.settings.policy === 'none' || !isListed(plan);
  return !hasOwnWay && planner.view.cycles === 'error' && withFeatures(probe, plan, engine) === probe;
}

/** Writes an instance of exactly this class. */
export function ownWriter(plan: ClassPlan, engine: Engine): Writer {
  const { model, migration, variation } = plan;
  if (!isListed(plan)) {
    return (_, run) =>
      run.fail(`${model.cls.name} has no tag, so it would not read back. List it in its @Discriminator`);
  }
  const isOpen = model.settings.policy === 'none' && !model.settings.transparent && !migration && !variation.subclass;
  const write = isOpen ? ownKeysWriter(plan, (each) => fieldsWriter(each, engine)) : fieldsWriter(plan, engine);
  return withFeatures(write, plan, engine);
}

function isListed({ tag }: ClassPlan): boolean {
  return tag === undefined || tag.values.length > 0 || tag.isFallback;
}

function fieldsWriter(plan: ClassPlan, engine: Engine): Writer {
  const { model, migration, planner } = plan;
  if (migration !== undefined) return migratingWriter(plan, migration, engine.converterOf(migration.old));
  if (model.settings.transparent) return transparentWriter(plan);
  const write = plan.hasIdentity && plan.tag === undefined ? parametersFirstWriter(plan) : engine.writerOf(plan);
  if (!planner.view.isTraced) return write;
  return (value, run) => {
    const plain = write(value, run);
    run.origins?.set(plain as object, plan);
    return plain;
  };
}

function withFeatures(inner: Writer, plan: ClassPlan, engine: Engine): Writer {
  const { planner, migration, variation, when } = plan;
  // A hook that changes the output was written for the current shape, and must not touch an old one.
  let write = withSerializeHooks(inner, plan, engine.hooks, migration !== undefined);
  if (variation.replaces === undefined) {
    if (planner.view.cycles === 'omit') write = omittingCycles(write);
    if (plan.hasIdentity) write = writingIds(write, plan);
  }
  return when === undefined ? write : (value, run) => (when(value, run.context) ? write(value, run) : undefined);
}

/** Whether a plain row can be written just as an instance is. */
export function takesRowsAsTheyAre(plan: ClassPlan, engine: Engine): boolean {
  const { transparent, policy } = plan.model.settings;
  return plan.variants === undefined && !transparent && policy !== 'none' && !needsRowProxy(plan, engine.hooks);
}

/** Writes a row, or an instance of another class, by property name. */
export function rowWriter(plan: ClassPlan, engine: Engine): Writer {
  const { variants } = plan;
  const writers = new Map<ClassPlan, Writer>();
  return (row, run) => {
    if (!isObject(row)) return run.mismatch('an object', row);
    const exact = variants === undefined ? plan : variantOfRow(plan, variants, row as PlainObject, run);
    let write = writers.get(exact);
    if (write === undefined) writers.set(exact, (write = exactRowWriter(exact, engine)));
    return write(row, run);
  };
}

function exactRowWriter(plan: ClassPlan, engine: Engine): Writer {
  // A row's own keys are not the class's properties, so only the known ones go out, whatever the policy.
  const isOpen = plan.model.settings.policy === 'none';
  const write = isOpen ? withFeatures(fieldsWriter(plan, engine), plan, engine) : engine.converterOf(plan).writeOwn;
  if (!needsRowProxy(plan, engine.hooks)) return write;
  const checksCycles = plan.planner.view.cycles === 'error';
  const { asNested } = plan;
  const rowProxy = rowProxiesFor(plan);
  return (row, run) => {
    if (checksCycles) run.hold(originalOf(row), asNested);
    const plain = write(rowProxy(row), run);
    if (checksCycles) run.release();
    return plain;
  };
}
