// The place where a type is used, as types see it. It is how they reach classes without knowing of plans.
import { around, type Converter, type TypeContext } from '../converter/converter';
import type { ViewedRun } from '../converter/run';
import type { WireType } from '../converter/wire-type';
import { DefinitionError } from '../errors/errors';
import { problemIfVague } from '../model/field-type';
import { firstAnswer } from '../support/first-answer';
import { entryOf } from '../support/memo';
import type { Class } from '../support/reflection';
import { nestingOf } from '../types/generic';
import { unknownType } from '../types/unknown';
import { planAndCheck } from './check';
import { PlanCollector } from './collector';
import type { FoundPlace } from './feature';
import type { GroupScope } from './groups';
import type { ClassPosition, Planner } from './plan';
import { positionIn } from './shared-plans';
import { ViewContext } from './view';

/** Type arguments nested deeper than this come from a class that wraps its own argument without end. */
const DEEPEST_ARGUMENT = 24;

export class PlanContext extends ViewContext implements TypeContext {
  readonly exceedsMaxDepth: boolean;

  private nested: Map<GroupScope, TypeContext> | undefined = undefined;

  constructor(
    private readonly planner: Planner,
    private readonly position: ClassPosition,
    readonly owner: string,
    private readonly collector: PlanCollector,
    readonly coerce = planner.view.coerce,
    private readonly unserved?: Class,
  ) {
    super(planner.view);
    this.exceedsMaxDepth = position.levels === 0;
  }

  convert(type: WireType): Converter {
    if (!type.followsRun) this.collector.isTiedToView = true;
    return this.planner.linker.specialize(type.plan(this));
  }

  convertClass(cls: Class, typeArguments: readonly WireType[] = []): Converter {
    const { planner } = this;
    const type = planner.models.typeFor(cls, this.unserved);
    if (type !== undefined) return this.convert(type);
    if (!planner.models.isDecorated(cls, this.direction)) {
      const problem =
        problemIfVague(cls) ??
        `has the type ${cls.name}, which has no fields to ${this.direction}. Decorate that class, ` +
          'or use a type from t, such as t.object for its keys, t.unknown for any JSON or t.custom for your own.';
      return planner.models.isDecorated(cls) ? this.refuseOnUse(problem) : this.refuse(problem);
    }
    if (typeArguments.some((argument) => nestingOf(argument) > DEEPEST_ARGUMENT)) {
      return this.refuse(`nests the type argument of ${cls.name} without end. Pass t.param(…) on as it is.`);
    }
    const plan = planner.planOf(cls, typeArguments, this.position);
    const converter = planner.linker.converterOf(plan);
    if (this.exceedsMaxDepth && plan.model.isObject) {
      this.collector.cutClasses++;
      return around(converter, { serialize: (_, run) => void run.cuts++ });
    }
    this.collector.plans.add(plan);
    return converter;
  }

  convertFound(cls: Class): Converter | undefined {
    const special = this.convertByFeature(cls);
    if (special !== undefined || !this.knows(cls)) return special;
    const collector = new PlanCollector();
    const converter = new PlanContext(this.planner, this.position, this.owner, collector).convertClass(cls);
    planAndCheck(collector);
    return converter;
  }

  inViewOf(run: ViewedRun): TypeContext {
    const planner = run.planner as Planner;
    if (planner.view === this.planner.view) return this;
    const position = positionIn(planner, this.position);
    return new PlanContext(planner, position, this.owner, new PlanCollector(), this.coerce, this.unserved);
  }

  knows(cls: Class): boolean {
    const { models } = this.planner;
    return models.typeFor(cls, this.unserved) !== undefined || models.isDecorated(cls, this.direction);
  }

  below(key: string): TypeContext {
    const groups = this.position.groups.below(key);
    if (groups === this.position.groups) return this;
    return entryOf((this.nested ??= new Map()), groups, () =>
      this.planner.contextAt({ ...this.position, groups }, this.owner, this.collector),
    );
  }

  coercing(): TypeContext {
    return new PlanContext(this.planner, this.position, this.owner, this.collector, true, this.unserved);
  }

  without(cls: Class | undefined): TypeContext {
    return new PlanContext(this.planner, this.position, this.owner, this.collector, this.coerce, cls);
  }

  report(problem: string): void {
    this.collector.problems.push(`${this.owner} ${problem}`);
  }

  later(check: () => void): void {
    this.collector.checks.push(check);
  }

  needExactIntegers(): void {
    this.collector.exactIntegers = true;
  }

  private convertByFeature(cls: Class): Converter | undefined {
    const { planner, position, direction } = this;
    if (direction === 'deserialize' || planner.models.typeFor(cls, this.unserved) !== undefined) return undefined;
    const place: FoundPlace = {
      isDecorated: (found) => planner.models.isDecorated(found, direction),
      contextWith: (restriction) => planner.contextAt({ ...position, restriction }, this.owner, new PlanCollector()),
    };
    return firstAnswer(planner.features, ({ foundConverterOf }) => foundConverterOf?.(cls, place));
  }

  /** A plugin may declare a class for one direction. A codec plans both, and must still serve that one. */
  private refuseOnUse(problem: string): Converter {
    const refuse = (): never => {
      throw new DefinitionError(`${this.owner} ${problem}`);
    };
    return around(this.convert(unknownType), { deserialize: refuse, serialize: refuse, describe: refuse });
  }

  /** Planning goes on after a mistake, to find the others. What stands in for the type is never run. */
  private refuse(problem: string): Converter {
    this.report(problem);
    return this.convert(unknownType);
  }
}
