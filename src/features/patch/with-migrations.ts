// `into` across a migration. The target goes down, is patched and comes up. Only what differs from an unpatched round
// trip changes, so what the old shape cannot hold is kept.
//
//   target               User { first: 'Ada', last: 'King', born: 1815 }
//   down                 UserV1 { name: 'Ada King' }
//   up, unpatched        User { first: 'Ada', last: 'King', born: undefined }
//   up, patched          User { first: 'Ada', last: 'Byron', born: undefined }      {"name":"Ada Byron"}
//
// Only `last` differs between the last two, so only `last` is set, and `born` stays.
import type { Patch } from '../../converter/merging';
import { FAILED, type Failed, type Reading } from '../../converter/run';
import { converterOf } from '../../engine/link';
import { peek } from '../../model/access';
import type { ClassPlan } from '../../plan/plan';
import { isMap, isObject, isPlainObject } from '../../support/kinds';
import { classOf } from '../../support/reflection';
import type { Hooks } from '../hooks/model';
import { runPostDeserialize } from '../hooks/read';
import { migrateUp, sourceOfStep } from '../migrations/convert';
import type { MigrationPlan } from '../migrations/plan';
import { checkMigrated } from '../migrations/with-constraints';
import { areEqual } from './equality';
import { prepare, type Merge, type PatchedClass, type Patcher } from './fields';
import { handOver, withRollback } from './snapshot';

/** One value after three round trips: without the patch, with it, and without it again. */
type Trips<Value = unknown> = readonly [before: Value, after: Value, again: Value];

export function migratingPatcher(plan: ClassPlan, migration: MigrationPlan, shared: Hooks): Patcher {
  const old = converterOf(migration.old);

  function tripsOf(input: unknown, target: object, run: Reading): Trips<object> | Failed {
    const lowered = run.attempt(migration.down, target, sourceOfStep(plan, 'down'));
    const patch = lowered === FAILED ? FAILED : old.patch!(input, lowered, run);
    if (patch === FAILED || runPostDeserialize(patch.draft as object, migration.old.model, {}, run) === FAILED)
      return FAILED;
    // What differs between the outer two, as a fresh id or the time does, is not the patch's doing.
    const before = migrateUp(plan, migration, lowered, run);
    const after = before === FAILED ? FAILED : migrateUp(plan, migration, patch.draft, run);
    const again = after === FAILED ? FAILED : migrateUp(plan, migration, lowered, run);
    return after === FAILED || before === FAILED || again === FAILED ? FAILED : [before, after, again];
  }

  return (input, run, target) => {
    const trips = withRollback(target, plan.model.fields, () => tripsOf(input, target, run));
    const patch = trips === FAILED ? FAILED : patchOf(plan, target, trips, shared, run);
    return patch === FAILED || checkMigrated(plan, patch.draft as object, run) === FAILED ? FAILED : patch;
  };
}

function patchOf(
  subject: PatchedClass,
  target: object,
  trips: Trips<object>,
  shared: Hooks,
  run: Reading,
): Patch | Failed {
  const { model, planner } = subject;
  const changes: Merge[] = [];
  for (const field of model.allFields().filter(({ isUsable }) => isUsable)) {
    const values = each(trips, (trip) => peek(field, trip));
    values.forEach((value) => handOver(value, trips, target));
    if (areEqual(values[1], values[0], planner.models, values[2])) continue;
    const isMerged = field.settings.merge || field.settings.inline;
    const nested = isMerged ? merged(subject, peek(field, target), values, shared, run) : undefined;
    if (nested === FAILED) return FAILED;
    changes.push({ field, value: nested === undefined ? values[1] : nested.draft, path: [], nested });
  }
  return prepare(subject, target, changes, shared, run);
}

function each<From, To>([before, after, again]: Trips<From>, get: (trip: From) => To): Trips<To> {
  return [get(before), get(after), get(again)];
}

/** The patch for the value of a merged field. Undefined if it must be replaced, as when its class changes. */
function merged(
  { planner }: PatchedClass,
  current: unknown,
  values: Trips,
  shared: Hooks,
  run: Reading,
): Patch | Failed | undefined {
  const { models } = planner;
  const all = [current, ...values];
  if (all.every(isMap) || all.every(isPlainObject)) {
    const entriesOf = (value: unknown) => new Map(isMap(value) ? value : Object.entries(value as object));
    const [before, after, again] = each(values, entriesOf);
    const entries = entriesOf(current);
    for (const [key, value] of after) {
      if (!areEqual(value, before.get(key), models, again.get(key))) entries.set(key, value);
    }
    for (const key of before.keys()) if (!after.has(key)) entries.delete(key);
    return { draft: isMap(current) ? entries : Object.fromEntries(entries) };
  }
  const cls = isObject(current) ? classOf(current) : undefined;
  const isSameClass = cls !== undefined && values.every((value) => isObject(value) && classOf(value) === cls);
  if (!isSameClass || !models.isDecorated(cls, 'deserialize')) return undefined;
  const model = models.modelOf(cls, 'deserialize');
  if (model.settings.transparent) return undefined;
  return patchOf({ model, planner }, current as object, values as Trips<object>, shared, run);
}
