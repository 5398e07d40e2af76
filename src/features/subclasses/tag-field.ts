// The tag as a field of a plan.
import type { Scalar } from '../../converter/converter';
import { nonNullShapesOf } from '../../converter/shapes';
import type { FieldModel } from '../../model/model';
import type { PlanCollector } from '../../plan/collector';
import type { FieldPlanner } from '../../plan/feature';
import { planField, typeConverterOf } from '../../plan/field-plan';
import { nameOf } from '../../plan/key-names';
import type { ClassPlan, FieldPlan } from '../../plan/plan';
import { isPartial } from '../../plan/traits';
import type { PlainObject } from '../../support/kinds';
import { enumOf } from '../../types/enum';
import { unknownType } from '../../types/unknown';
import { undeclaredType } from '../../types/untyped';
import { tagOf, type Tag } from './tag';

/** Puts the tag first, in place of the property that holds it. */
export function withTagField(planFields: FieldPlanner, plan: ClassPlan): FieldPlanner {
  const tag = tagOf(plan);
  if (tag === undefined) return planFields;
  return (candidates, collector) => {
    const real = candidates.find((field) => isTagField(plan, field, tag));
    const others = planFields(
      candidates.filter((field) => field !== real),
      collector,
    );
    return [planTagField(plan, tag, real, collector), ...others];
  };
}

/** Whether a field is the tag as a real property. */
function isTagField(plan: ClassPlan, field: FieldModel, tag: Tag): boolean {
  const { path } = nameOf(field, plan.model, plan.planner.view);
  if (field.member === tag.property) return field.names.length === 0 || path[0] === tag.key;
  return !field.settings.inline && `${path}` === tag.key;
}

function canHold(plan: ClassPlan, field: FieldModel, tags: readonly Scalar[]): boolean {
  const shapes = nonNullShapesOf(typeConverterOf(plan, field));
  return tags.every((tag) =>
    shapes.some(
      (shape) => shape.kind === 'any' || (shape.kind === 'scalar' && shape.of.some((kind) => kind === typeof tag)),
    ),
  );
}

/**
 * The tag as a field, which is in every view. Output takes it from the class, so that it always reads back; input
 * sets the real property, if there is one that may be set.
 */
function planTagField(plan: ClassPlan, tag: Tag, real: FieldModel | undefined, collector: PlanCollector): FieldPlan {
  const { values, isFallback, property } = tag;
  const isInput = plan.planner.view.direction === 'deserialize';
  if (real?.isUsable && !canHold(plan, real, values)) {
    collector.problems.push(`${real.label} has the key of the tag, but a type that cannot hold it. Rename one.`);
  }
  const isOpen = isFallback || values.length === 0;
  const held = (object: object): unknown => (real?.get ? real.get(object) : (object as PlainObject)[property]);
  const get = (object: object): unknown => {
    if (values.length === 1 && !isOpen) return values[0];
    const value = held(object) as Scalar;
    const isOwn = values.includes(value) || (isOpen && value !== undefined && !tag.classes.has(value));
    return isOwn ? value : values[0];
  };
  const openType = isInput ? (real?.isUsable ? real.type : unknownType) : undeclaredType;
  const type = isOpen ? openType : enumOf(values);
  const isSet = isInput && real?.isUsable === true;
  const base = isSet ? real : plan.model.addedField(property, { get });
  const field: FieldModel = Object.create(base, {
    type: { value: type },
    names: { value: [{ path: [tag.key], aliases: [] }] },
    settings: { value: { optional: isInput || isOpen, description: real?.settings.description } },
    since: { value: undefined },
    until: { value: undefined },
    when: { value: undefined },
    parameter: { value: isSet ? real.parameter : undefined },
    isAssigned: { value: isSet && real.isAssigned },
    set: { value: isSet ? real.set : undefined },
  });
  const planned = planField(plan, field, collector)!;
  if (isSet && !isPartial(plan)) planned.implied = values[0];
  return planned;
}
