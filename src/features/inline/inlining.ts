// Works out which keys of an object its inlined fields stand for.
import type { Converter } from '../../converter/converter';
import { ID_KEY, REFERENCE_KEY } from '../../converter/repeats';
import { nonNullShapesOf } from '../../converter/shapes';
import type { FieldModel } from '../../model/model';
import type { ClassPlan } from '../../plan/class-plan';
import { PlanCollector } from '../../plan/collector';
import { contextOfField, type FieldPlan, type Inlining } from '../../plan/field-plan';
import { keysOf } from '../../plan/view';
import { substitute } from '../../types/generic';

/** The plans of all the classes that a converter's values may have. */
function plansOf(converter: Converter): ClassPlan[] {
  return nonNullShapesOf(converter).flatMap((shape) =>
    shape.kind === 'instance' ? (shape.plan as ClassPlan).forms : [],
  );
}

/** Sets `inlining` on each inlined field of a class. */
export function planInlining(plan: ClassPlan, fields: readonly FieldPlan[], problems: string[]): void {
  const inlined = fields.filter(({ model }) => model.settings.inline);
  for (const field of inlined) field.inlining = inliningOf(plan, field, problems);
  const [first, second] = inlined.filter(({ inlining }) => inlining!.takesRest);
  if (second !== undefined) {
    problems.push(`${first.model.label} and ${second.model.label} both take every key that is left. Inline only one.`);
  }
}

function inliningOf(plan: ClassPlan, { model, converter }: FieldPlan, problems: string[]): Inlining {
  const kinds = nonNullShapesOf(converter).map(({ kind }) => kind);
  const isUntyped = kinds.includes('any');
  if (kinds.some((kind) => kind !== 'instance' && kind !== 'record' && kind !== 'any')) {
    problems.push(`${model.label} is @Inline, which needs a class or a t.record. Remove it, or change the type.`);
  }
  const children = plansOf(converter);
  const isEndless = children.some((child) => child.isBeingPlanned);
  if (isEndless) problems.push(`${model.label} inlines a class that it is part of. Remove @Inline.`);
  const planned = isEndless ? [] : children;

  const keys = new Set(planned.flatMap((child) => [...child.keys.keys()]));
  const takesRest = isUntyped || kinds.includes('record') || planned.some((child) => child.rest !== undefined);
  let reserved: Set<string> | undefined;
  const isReserved = (key: string): boolean =>
    !keys.has(key) && (reserved ??= new Set(reservedKeysOf(plan, new Set(), model))).has(key);
  return { keys, takesRest, isReserved, takes: (key) => keys.has(key) || (takesRest && !isReserved(key)) };
}

/** Every name of every member, in any version and whether or not it is in view. */
function reservedKeysOf(plan: ClassPlan, seen: Set<unknown>, except?: FieldModel): string[] {
  const { model, planner, tag } = plan;
  if (seen.has(model)) return [];
  seen.add(model);
  const added = (plan.variation.subclass?.fields ?? []).filter(({ member }) => member !== except?.member);
  const members = [...new Set([...model.fields, ...plan.candidates, ...added])].filter((field) => field !== except);
  const keys = members.flatMap((field) => {
    if (field.settings.inline) {
      const converter = contextOfField(plan, field, new PlanCollector()).convert(
        substitute(field.type, plan.typeArguments),
      );
      return plansOf(converter).flatMap((child) => reservedKeysOf(child, seen));
    }
    return [field.property, ...keysOf(field, model, planner.view)];
  });
  return [...keys, ...(tag ? [tag.key] : []), ...(plan.hasIdentity ? [ID_KEY, REFERENCE_KEY] : [])];
}
