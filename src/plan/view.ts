// The options that decide what a plan holds, and which fields and names they select.
import type { Direction } from '../converter/converter';
import type { Naming, ViewFacts } from '../decorators/settings';
import type { ClassModel, FieldModel, FieldName } from '../model/model';
import { keyFor } from '../text/naming';
import { compareEnds, compareStarts, includesVersion, isBounded, NEWEST, type Version } from '../text/version';
import type { GroupScope } from './groups';

export interface View {
  readonly direction: Direction;
  readonly version: Version | undefined;
  readonly groups: GroupScope;
  readonly naming: Naming | undefined;
  readonly unknownKeys: 'ignore' | 'reject';
  readonly missingKeys: 'ignore' | 'reject';
  readonly coerce: boolean;
  readonly partial: boolean;
  readonly nulls: 'keep' | 'omit';
  readonly cycles: 'error' | 'omit' | 'preserve';
  readonly requireTypes: boolean;
  /** Whether the format needs to know which plan wrote each object. */
  readonly isTraced: boolean;
}

export function factsOf({ direction, version }: View, groups: GroupScope): ViewFacts {
  return { direction, version: version?.text, groups: groups.names };
}

export function isInView(field: FieldModel, view: View, groups: GroupScope): boolean {
  return (
    field.isUsable &&
    groups.admits(field.groups) &&
    (view.version === undefined || includesVersion(field, view.version)) &&
    (field.settings.viewTests ?? []).every((test) => test(factsOf(view, groups)))
  );
}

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
  const version = view.version ?? field.until ?? NEWEST;
  const [name] = field.names
    .filter((each) => includesVersion(each, version))
    .sort((a, b) => Number(isBounded(b)) - Number(isBounded(a)) || compareStarts(b, a) || compareEnds(a, b));
  return name ?? { path: [defaultKeyOf(field, model, view)], aliases: [] };
}
