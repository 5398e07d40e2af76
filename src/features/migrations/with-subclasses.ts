// Where a migration meets a discriminator.
import { converterOf } from '../../engine/link';
import type { ClassModel } from '../../model/model';
import type { ForeignWriter } from '../../plan/feature';
import type { ClassPlan } from '../../plan/plan';
import { isObject } from '../../support/kinds';
import { classOfRow, subclassesOf } from '../subclasses/listed';
import { discriminatorOf } from '../subclasses/model';
import type { MigrationModel } from './model';

/** A migration on the base of a hierarchy replaces all of it, the tag too. One on a subclass keeps the tag. */
export function replacesHierarchy({ owner }: MigrationModel, model: ClassModel): boolean {
  return owner === discriminatorOf(model)?.base;
}

/**
 * The classes that a value of an old class may have come from, or become: the one with the same tag, or else any. Input
 * shows which only once it has gone up.
 */
export function currentClassesOf(plan: ClassPlan, old?: ClassPlan): ClassPlan[] {
  if (plan.variation.narrowedBy !== undefined) return [exactClassOf(plan)];
  const subclasses = subclassesOf(plan);
  const oldTags = [...((old && discriminatorOf(old.model)?.classes) ?? [])].filter(([, cls]) => cls === old!.model.cls);
  const sameTag = oldTags.flatMap(([tag]) => subclasses.get(String(tag)) ?? []);
  return sameTag.length > 0 ? sameTag : [...new Set([plan, ...subclasses.values()])];
}

/** The plan for an instance whose class is known. A listed subclass has its own say, as in the current version. */
export function exactClassOf(plan: ClassPlan): ClassPlan {
  return [...subclassesOf(plan).values()].find(({ model }) => model === plan.variation.narrowedBy) ?? plan;
}

/** A row goes down as the subclass that its tag names, whose getters and conditions then apply to it. */
export function bySubclassOfRow(write: ForeignWriter, plan: ClassPlan): ForeignWriter {
  return (row, run) => {
    const named = (isObject(row) ? classOfRow(plan, row) : undefined) ?? plan;
    return named.model === plan.model ? write(row, run) : converterOf(named).serialize(row, run);
  };
}
