// The place where a type is used, as types see it. It is how they reach classes without knowing of plans.
import { around, type Converter, type Direction, type Site } from '../converter/converter';
import type { WireType } from '../converter/wire-type';
import { DefinitionError } from '../errors/errors';
import type { Class } from '../support/reflection';
import { nestingOf } from '../types/generic';
import { unknownType } from '../types/unknown';
import { inspect, Needs } from './collector';
import type { GroupScope } from './groups';
import type { Place, Planner } from './planner';

/** Type arguments nested deeper than this come from a class that wraps its own argument without end. */
const DEEPEST_ARGUMENT = 24;

export class PlanSite implements Site {
  readonly direction: Direction;
  readonly cycles: Site['cycles'];
  readonly isCut: boolean;
  readonly requireTypes: boolean;
  private readonly nested = new Map<GroupScope, Site>();

  constructor(
    private readonly planner: Planner,
    private readonly place: Place,
    readonly owner: string,
    private readonly needs: Needs,
    readonly coerce = planner.view.coerce,
    private readonly unserved?: Class,
  ) {
    ({ direction: this.direction, cycles: this.cycles, requireTypes: this.requireTypes } = planner.view);
    this.isCut = place.levels === 0;
  }

  convert(type: WireType): Converter {
    return this.planner.linker.specialize(type.plan(this));
  }

  convertClass(cls: Class, typeArguments: readonly WireType[] = []): Converter {
    const { planner } = this;
    const type = planner.models.typeFor(cls, this.unserved);
    if (type !== undefined) return this.convert(type);
    if (!planner.models.isDecorated(cls, this.direction)) {
      const problem =
        `has the type ${cls.name}, which has no fields to ${this.direction}. Decorate that class, ` +
        'or use a type from t, such as t.unknown for any JSON or t.custom for your own.';
      return planner.models.isDecorated(cls) ? this.refuseOnUse(problem) : this.refuse(problem);
    }
    if (typeArguments.some((argument) => nestingOf(argument) > DEEPEST_ARGUMENT)) {
      return this.refuse(`nests the type argument of ${cls.name} without end. Pass t.param(…) on as it is.`);
    }
    const plan = planner.planOf(cls, typeArguments, this.place);
    const converter = planner.linker.converterOf(plan);
    if (this.isCut && !plan.model.settings.transparent) {
      this.needs.cutClasses++;
      return around(converter, { serialize: (_, run) => void run.cuts++ });
    }
    this.needs.plans.add(plan);
    return converter;
  }

  convertFound(cls: Class): Converter | undefined {
    if (!this.knows(cls)) return undefined;
    const needs = new Needs();
    const converter = new PlanSite(this.planner, this.place, this.owner, needs).convertClass(cls);
    inspect(needs);
    return converter;
  }

  knows(cls: Class): boolean {
    const { models } = this.planner;
    return models.typeFor(cls, this.unserved) !== undefined || models.isDecorated(cls, this.direction);
  }

  below(key: string): Site {
    const groups = this.place.groups.below(key);
    if (groups === this.place.groups) return this;
    if (!this.nested.has(groups)) {
      this.nested.set(groups, this.planner.siteAt({ ...this.place, groups }, this.owner, this.needs));
    }
    return this.nested.get(groups)!;
  }

  coercing(): Site {
    return new PlanSite(this.planner, this.place, this.owner, this.needs, true, this.unserved);
  }

  without(cls: Class | undefined): Site {
    return new PlanSite(this.planner, this.place, this.owner, this.needs, this.coerce, cls);
  }

  report(problem: string): void {
    this.needs.problems.push(`${this.owner} ${problem}`);
  }

  later(check: () => void): void {
    this.needs.checks.push(check);
  }

  needExactIntegers(): void {
    this.needs.exactIntegers = true;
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
