// `into` across a migration. The target goes down, is patched and comes up. Only what differs from an unpatched round
// trip changes, so what the old shape cannot hold is kept.
//
//   target               User { first: 'Ada', last: 'King', born: 1815 }
//   down                 UserV1 { name: 'Ada King' }
//   up, unpatched        User { first: 'Ada', last: 'King', born: undefined }
//   up, patched          User { first: 'Ada', last: 'Byron', born: undefined }      {"name":"Ada Byron"}
//
// Only `last` differs between the last two, so only `last` is set, and `born` stays.
import type { Patch, Sent } from '../../converter/merging';
import { FAILED, type Failed, type Reading } from '../../converter/run';
import { peek } from '../../model/access';
import type { ClassPlan } from '../../plan/plan';
import { isMap, isObject, isPlainObject } from '../../support/kinds';
import { classOf } from '../../support/reflection';
import { quote } from '../../support/wording';
import type { Hooks } from '../hooks/model';
import { runPostDeserialize } from '../hooks/read';
import { oldConverterOrIssue, sourceOfStep } from '../migrations/convert';
import type { MigrationPlan } from '../migrations/plan';
import { checkMigrated } from '../migrations/with-constraints';
import { oldConvertersOf } from '../migrations/withheld';
import { areEqual } from './equality';
import { type Merge, type PatchedClass, type Patcher, prepare } from './fields';
import { type Trips, tripsOf } from './round-trips';
import { valueForSetter } from './setters';
import { handOver, withRollback } from './snapshot';

export function migratingPatcher(plan: ClassPlan, migration: MigrationPlan, shared: Hooks): Patcher {
  const oldConverterFor = oldConvertersOf(plan, migration);

  function tripsFor(input: unknown, target: object, run: Reading): [Trips<object>, Sent] | Failed {
    const old = oldConverterOrIssue(oldConverterFor, target, run);
    if (old === FAILED) return FAILED;
    const lowered = run.attempt(migration.down, target, sourceOfStep(plan, 'down'));
    const patch = lowered === FAILED ? FAILED : old.patch!(input, lowered, run);
    if (patch === FAILED || runPostDeserialize(patch.draft as object, migration.old.model, {}, run) === FAILED) {
      return FAILED;
    }
    const trips = tripsOf(plan, migration, lowered as object, patch.draft as object, run);
    return trips === FAILED ? FAILED : [trips, patch.sent?.() ?? []];
  }

  return (input, run, target) => {
    const made = withRollback(target, plan.model.fields, () => tripsFor(input, target, run));
    const patch = made === FAILED ? FAILED : patchFromTrips(plan, target, made[0], shared, run, made[1]);
    return patch === FAILED || checkMigrated(plan, patch.draft as object, target, run, true) === FAILED
      ? FAILED
      : patch;
  };
}

function patchFromTrips(
  subject: PatchedClass,
  target: object,
  trips: Trips<object>,
  shared: Hooks,
  run: Reading,
  sent: Sent,
): Patch | Failed {
  const { model, planner } = subject;
  const changes: Merge[] = [];
  for (const field of model.allFields().filter(({ isUsable }) => isUsable)) {
    const values = each(trips, (trip) => peek(field, trip));
    values.forEach((value) => handOver(value, trips, target));
    const isSame = areEqual(values[1], values[0], planner.models, values[2]);
    const isMerged = field.settings.merge || field.settings.inline;
    if (field.set !== undefined && !field.isPlain && !isMerged) {
      const named = sent.filter(([property]) => property === field.property).map(([, value]) => value);
      const found = valueForSetter(field, isSame ? named : [...named, values[1]], trips, planner.models);
      if (found !== undefined) changes.push({ field, value: found.value, path: [] });
      else if (!isSame) return run.fail('value', `${quote(field.property)} cannot be changed in this version`);
      continue;
    }
    if (isSame) continue;
    const nested = isMerged ? merged(subject, peek(field, target), values, shared, run, sent) : undefined;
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
  sent: Sent,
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
  return patchFromTrips({ model, planner }, current as object, values as Trips<object>, shared, run, sent);
}
