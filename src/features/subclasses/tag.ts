// The tag by which a discriminator tells subclasses apart.
import type { Scalar } from '../../converter/converter';
import { nonNullShapesOf } from '../../converter/shapes';
import type { ClassModel, FieldModel } from '../../model/model';
import { typeConverterOf } from '../../plan/field-plan';
import { nameOf } from '../../plan/key-names';
import type { ClassPlan } from '../../plan/plan';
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
