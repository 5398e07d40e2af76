// The listed subclasses of a class, whether or not their tags are on the wire in this view.
import type { ClassPlan } from '../../plan/plan';
import type { PlainObject } from '../../support/kinds';
import { memoized } from '../../support/memo';
import { descendsFrom } from '../../support/reflection';
import { discriminatorOf } from './model';

/** The listed classes that a value declared as this one may have, by the text of their tags. */
export const subclassesOf = /* @__PURE__ */ memoized(({ model, planner, typeArguments, position }: ClassPlan) => {
  const listed = [...(discriminatorOf(model)?.classes ?? [])].filter(([, cls]) => descendsFrom(cls, model.cls));
  return new Map(listed.map(([tag, cls]) => [String(tag), planner.planOf(cls, typeArguments, position)]));
});

/** The class of a row: the declared one, or the subclass that its tag names. Undefined if it names none. */
export function classOfRow(plan: ClassPlan, row: PlainObject): ClassPlan | undefined {
  const key = discriminatorOf(plan.model)?.key;
  return key === undefined ? plan : subclassesOf(plan).get(String(row[key]));
}
