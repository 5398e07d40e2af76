// Decides whether a field may be read or written in a view. Nothing else does: whatever needs to know asks here.
//
// Several classes may have a say in one field, and the narrowest answer wins:
//
//   the class that declares it        @WriteOnly() password
//   the subclass of the instance      class Admin extends User { @Groups('staff') email }
//   the sources of a mapped type      OmitType(User, ['password']), whose instance has a password all the same
//   the restriction on its position   the current class, whose values an old shape is given
import type { ViewFacts } from '../decorators/settings';
import { allOf } from '../model/field-model';
import type { FieldModel, VisibilityTest } from '../model/model';
import { includesVersion } from '../text/version';
import type { ClassPlan, Visibility } from './plan';
import type { View } from './view';

/** The part of a view that decides who sees what. Without a version, none is left out for its bounds. */
export type Viewpoint = Pick<View, 'direction' | 'version' | 'groups'>;

/** What a field's own decorators say. */
export function visibilityOf(field: FieldModel, viewpoint: Viewpoint): Visibility {
  const { version, groups } = viewpoint;
  const isInView =
    !field.isForbidden &&
    groups.admits(field.groups) &&
    (version === undefined || includesVersion(field, version)) &&
    field.settings.viewTests?.every((test) => test(factsOf(viewpoint))) !== false;
  return isInView && (field.when ?? true);
}

/** The visibility of a field of a plan, to which every class that has a say in it must agree. */
export function visibilityIn(plan: ClassPlan, field: FieldModel, viewpoint = viewpointOf(plan)): Visibility {
  const { model, variation, position } = plan;
  const redeclared = variation.narrowedBy?.fields.filter(({ member }) => member === field.member);
  if (redeclared?.some(({ isUsable }) => field.isUsable && !isUsable)) return false;
  // The one field of a class that is no object is in view wherever the class is.
  if (!model.isObject) return true;
  return narrowest([
    visibilityOf(field, viewpoint),
    redeclared === undefined || narrowest(redeclared.map((each) => visibilityOf(each, viewpoint))),
    model.fields.includes(field) || visibilityInSources(plan, field, viewpoint),
    position.restriction?.visibilityOf(field, plan) ?? true,
    plan.planner.models.plugins.every(({ admits }) => admits?.(field.member, model.cls, model.direction) ?? true),
  ]);
}

/** An undecorated property of a mapped type is no more open than in the class that it came from. */
function visibilityInSources({ model, planner }: ClassPlan, { member }: FieldModel, viewpoint: Viewpoint): Visibility {
  const sources = planner.models.sourcesOf(model);
  if (sources.length === 0 || model.properties.includes(member)) return true;
  const declared = sources.flatMap(({ fields }) => fields.filter((field) => field.member === member));
  if (declared.length > 0) return narrowest(declared.map((field) => visibilityOf(field, viewpoint)));
  const open = sources.filter(({ isOpen }) => isOpen);
  return (
    open.length === 0 || open.length === sources.length || open.some(({ properties }) => properties.includes(member))
  );
}

export function viewpointOf({ planner: { view }, position }: ClassPlan): Viewpoint {
  return { direction: view.direction, version: view.version, groups: position.groups };
}

/** In view only where all of them are. */
export function narrowest(all: readonly Visibility[]): Visibility {
  const tests = all.filter((each) => typeof each === 'function');
  return !all.includes(false) && (tests.length === 0 || allOf(tests)!);
}

/** Whether an instance is written on this call. Undefined if it always is. */
export function conditionOf({ model, variation }: ClassPlan): VisibilityTest | undefined {
  return allOf([model.when, variation.narrowedBy?.when]);
}

export function factsOf({ direction, version, groups }: Viewpoint): ViewFacts {
  return { direction, version: version?.text, groups: groups.names };
}
