// What planning a type or a class has turned up.
import type { ClassPlan } from './plan';

export class PlanCollector {
  readonly problems: string[] = [];
  /** The classes that it refers to. They are planned by the walk, so that they may refer back. */
  readonly plans = new Set<ClassPlan>();
  readonly checks: (() => void)[] = [];
  exactIntegers = false;
  /** How many classes it refers to where `@MaxDepth` allows none. */
  cutClasses = 0;
}
