// An old shape must not show or take what the current class keeps back under the same property.
import { BOTH_DIRECTIONS, type Direction } from '../../converter/converter';
import { DEFAULT_GROUP } from '../../model/field-model';
import type { ClassModel, FieldModel } from '../../model/model';
import type { Models } from '../../model/models';
import { GroupScope } from '../../plan/groups';
import { visibilityOf } from '../../plan/visibility';
import { oldShapesOf } from './model';

/** Compares a class with each of its old shapes, in both directions. */
export function checkOldShapes(model: ClassModel, models: Models): string[] {
  return oldShapesOf(model, models).flatMap((shape) =>
    BOTH_DIRECTIONS.flatMap((each) => checkOldShape(models.modelOf(model.cls, each), models.modelOf(shape, each))),
  );
}

function checkOldShape(current: ClassModel, old: ClassModel): string[] {
  return old.allFields().flatMap((before) => {
    const now = current.fields.find(({ property }) => property === before.property);
    const missing = now && before.isUsable && missingRestriction(now, before, current.direction);
    return missing ? [`${before.label} is less restricted than ${now.label}, its current form. Add ${missing}.`] : [];
  });
}

function missingRestriction(now: FieldModel, before: FieldModel, direction: Direction): string | undefined {
  if (now.settings.excluded) return '@Exclude()';
  if (now.isForbidden) return direction === 'serialize' ? '@WriteOnly()' : '@ReadOnly()';
  if (now.when !== undefined && before.when === undefined) return 'the same condition';
  const isShown = (field: FieldModel, group: string): boolean =>
    visibilityOf(field, { direction, version: undefined, groups: GroupScope.parse([group]) }) !== false;
  // What every client may see needs no guarding.
  if (isShown(now, DEFAULT_GROUP)) return undefined;
  const isWider = (before.groups ?? [DEFAULT_GROUP]).some((group) => isShown(before, group) && !isShown(now, group));
  if (!isWider) return undefined;
  // A plugin states its groups as tests.
  return now.groups === undefined || now.groups.includes(DEFAULT_GROUP) ? 'the same groups' : 'the same @Groups';
}
