// What planning a type has turned up, and the walk that checks everything it leads to.
import { DefinitionError } from '../errors/errors';
import type { ClassPlan } from './class-plan';
import { checkGroupPaths } from './group-paths';

export class Needs {
  readonly problems: string[] = [];
  /** The classes that it refers to. They are planned by the walk, so that they may refer back. */
  readonly plans = new Set<ClassPlan>();
  readonly checks: (() => void)[] = [];
  exactIntegers = false;
  /** How many classes it refers to where `@MaxDepth` allows none. */
  cutClasses = 0;
}

export interface Findings {
  readonly plans: readonly ClassPlan[];
  readonly exactIntegers: boolean;
}

/** Plans every class that `root` leads to. Throws all the mistakes among them at once. */
export function inspect(root: Needs): Findings {
  const plans = new Set(root.plans);
  for (const plan of plans) plan.needs.plans.forEach((next) => plans.add(next));
  const all = [root, ...[...plans].map(({ needs }) => needs)];
  for (const { checks } of all) checks.splice(0).forEach((check) => check());
  const problems = new Set(all.flatMap((needs) => needs.problems));
  if (problems.size > 0) throw new DefinitionError(...problems);
  checkGroupPaths(plans);
  return { plans: [...plans], exactIntegers: all.some((needs) => needs.exactIntegers) };
}
