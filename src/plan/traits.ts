// What follows from a plan.
import type { Converter } from '../converter/converter';
import { nonNullShapesOf } from '../converter/shapes';
import { answerOf } from './feature';
import type { ClassPlan } from './plan';

/** The classes of which a value that is declared as this one may be. Undefined if there is no choice to make. */
export function choicesOf(plan: ClassPlan): readonly ClassPlan[] | undefined {
  return answerOf(plan, (feature) => feature.choicesOf?.(plan));
}

/** The class that takes this one's place on the wire, if any does. */
export function replacementOf(plan: ClassPlan): ClassPlan | undefined {
  return answerOf(plan, (feature) => feature.replacementOf?.(plan));
}

/** The converter whose values this class's are on the wire, if they are another's. */
export function standsForOf(plan: ClassPlan): Converter | undefined {
  return answerOf(plan, (feature) => feature.standsForOf?.(plan));
}

/** The plans whose keys a value of this class may have on the wire. */
export function formsOf(plan: ClassPlan): ClassPlan[] {
  return (choicesOf(plan) ?? [plan]).flatMap((choice) => {
    const replacement = replacementOf(choice);
    return replacement === undefined ? [choice] : formsOf(replacement);
  });
}

/** The plans of all the classes that a converter's values may have on the wire. */
export function formsBehind(converter: Converter): ClassPlan[] {
  return nonNullShapesOf(converter).flatMap((shape) =>
    shape.kind === 'instance' ? formsOf(shape.plan as ClassPlan) : [],
  );
}

export function isPartial({ planner, position, model }: ClassPlan): boolean {
  return planner.view.partial && position.isTypedRoot && model.isObject;
}

export function rejectsUnknownKeys({ planner, position, model }: ClassPlan): boolean {
  return (model.settings.unknownKeys ?? position.unknownKeys ?? planner.view.unknownKeys) === 'reject';
}

/** The plan that nested values of this class and view have. To a cycle or an id, it is the same as this one. */
export function asNested({ planner, model, typeArguments, position }: ClassPlan): ClassPlan {
  return planner.planOf(model.cls, typeArguments, { ...position, isTypedRoot: false });
}
