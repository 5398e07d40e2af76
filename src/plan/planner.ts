// Makes the plans of one view, and remembers them.
import type { TypeContext } from '../converter/converter';
import type { WireType } from '../converter/wire-type';
import type { Models } from '../model/models';
import { firstAnswer } from '../support/first-answer';
import { entryOf } from '../support/memo';
import type { Class } from '../support/reflection';
import { applied } from '../types/generic';
import { undeclaredType } from '../types/untyped';
import { planAndCheck } from './check';
import { LazyClassPlan } from './class-plan';
import { PlanCollector } from './collector';
import type { Feature } from './feature';
import type { GroupScope } from './groups';
import type { ClassPlan, ClassPosition, Linker, Planner, Root, Variation } from './plan';
import { PlanContext } from './type-context';
import type { View } from './view';

export class ViewPlanner implements Planner {
  private readonly roots = new WeakMap<WireType, Root>();
  private readonly plans = new WeakMap<object, Map<GroupScope, Map<string, WeakMap<object, ClassPlan>>>>();

  constructor(
    readonly view: View,
    readonly models: Models,
    readonly features: readonly Feature[],
    readonly linker: Linker,
  ) {}

  rootOf(type: WireType = undeclaredType): Root {
    let root = this.roots.get(type);
    if (root === undefined) this.roots.set(type, (root = this.planRoot(type)));
    return root;
  }

  planOf(cls: Class, typeArguments: readonly WireType[], given: ClassPosition, variation?: Variation): ClassPlan {
    const position = given.restriction?.concerns(cls) === false ? { ...given, restriction: undefined } : given;
    const model = this.models.modelOf(cls, this.view.direction);
    if (variation !== undefined) return new LazyClassPlan(this, model, typeArguments, position, variation);

    const { groups, levels, isTypedRoot, sharesObject, unknownKeys, restriction = this } = position;
    const byGroups = entryOf(this.plans, restriction, () => new Map());
    const byPlace = entryOf(byGroups, groups, () => new Map());
    const byType = entryOf(byPlace, `${levels} ${isTypedRoot} ${sharesObject} ${unknownKeys}`, () => new WeakMap());
    const type = typeArguments.length === 0 ? cls : applied(cls, typeArguments);
    return entryOf(byType, type, () => new LazyClassPlan(this, model, typeArguments, position));
  }

  contextAt(position: ClassPosition, owner: string, collector: PlanCollector): TypeContext {
    return new PlanContext(this, position, owner, collector);
  }

  private planRoot(type: WireType): Root {
    const { groups, direction, partial } = this.view;
    // Reading has no subclass to pin, so it shares its plans with nested places unless it is partial.
    const isTypedRoot = direction === 'serialize' ? type !== undeclaredType : partial;
    const collector = new PlanCollector();
    const converter = this.contextAt(
      { groups, levels: Infinity, isTypedRoot, sharesObject: false },
      'The root',
      collector,
    ).convert(type);
    const reach = planAndCheck(collector);
    const [asyncProblem] = reach.plans.flatMap(({ checks }) => checks?.asyncProblem ?? []);
    const contentOf = firstAnswer(this.features, (feature) => feature.contentOf) ?? ((value) => value);
    return { ...reach, converter, contentOf, asyncProblem };
  }
}
