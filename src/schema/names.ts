// Names definitions so that two different shapes never share a name.
import type { Direction } from '../converter/converter';
import { isMistake } from '../errors/errors';
import type { ClassPlan, Planner } from '../plan/plan';
import { choicesOf, isPartial } from '../plan/traits';
import { define, subjectOf, type Definable } from './class-schema';

/** A text that is the same for two subjects only if they, and all that they refer to, have the same shape. */
function fingerprintOf(subject: Definable): string {
  const subjects = [subject];
  const numbers = [new Map<ClassPlan, number>(), new Map<ClassPlan, number>()];
  const refer = (next: Definable): string => {
    const known = numbers[Number(next.withVariants)];
    if (!known.has(next.plan)) known.set(next.plan, subjects.push(next) - 1);
    return `${next.plan.name}#${known.get(next.plan)}`;
  };
  const bodies = [];
  for (const next of subjects) bodies.push(define(next, refer));
  return JSON.stringify(bodies);
}

export const asName = (text: string): string => text.replace(/[^\w.-]/g, '_');

/**
 * A class has its own name, with `Input` after it on the way in. In a view where it has another shape than in the
 * usual one, the version and groups follow. Shapes that would still share a name are numbered as they come.
 */
export class SchemaNames {
  private readonly shapes = new Map<string, string>();
  private readonly names = [new WeakMap<ClassPlan, string>(), new WeakMap<ClassPlan, string>()];

  /** @param usualPlanner Gives the view in which classes have their plain names. */
  constructor(private readonly usualPlanner: (direction: Direction) => Planner) {}

  nameOf(subject: Definable): string {
    const known = this.names[Number(subject.withVariants)];
    if (!known.has(subject.plan)) known.set(subject.plan, this.choose(subject));
    return known.get(subject.plan)!;
  }

  private choose(subject: Definable): string {
    const { plan, withVariants } = subject;
    const shape = fingerprintOf(subject);
    // A class that is both a choice and one of the options needs two names.
    const own = !withVariants && (choicesOf(plan)?.length ?? 0) > 1 ? 'Own' : '';
    const stem = `${plan.name || 'Anonymous'}${own}${plan.model.direction === 'deserialize' ? 'Input' : ''}`;
    const name = asName([stem, ...(shape === this.usualShapeOf(subject) ? [] : this.labelsOf(plan))].join('_'));
    let free = name;
    for (let count = 2; (this.shapes.get(free) ?? shape) !== shape; count++) free = `${name}-${count}`;
    this.shapes.set(free, shape);
    return free;
  }

  private usualShapeOf({ plan: { model, typeArguments }, withVariants }: Definable): string | undefined {
    const planner = this.usualPlanner(model.direction).unshared;
    const position = { groups: planner.view.groups, levels: Infinity, isTypedRoot: false, sharesObject: false };
    try {
      const plan = planner.planOf(model.cls, typeArguments, position);
      return withVariants && !subjectOf(plan).withVariants ? undefined : fingerprintOf({ plan, withVariants });
    } catch (thrown) {
      // The class may have a mistake in a view that nobody uses.
      if (isMistake(thrown)) return undefined;
      throw thrown;
    }
  }

  private labelsOf(plan: ClassPlan): string[] {
    const {
      planner: { view },
      position,
    } = plan;
    const usual = this.usualPlanner(view.direction).view;
    const groups = [...(position.groups.names ?? ['all'])];
    return [
      ...(view.version?.text === usual.version?.text ? [] : [`v${view.version?.text.replace(/^v/, '')}`]),
      ...(`${groups}` === `${[...(usual.groups.names ?? ['all'])]}` ? [] : groups),
      ...(isPartial(plan) ? ['partial'] : []),
      ...(position.levels === Infinity ? [] : [`depth${position.levels}`]),
    ];
  }
}
