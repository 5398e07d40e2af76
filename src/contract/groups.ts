// Which combinations of groups a lock file records. They are the same for every version.
import { DEFAULT_GROUP } from '../model/field-model';
import type { FieldModel } from '../model/model';
import type { ClassPlan } from '../plan/plan';
import type { PlannedView } from './api';
import { sorted, type Groups } from './contract';

type Names = readonly string[];

function plansIn(views: readonly PlannedView[]): ClassPlan[] {
  const roots = views.flatMap((view) => Object.values(view).flatMap((side) => [...side.roots.values()]));
  return [...new Set(roots.flatMap(({ plans }) => plans))];
}

function withoutRepeats(selections: readonly Names[]): Names[] {
  const lists = selections.map((names) => [...new Set(names)].sort());
  return Object.values(sorted(new Map(lists.map((names) => [JSON.stringify(names), names]))));
}

/**
 * Every group by itself and beside `Default`, the combinations that it takes to see each field at all, and `further`.
 *
 * @param plan Plans some groups in every version.
 */
export function groupsToLock(plan: (groups: Groups) => PlannedView[], further: readonly Names[]): Names[] {
  const selected = new Set<string>();
  const queue: Names[] = [];
  const select = (names: Names): void => {
    const [groups] = withoutRepeats([names]);
    if (!selected.has(JSON.stringify(groups))) queue.push(groups);
    selected.add(JSON.stringify(groups));
  };
  const selectEach = (plans: readonly ClassPlan[]): void => {
    const named = new Set(plans.flatMap(({ model }) => model.fields.flatMap(({ groups }) => groups ?? [])));
    for (const group of named) [[group], [DEFAULT_GROUP, group]].forEach(select);
  };
  select([DEFAULT_GROUP]);
  [null, ['*']].forEach((groups) => selectEach(plansIn(plan(groups))));

  /** The fields that some selection admits. For each of the others, the first selection that leads to its class. */
  const admitted = new Set<FieldModel>();
  const waiting = new Map<FieldModel, Names>();
  for (const groups of queue) {
    const plans = plansIn(plan(groups));
    // One group can bring a class into view that names another.
    selectEach(plans);
    for (const field of plans.flatMap(({ model }) => model.fields).filter(({ isUsable }) => isUsable)) {
      if (field.groups?.some((group) => groups.includes(group)) ?? true) admitted.add(field);
      else if (!waiting.has(field)) waiting.set(field, groups);
    }
    if (groups !== queue.at(-1)) continue;
    for (const [field, way] of waiting) if (!admitted.has(field)) select([...way, field.groups![0]]);
  }
  return withoutRepeats([...queue, ...further]);
}
