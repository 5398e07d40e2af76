// Makes the plans of one view, and remembers them.
import type { TypeContext } from '../converter/converter';
import type { WireType } from '../converter/wire-type';
import type { Models } from '../model/models';
import { entryOf } from '../support/memo';
import type { Class } from '../support/reflection';
import { applied } from '../types/generic';
import { undeclaredType } from '../types/untyped';
import { LazyClassPlan } from './class-plan';
import type { PlanCollector } from './collector';
import type { Feature } from './feature';
import type { GroupScope } from './groups';
import type { ClassPlan, ClassPosition, Linker, Planner, Root, Variation } from './plan';
import { PlannedRoot } from './root';
import { type Pool, SharedPlans } from './shared-plans';
import { PlanContext } from './type-context';
import type { View } from './view';

export class ViewPlanner implements Planner {
  private readonly roots = new WeakMap<WireType, Root>();
  private readonly plans = new WeakMap<object, Map<GroupScope, Map<string, WeakMap<object, ClassPlan>>>>();
  private readonly shared: SharedPlans | undefined;
  private knownUnshared: Planner | undefined;

  constructor(
    readonly view: View,
    readonly models: Models,
    readonly features: readonly Feature[],
    readonly linker: Linker,
    readonly pool?: Pool,
  ) {
    this.shared = pool && new SharedPlans(pool, view);
  }

  get unshared(): Planner {
    if (this.pool === undefined) return this;
    return (this.knownUnshared ??= new ViewPlanner(this.view, this.models, this.features, this.linker));
  }

  rootOf(type: WireType = undeclaredType): Root {
    return entryOf(this.roots, type, () => new PlannedRoot(this, type));
  }

  planOf(cls: Class, typeArguments: readonly WireType[], given: ClassPosition, variation?: Variation): ClassPlan {
    const position = given.restriction?.concerns(cls) === false ? { ...given, restriction: undefined } : given;
    const model = this.models.modelOf(cls, this.view.direction);
    if (variation !== undefined) return new LazyClassPlan(this, model, typeArguments, position, variation);

    const [place, type] = [placeOf(position), typeOf(cls, typeArguments)];
    return entryOf(
      this.plansAt(position, place),
      type,
      () =>
        (this.shared?.covers(position) && this.shared.borrow(place, type)) ||
        new LazyClassPlan(this, model, typeArguments, position),
    );
  }

  contextAt(position: ClassPosition, owner: string, collector: PlanCollector): TypeContext {
    return new PlanContext(this, position, owner, collector);
  }

  lend(plan: ClassPlan): void {
    const { model, typeArguments, position } = plan;
    if (!this.shared?.covers(position)) return;
    const [place, type] = [placeOf(position), typeOf(model.cls, typeArguments)];
    const isVariation = this.plansAt(position, place).get(type) !== plan;
    if (!isVariation) this.shared.lend(place, type, plan);
  }

  private plansAt({ groups, restriction }: ClassPosition, place: string): WeakMap<object, ClassPlan> {
    const byGroups = entryOf(this.plans, restriction ?? this, () => new Map());
    const byPlace = entryOf(byGroups, groups, () => new Map());
    return entryOf(byPlace, place, () => new WeakMap());
  }
}

function placeOf({ levels, isTypedRoot, sharesObject, unknownKeys }: ClassPosition): string {
  return `${levels} ${isTypedRoot} ${sharesObject} ${unknownKeys}`;
}

function typeOf(cls: Class, typeArguments: readonly WireType[]): object {
  return typeArguments.length === 0 ? cls : applied(cls, typeArguments);
}
