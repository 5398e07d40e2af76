// A type as the root of a call.
import type { Converter } from '../converter/converter';
import type { WireType } from '../converter/wire-type';
import { firstAnswer } from '../support/first-answer';
import { undeclaredType } from '../types/untyped';
import { planAndCheck, reachOf } from './check';
import { PlanCollector } from './collector';
import type { ClassPlan, Planner, Root } from './plan';

const itself = (value: unknown): unknown => value;

export class PlannedRoot implements Root {
  readonly converter: Converter;
  readonly contentOf: Root['contentOf'];
  readonly exactIntegers: boolean;
  readonly asyncProblem: string | undefined;
  private readonly nearest: readonly ClassPlan[];
  /** In a large model each root leads to most classes, so the list is kept only for those who ask. */
  private knownPlans: readonly ClassPlan[] | undefined = undefined;

  constructor(
    readonly planner: Planner,
    readonly type: WireType,
  ) {
    const { groups, direction, partial } = planner.view;
    // Reading has no subclass to pin, so it shares its plans with nested places unless it is partial.
    const isTypedRoot = direction === 'serialize' ? type !== undeclaredType : partial;
    const collector = new PlanCollector();
    const position = { groups, levels: Infinity, isTypedRoot, sharesObject: false };
    this.converter = planner.contextAt(position, 'The root', collector).convert(type);
    planAndCheck(collector);
    this.nearest = [...collector.plans];
    const plans = reachOf(this.nearest);
    this.contentOf = firstAnswer(planner.features, (feature) => feature.contentOf) ?? itself;
    this.exactIntegers = collector.exactIntegers || plans.some((plan) => plan.collector.exactIntegers);
    this.asyncProblem = firstAnswer(plans, ({ checks }) => checks?.asyncProblem);
  }

  get plans(): readonly ClassPlan[] {
    return (this.knownPlans ??= reachOf(this.nearest));
  }
}
