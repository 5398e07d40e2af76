// All the plans of one view.
import type { Converter } from '../converter/converter';
import type { WireType } from '../converter/wire-type';
import { OptionsError } from '../errors/errors';
import type { Models } from '../model/models';
import type { Class } from '../support/reflection';
import { applied } from '../types/generic';
import { undeclaredType } from '../types/untyped';
import { ClassPlan } from './class-plan';
import { planAndCheck, PlanCollector, type Reach } from './collector';
import type { GroupScope } from './groups';
import { PlanContext } from './type-context';
import type { View } from './view';

/** What differs between the places where a class occurs in one view. */
export interface ClassPosition {
  readonly groups: GroupScope;
  /** How many levels of instances `@MaxDepth` still allows. */
  readonly levels: number;
  /** Whether this is the root of a call that names its type. */
  readonly isTypedRoot: boolean;
  readonly inline: boolean;
  /** For an inlined class: the `unknownKeys` of the class whose object it shares. */
  readonly unknownKeys?: View['unknownKeys'];
}

/** What a plan needs from the engine that will run it. */
export interface Linker {
  converterOf(plan: ClassPlan): Converter;
  /** A faster equivalent of a converter, or the converter itself. */
  specialize(converter: Converter): Converter;
}

/** A type as the root of a call, with everything it leads to planned and checked. */
export interface Root extends Reach {
  readonly converter: Converter;
  /** A field that has an asynchronous constraint. */
  readonly asyncField: string | undefined;
}

export class Planner {
  private readonly roots = new WeakMap<WireType, Root>();
  private readonly plans = new Map<GroupScope, Map<string, WeakMap<object, ClassPlan>>>();

  constructor(
    readonly view: View,
    readonly models: Models,
    readonly linker: Linker,
  ) {}

  /** Without a type, output follows the value. */
  rootOf(type: WireType = undeclaredType): Root {
    let root = this.roots.get(type);
    if (root === undefined) this.roots.set(type, (root = this.planRoot(type)));
    return root;
  }

  planOf(cls: Class, typeArguments: readonly WireType[], position: ClassPosition): ClassPlan {
    const { groups, levels, isTypedRoot, inline, unknownKeys } = position;
    const byPlace = this.plans.get(groups) ?? new Map<string, WeakMap<object, ClassPlan>>();
    const key = `${levels} ${isTypedRoot} ${inline} ${unknownKeys}`;
    const byType = byPlace.get(key) ?? new WeakMap();
    this.plans.set(groups, byPlace.set(key, byType));

    const type = typeArguments.length === 0 ? cls : applied(cls, typeArguments);
    if (!byType.has(type)) {
      byType.set(type, new ClassPlan(this, this.models.modelOf(cls, this.view.direction), typeArguments, position));
    }
    return byType.get(type)!;
  }

  contextAt(position: ClassPosition, owner: string, collector: PlanCollector): PlanContext {
    return new PlanContext(this, position, owner, collector);
  }

  private planRoot(type: WireType): Root {
    const { groups, direction, partial } = this.view;
    // Reading has no subclass to pin, so it shares its plans with nested places unless it is partial.
    const isTypedRoot = direction === 'serialize' ? type !== undeclaredType : partial;
    const collector = new PlanCollector();
    const converter = this.contextAt(
      { groups, levels: Infinity, isTypedRoot, inline: false },
      'The root',
      collector,
    ).convert(type);
    const findings = planAndCheck(collector);
    const migrated = findings.plans.find((plan) => plan.isPartial && plan.migration !== undefined);
    if (migrated !== undefined) {
      throw new OptionsError(
        `"partial" cannot cross the migration of ${migrated.name}, which needs a whole object. Use "into".`,
      );
    }
    const asyncFields = findings.plans.flatMap(({ fields, constraints }) =>
      constraints.filter(({ constraint }) => constraint.isAsync).map(({ index }) => fields[index].model.label),
    );
    return { ...findings, converter, asyncField: asyncFields[0] };
  }
}
