// The tag by which a discriminator tells subclasses apart.
import type { Scalar } from '../../converter/converter';
import { nonNullShapesOf } from '../../converter/shapes';
import type { ClassModel, DiscriminatorModel, FieldModel } from '../../model/model';
import type { ClassPlan } from '../../plan/class-plan';
import { PlanCollector } from '../../plan/collector';
import { planField, contextOfField, type FieldPlan } from '../../plan/field-plan';
import { nameOf } from '../../plan/view';
import type { PlainObject } from '../../support/kinds';
import { descendsFrom, type Class } from '../../support/reflection';
import { enumOf } from '../../types/enum';
import { unknownType } from '../../types/unknown';
import { undeclaredType } from '../../types/untyped';

export interface Tag {
  readonly key: string;
  /** Where a row, or a class that has the tag as a property, holds it. */
  readonly property: string;
  /** Every tag of the hierarchy. */
  readonly classes: ReadonlyMap<Scalar, Class>;
  /** The tags of this class. None for a class that is not listed. */
  readonly values: readonly Scalar[];
  readonly isFallback: boolean;
}

/** The classes that a value declared as one class may have. */
export interface Variants {
  readonly tag: Tag;
  readonly byTag: ReadonlyMap<unknown, ClassPlan>;
  readonly fallback: ClassPlan | undefined;
  /** The class to read when the tag is absent. */
  readonly untagged: ClassPlan | undefined;
  readonly all: readonly ClassPlan[];
}

export function tagOf(plan: ClassPlan, discriminator: DiscriminatorModel): Tag {
  const { models, view } = plan.planner;
  const { base, key, fallback } = discriminator;
  const family = [base, ...discriminator.classes.values()].map((cls) => models.modelOf(cls, view.direction));
  const [model, field] = findTagField(family, key);
  const numeric = field !== undefined && holdsNumbers(plan, field, discriminator);
  const classes = new Map([...discriminator.classes].map(([tag, cls]) => [numeric ? Number(tag) : tag, cls]));
  return {
    key: field === undefined ? key : nameOf(field, model!, view).path[0],
    property: field?.member ?? key,
    classes,
    values: [...classes].flatMap(([tag, cls]) => (cls === plan.model.cls ? [tag] : [])),
    isFallback: fallback === plan.model.cls,
  };
}

/** The field that is the tag as a real property. Where the base renames it, the tag is renamed too. */
function findTagField(family: readonly ClassModel[], key: string): [ClassModel?, FieldModel?] {
  for (const model of family) {
    const field = model.fields.find(
      ({ property, names }) =>
        (property === key && (names.length === 0 || model === family[0])) ||
        names.some(({ path }) => `${path}` === key),
    );
    if (field !== undefined) return [model, field];
  }
  return [];
}

/** The keys of the object that lists the classes are strings, even when the tag is a numeric enum. */
function holdsNumbers(plan: ClassPlan, field: FieldModel, { classes }: DiscriminatorModel): boolean {
  if ([...classes.keys()].some((tag) => String(Number(tag)) !== String(tag))) return false;
  const shapes = nonNullShapesOf(contextOfField(plan, field, new PlanCollector()).convert(field.type));
  return shapes.every((shape) => shape.kind === 'scalar' && shape.of.join() === 'number');
}

export function variantsOf(plan: ClassPlan, tag: Tag, { base, fallback }: DiscriminatorModel): Variants {
  const { cls } = plan.model;
  const planOf = (variant: Class): ClassPlan => plan.planner.planOf(variant, plan.typeArguments, plan.position);
  const listed = [...tag.classes].filter(([, variant]) => descendsFrom(variant, cls));
  const byTag = new Map(listed.map(([value, variant]) => [value, planOf(variant)]));
  const fallbackPlan = fallback !== undefined && descendsFrom(fallback, cls) ? planOf(fallback) : undefined;
  const untagged = fallbackPlan ?? (cls !== base && tag.values.length > 0 ? plan : undefined);
  const all = [...new Set([...byTag.values(), ...(fallbackPlan ? [fallbackPlan] : [])])];
  return { tag, byTag, fallback: fallbackPlan, untagged, all };
}

/** Whether a field is the tag as a real property. */
export function isTagField(plan: ClassPlan, field: FieldModel, tag: Tag): boolean {
  const { path } = nameOf(field, plan.model, plan.planner.view);
  if (field.member === tag.property) return field.names.length === 0 || path[0] === tag.key;
  return !field.settings.inline && `${path}` === tag.key;
}

function canHold(plan: ClassPlan, field: FieldModel, tags: readonly Scalar[]): boolean {
  const shapes = nonNullShapesOf(contextOfField(plan, field, new PlanCollector()).convert(field.type));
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
export function planTagField(
  plan: ClassPlan,
  tag: Tag,
  real: FieldModel | undefined,
  collector: PlanCollector,
): FieldPlan {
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
    isStored: { value: isSet && real.isStored },
    set: { value: isSet ? real.set : undefined },
  });
  const planned = planField(plan, field, collector)!;
  if (isSet && !plan.isPartial) planned.implied = values[0];
  return planned;
}
