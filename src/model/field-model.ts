// Turns a member into a field.
import type { Direction } from '../converter/converter';
import { assertSync } from '../converter/run';
import type { WireType } from '../converter/wire-type';
import type { Condition, FieldSettings, VersionName } from '../decorators/settings';
import type { Class } from '../support/reflection';
import { quote } from '../support/wording';
import { compareVersions, parseVersion, VERSION_FORMS, type Version, type VersionRange } from '../text/version';
import { unknownType } from '../types/unknown';
import { accessOf, propertyOf } from './access';
import { checkAgainstEmitted, declaredType, inferredType } from './field-type';
import type { Initial, InitialValues } from './initial-values';
import { kindOfMember, type Member, type Members } from './members';
import type { FieldModel, FieldName, VisibilityTest } from './model';

export const DEFAULT_GROUP = 'Default';

/** The class that a field is in. */
export interface FieldOwner {
  readonly cls: Class;
  readonly direction: Direction;
  readonly members: Members;
  readonly initialValues: InitialValues;
  readonly problems: string[];
  isDecorated(cls: Class): boolean;
}

export function fieldModel(owner: FieldOwner, member: Member): FieldModel {
  const { cls, direction, members, initialValues } = owner;
  const { name, settings } = member;
  const label = `${cls.name}.${name}`;
  const report = (problem: string): void => void owner.problems.push(`${label}: ${problem}`);
  const kind = kindOfMember(cls, member);
  const access = accessOf(cls, member, kind);
  const position = members.signature.findIndex(({ property }) => property === name);
  const parameter = position < 0 ? undefined : position;
  const isInput = direction === 'deserialize';
  const isForbidden = Boolean(settings.excluded || (isInput ? settings.readOnly : settings.writeOnly));
  const isStored = access.set !== undefined || parameter !== undefined;
  const isReachable = isInput ? isStored : access.get !== undefined;
  const get = access.get ?? (() => undefined);
  let type: WireType | undefined = settings.type && (declaredType(settings.type, report) ?? unknownType);
  let initial: Initial | undefined;
  if (settings.type !== undefined) checkAgainstEmitted(member, report);

  function findInitial(): Initial {
    if (parameter !== undefined && members.signature[parameter].hasDefault) return 'some';
    if (parameter !== undefined) return member.isReset ? initialValues.ofProperty(name, false, get) : 'none';
    // A subclass that does not take its parent's parameter passes a value of its own.
    if (member.wasParameter && access.isPlain) return 'some';
    if (access.isPlain) return initialValues.ofProperty(name, member.standardKind !== undefined, get);
    return initialValues.ofAccessor(propertyOf(name, kind), [...members.byName.keys()], get);
  }

  return {
    label,
    member: name,
    property: propertyOf(name, kind),
    kind,
    parameter,
    isAssigned: access.set !== undefined && (parameter === undefined || member.isReset === true),
    isStored,
    settings,
    ...access,
    ...rangeOf(settings, report),
    names: (settings.names ?? []).map((each): FieldName => {
      const aliases = (each.aliases ?? []).map((alias) => [alias].flat());
      return { path: [each.name].flat(), aliases, ...rangeOf(each, report) };
    }),
    groups: groupsOf(settings, direction),
    isForbidden,
    isUsable: member.isField && isReachable && !isForbidden,
    when: testOf(settings, direction, label),
    get type() {
      // What a getter or a method returns for a fresh instance says nothing of what it returns later.
      const initialValue = (): unknown => (access.set === undefined ? undefined : initialValues.valueOf(get));
      return (type ??= inferredType(member, initialValue, owner.isDecorated));
    },
    get initial() {
      return (initial ??= findInitial());
    },
  };
}

export function boundOf(
  name: VersionName | undefined,
  bound: keyof VersionRange,
  report: (problem: string) => void,
): Version | undefined {
  const version = name === undefined ? undefined : parseVersion(name, bound);
  if (name !== undefined && version === undefined) report(`${quote(name)} is not a version. Use ${VERSION_FORMS}.`);
  return version;
}

function rangeOf(bounds: Pick<FieldSettings, 'since' | 'until'>, report: (problem: string) => void): VersionRange {
  const since = boundOf(bounds.since, 'since', report);
  const until = boundOf(bounds.until, 'until', report);
  if (since && until && compareVersions(since, until) > 0) {
    report(`No version is both since ${since.text} and until ${until.text}. Swap them.`);
  }
  return { since, until };
}

function groupsOf({ groups, inEveryGroup }: FieldSettings, direction: Direction): string[] | undefined {
  if (groups === undefined && inEveryGroup) return undefined;
  const names = (groups ?? []).flatMap((each) => each[direction] ?? []);
  return names.length === 0 ? [DEFAULT_GROUP] : names;
}

/** Passes when no condition excludes and every condition exposes. Undefined if there are none for the direction. */
export function testOf(
  { excludeIf = [], exposeIf = [] }: Pick<FieldSettings, 'excludeIf' | 'exposeIf'>,
  direction: Direction,
  owner: string,
): VisibilityTest | undefined {
  const source = `${owner} has a condition that`;
  const testsOf = (conditions: readonly Condition[], wanted: boolean): VisibilityTest[] =>
    conditions.flatMap(({ [direction]: holds }): VisibilityTest[] => {
      if (holds === undefined) return [];
      return direction === 'serialize'
        ? [(object, context) => Boolean(assertSync(holds(object, context), source)) === wanted]
        : [(target, context) => Boolean(assertSync(holds(context, target), source)) === wanted];
    });
  return allOf([...testsOf(excludeIf, false), ...testsOf(exposeIf, true)]);
}

export function allOf(given: readonly (VisibilityTest | undefined)[]): VisibilityTest | undefined {
  const tests = given.filter((test) => test !== undefined);
  return tests.length < 2 ? tests[0] : (subject, context) => tests.every((test) => test(subject, context));
}
