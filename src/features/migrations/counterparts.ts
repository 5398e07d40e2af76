// The fields of a current class that a migration may copy to or from a field of the same name in an old shape.
import { instancePlansIn } from '../../converter/shapes';
import { peek } from '../../model/access';
import type { ClassModel, FieldModel } from '../../model/model';
import { typeConverterOf } from '../../plan/field-plan';
import { GroupScope } from '../../plan/groups';
import type { ClassPlan, Visibility } from '../../plan/plan';
import { choicesOf } from '../../plan/traits';
import { planOfInstance } from '../../plan/variations';
import { narrowest, viewpointOf, visibilityIn, type Viewpoint } from '../../plan/visibility';
import { isObject } from '../../support/kinds';
import { entryOf, memoized } from '../../support/memo';

export interface Counterpart {
  readonly plan: ClassPlan;
  readonly field: FieldModel;
  /** Its conditions take the current object, even if the field is of a class that this inlines. */
  readonly visibility: Visibility;
}

/** A field's visibility, leaving aside what is no secret: its versions, and its groups if every client may see it. */
export function secrecyOf(ask: (viewpoint: Viewpoint) => Visibility, { direction, groups }: Viewpoint): Visibility {
  return (
    ask({ direction, version: undefined, groups }) || ask({ direction, version: undefined, groups: GroupScope.DEFAULT })
  );
}

/**
 * The fields of a class by property, and for the names that it does not have, those of the classes that it inlines.
 *
 * @param object The current object, whose inlined values may be of subclasses.
 */
export function counterpartsIn(
  plan: ClassPlan,
  object?: object,
  above: readonly ClassModel[] = [],
): Map<string, Counterpart[]> {
  const { model, variation } = plan;
  if (above.includes(model)) return new Map();
  const own = [...model.allFields(), ...(variation.narrowedBy?.fields ?? [])].map((field): Counterpart => {
    const visibility = secrecyOf((viewpoint) => visibilityIn(plan, field, viewpoint), viewpointOf(plan));
    return { plan, field, visibility };
  });
  const inlined = own.flatMap((holder) =>
    holder.field.settings.inline ? inlinedBy(holder, object, [...above, model]) : [],
  );
  return new Map([...byProperty(inlined), ...byProperty(own)]);
}

export const declaredCounterpartsIn = /* @__PURE__ */ memoized((plan: ClassPlan) => counterpartsIn(plan));

function inlinedBy(holder: Counterpart, object: object | undefined, above: readonly ClassModel[]): Counterpart[] {
  const valueIn = (parent: unknown) => [parent && peek(holder.field, parent)].find(isObject);
  const value = valueIn(object);
  return plansBehind(holder)
    .flatMap((plan) => (value instanceof plan.model.cls ? planOfInstance(plan, value) : (choicesOf(plan) ?? plan)))
    .flatMap((plan) => [...counterpartsIn(plan, value, above).values()].flat())
    .map(({ visibility, ...counterpart }) => {
      const isOutput = holder.plan.model.direction === 'serialize';
      const inParent: Visibility =
        typeof visibility === 'boolean'
          ? visibility
          : (parent, context) => (valueIn(parent) !== undefined || !isOutput) && visibility(valueIn(parent), context);
      return { ...counterpart, visibility: narrowest([holder.visibility, inParent]) };
    });
}

/** The classes that the values of a field, or their items, are declared as. */
export function plansBehind({ plan, field }: Pick<Counterpart, 'plan' | 'field'>): ClassPlan[] {
  return instancePlansIn(typeConverterOf(plan, field)) as ClassPlan[];
}

function byProperty(counterparts: readonly Counterpart[]): Map<string, Counterpart[]> {
  const groups = new Map<string, Counterpart[]>();
  for (const each of counterparts) entryOf(groups, each.field.property, () => []).push(each);
  return groups;
}
