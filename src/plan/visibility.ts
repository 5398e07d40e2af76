// Decides whether a field may be read or written in a view. Nothing else does: whatever needs to know asks here.
import type { ViewFacts } from '../decorators/settings';
import { allOf } from '../model/field-model';
import type { FieldModel, VisibilityTest } from '../model/model';
import { includesVersion } from '../text/version';
import type { ClassPlan } from './plan';
import type { View } from './view';

/** Out of view, in view, or in view on the calls for which a test passes. */
export type Visibility = boolean | VisibilityTest;

/** The part of a view that decides who sees what. Without a version, none is left out for its bounds. */
export type Viewpoint = Pick<View, 'direction' | 'version' | 'groups'>;

export function visibilityOf(field: FieldModel, viewpoint: Viewpoint): Visibility {
  const { version, groups } = viewpoint;
  const isInView =
    !field.isForbidden &&
    groups.admits(field.groups) &&
    (version === undefined || includesVersion(field, version)) &&
    (field.settings.viewTests ?? []).every((test) => test(factsOf(viewpoint)));
  return isInView && (field.when ?? true);
}

/** In view only where all of them are. */
export function narrowest(all: readonly Visibility[]): Visibility {
  return !all.includes(false) && (allOf(all.filter((each) => typeof each === 'function')) ?? true);
}

/** The visibility of a field of a plan, to which every class that has a say in it must agree. */
export function visibilityIn({ planner, position, model, variation }: ClassPlan, field: FieldModel): Visibility {
  const viewpoint = { ...planner.view, groups: position.groups };
  const redeclared = variation.narrowedBy?.fields.filter(({ member }) => member === field.member) ?? [];
  // The one field of a class that is no object is in view wherever the class is.
  return narrowest(
    [field, ...redeclared].map((each) => each.isUsable && (!model.isObject || visibilityOf(each, viewpoint))),
  );
}

/** Whether an instance is written on this call. Undefined if it always is. */
export function conditionOf({ model, variation }: ClassPlan): VisibilityTest | undefined {
  return allOf([model.when, variation.narrowedBy?.when]);
}

export function factsOf({ direction, version, groups }: Viewpoint): ViewFacts {
  return { direction, version: version?.text, groups: groups.names };
}
