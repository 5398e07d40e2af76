// The tag by which a discriminator tells subclasses apart.
import type { Scalar } from '../../converter/converter';
import { nonNullShapesOf } from '../../converter/shapes';
import type { ClassModel, FieldModel } from '../../model/model';
import { typeConverterOf } from '../../plan/field-plan';
import { nameOf } from '../../plan/key-names';
import type { ClassPlan } from '../../plan/plan';
import type { View } from '../../plan/view';
import { memoized } from '../../support/memo';
import { descendsFrom, type Class } from '../../support/reflection';
import { migrationOf } from '../migrations/plan';
import { replacesHierarchy } from '../migrations/with-subclasses';
import { discriminatorOf, type DiscriminatorModel } from './model';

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

/** A plan that replaces another keeps that one's tag, so that a migrated subclass is still told from its siblings. */
function inheritedTagOf({ variation }: ClassPlan): Tag | undefined {
  return variation.replaces && tagOf(variation.replaces.at(-1)!);
}

export const tagOf: (plan: ClassPlan) => Tag | undefined = /* @__PURE__ */ memoized((plan) => {
  const discriminator = discriminatorOf(plan.model);
  const migration = migrationOf(plan);
  const isTagged = discriminator !== undefined && !(migration && replacesHierarchy(migration, plan.model));
  return inheritedTagOf(plan) ?? (isTagged ? newTag(plan, discriminator) : undefined);
});

export const variantsOf = /* @__PURE__ */ memoized((plan: ClassPlan): Variants | undefined => {
  const tag = tagOf(plan);
  return tag === undefined || tag === inheritedTagOf(plan)
    ? undefined
    : newVariants(plan, tag, discriminatorOf(plan.model)!);
});

function newTag(plan: ClassPlan, discriminator: DiscriminatorModel): Tag {
  const { key, fallback } = discriminator;
  const [, field] = findTagField(plan, discriminator);
  const numeric = field !== undefined && holdsNumbers(plan, field, discriminator);
  const classes = new Map([...discriminator.classes].map(([tag, cls]) => [numeric ? Number(tag) : tag, cls]));
  return {
    key: tagKeyIn(plan.planner.view, plan, discriminator),
    property: field?.member ?? key,
    classes,
    values: [...classes].flatMap(([tag, cls]) => (cls === plan.model.cls ? [tag] : [])),
    isFallback: fallback === plan.model.cls,
  };
}

export function tagKeyIn(view: View, plan: ClassPlan, discriminator: DiscriminatorModel): string {
  const [model, field] = findTagField(plan, discriminator);
  return field === undefined ? discriminator.key : nameOf(field, model!, view).path[0];
}

/** The field that is the tag as a real property. Where the base renames it, the tag is renamed too. */
function findTagField({ planner }: ClassPlan, { base, classes, key }: DiscriminatorModel): [ClassModel?, FieldModel?] {
  const family = [base, ...classes.values()].map((cls) => planner.models.modelOf(cls, planner.view.direction));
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
  const shapes = nonNullShapesOf(typeConverterOf(plan, field));
  return shapes.every((shape) => shape.kind === 'scalar' && shape.of.join() === 'number');
}

function newVariants(plan: ClassPlan, tag: Tag, { base, fallback }: DiscriminatorModel): Variants {
  const { cls } = plan.model;
  const planOf = (variant: Class): ClassPlan => plan.planner.planOf(variant, plan.typeArguments, plan.position);
  const listed = [...tag.classes].filter(([, variant]) => descendsFrom(variant, cls));
  const byTag = new Map(listed.map(([value, variant]) => [value, planOf(variant)]));
  const fallbackPlan = fallback !== undefined && descendsFrom(fallback, cls) ? planOf(fallback) : undefined;
  const untagged = fallbackPlan ?? (cls !== base && tag.values.length > 0 ? plan : undefined);
  const all = [...new Set([...byTag.values(), ...(fallbackPlan ? [fallbackPlan] : [])])];
  return { tag, byTag, fallback: fallbackPlan, untagged, all };
}
