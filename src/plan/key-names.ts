// The keys that a field goes by.
import type { ClassModel, FieldModel, FieldName } from '../model/model';
import { memoizedByText, NONE } from '../support/memo';
import { keyFor } from '../text/naming';
import { compareEnds, compareStarts, includesVersion, isBounded, NEWEST } from '../text/version';
import type { View } from './view';

/** The key that a field has when no `@SerializedName` applies. */
export function defaultKeyOf(field: FieldModel, model: ClassModel, view: View): string {
  return keyFor(field.property, model.settings.naming ?? view.naming);
}

/** Every key of its object that a field goes by, in any version. */
export function keysOf(field: FieldModel, model: ClassModel, view: View): string[] {
  const paths = field.names.flatMap(({ path, aliases }) => [path, ...aliases]);
  return [defaultKeyOf(field, model, view), ...paths.map(([key]) => key)];
}

/** A field's name in the view's version, or with no version its last one. The narrowest name that applies wins. */
export function nameOf(field: FieldModel, model: ClassModel, view: View): FieldName {
  const byDefault = (): FieldName => plainName(defaultKeyOf(field, model, view));
  if (field.names.length === 0) return byDefault();
  const version = view.version ?? field.until ?? NEWEST;
  const [name] = field.names
    .filter((each) => includesVersion(each, version))
    .sort((a, b) => Number(isBounded(b)) - Number(isBounded(a)) || compareStarts(b, a) || compareEnds(a, b));
  return name ?? byDefault();
}

const plainName = /* @__PURE__ */ memoizedByText((key): FieldName => ({ path: [key], aliases: NONE }));
