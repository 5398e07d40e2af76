// What planning a type or a class has turned up.
import type { ClassPlan } from './plan';

export class PlanCollector {
  readonly problems: string[] = [];
  /** The classes that it refers to. They are planned by the walk, so that they may refer back. */
  readonly plans = new Set<ClassPlan>();
  readonly checks: (() => void)[] = [];
  exactIntegers = false;
  /** Whether it has a type that may go on planning in this view, whatever the view of the run. */
  isTiedToView = false;
  /** What the fields of a class turned up, if they never reach the wire. */
  offWire: PlanCollector | undefined = undefined;
  /** Whether it and all that it leads to are known to have no mistake. */
  isSound = false;
  /** How many classes it refers to where `@MaxDepth` allows none. */
  cutClasses = 0;
}
