// What planning a type has turned up, and the walk that checks everything it leads to.
import { DefinitionError } from '../errors/errors';
import type { ClassPlan } from './class-plan';
import { checkGroupPaths } from './group-paths';

export class PlanCollector {
  readonly problems: string[] = [];
  /** The classes that it refers to. They are planned by the walk, so that they may refer back. */
  readonly plans = new Set<ClassPlan>();
  readonly checks: (() => void)[] = [];
  exactIntegers = false;
  /** How many classes it refers to where `@MaxDepth` allows none. */
  cutClasses = 0;
}

export interface Reach {
  readonly plans: readonly ClassPlan[];
  readonly exactIntegers: boolean;
}

/** Plans every class that `root` leads to. Throws all the mistakes among them at once. */
export function planAndCheck(root: PlanCollector): Reach {
  const plans = new Set(root.plans);
  for (const plan of plans) plan.collector.plans.forEach((next) => plans.add(next));
  const all = [root, ...[...plans].map(({ collector }) => collector)];
  for (const { checks } of all) checks.splice(0).forEach((check) => check());
  const problems = new Set(all.flatMap((collector) => collector.problems));
  if (problems.size > 0) throw new DefinitionError(...problems);
  checkGroupPaths(plans);
  return { plans: [...plans], exactIntegers: all.some((collector) => collector.exactIntegers) };
}
