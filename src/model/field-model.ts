// Turns a member into a field.
import type { Direction } from '../converter/converter';
import { assertSync } from '../converter/run';
import type { WireType } from '../converter/wire-type';
import type { Condition, FieldSettings, VersionName } from '../decorators/settings';
import { NONE } from '../support/memo';
import type { Class } from '../support/reflection';
import { quote } from '../support/wording';
import { compareVersions, parseVersion, VERSION_FORMS, type Version, type VersionRange } from '../text/version';
import { unknownType } from '../types/unknown';
import { accessOf, propertyOf } from './access';
import { declaredType, inferredType } from './field-type';
import type { Initial, InitialValues } from './initial-values';
import { kindOfMember, type Member, type Members } from './members';
import type { Access, FieldModel, FieldName, VisibilityTest } from './model';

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

const DEFAULT_GROUPS = [DEFAULT_GROUP];

/** An application has thousands of these, so it is a class: an object with getters of its own is ten times the size. */
export class MemberField implements FieldModel {
  readonly property: string;
  readonly kind: FieldModel['kind'];
  readonly parameter: number | undefined;
  readonly isAssigned: boolean;
  readonly get: Access['get'];
  readonly set: Access['set'];
  readonly isPlain: boolean;
  readonly since: Version | undefined;
  readonly until: Version | undefined;
  readonly names: readonly FieldName[];
  readonly groups: readonly string[] | undefined;
  readonly isForbidden: boolean;
  readonly isUsable: boolean;
  readonly when: VisibilityTest | undefined;
  private knownType: WireType | undefined;
  private knownInitial: Initial | undefined;

  constructor(
    private readonly owner: FieldOwner,
    private readonly source: Member,
  ) {
    const { cls, direction, members, problems } = owner;
    const { name, settings } = source;
    const isInput = direction === 'deserialize';
    const report = (problem: string): void => void problems.push(`${this.label}: ${problem}`);
    const position = members.signature.findIndex(({ property }) => property === name);
    this.kind = kindOfMember(cls, source);
    this.property = propertyOf(name, this.kind);
    this.parameter = position < 0 ? undefined : position;
    ({ get: this.get, set: this.set, isPlain: this.isPlain } = accessOf(cls, source, this.kind));
    this.isAssigned = this.set !== undefined && (position < 0 || source.isReset === true);
    this.isForbidden = Boolean(settings.excluded || (isInput ? settings.readOnly : settings.writeOnly));
    this.isUsable = source.isField && (isInput ? this.isStored : this.get !== undefined) && !this.isForbidden;
    this.knownType = settings.type && ((source.declaredType ??= declaredType(source, report)) ?? unknownType);
    ({ since: this.since, until: this.until } = rangeOf(settings, report));
    this.names = settings.names?.map((each) => nameOf(each, report)) ?? NONE;
    this.groups = groupsOf(settings, direction);
    this.when = (settings.excludeIf ?? settings.exposeIf) && testOf(settings, direction, this.label);
  }

  get member(): string {
    return this.source.name;
  }

  get settings(): FieldSettings {
    return this.source.settings;
  }

  get isStored(): boolean {
    return this.set !== undefined || this.parameter !== undefined;
  }

  get label(): string {
    return `${this.owner.cls.name}.${this.member}`;
  }

  get type(): WireType {
    // What a getter or a method returns for a fresh instance says nothing of what it returns later.
    const initialValue = (): unknown => this.set && this.owner.initialValues.valueOf(this.get ?? nothing);
    return (this.knownType ??= inferredType(this.source, initialValue, this.owner.isDecorated));
  }

  get initial(): Initial {
    return (this.knownInitial ??= this.findInitial());
  }

  private findInitial(): Initial {
    const { owner, source, member, parameter, get = nothing } = this;
    const { members, initialValues } = owner;
    if (parameter !== undefined && members.signature[parameter].hasDefault) return 'some';
    if (parameter !== undefined) return source.isReset ? initialValues.ofProperty(member, false, get) : 'none';
    // A subclass that does not take its parent's parameter passes a value of its own.
    if (source.wasParameter && this.isPlain) return 'some';
    if (this.isPlain) return initialValues.ofProperty(member, source.standardKind !== undefined, get);
    return initialValues.ofAccessor(this.property, [...members.byName.keys()], get);
  }
}

const nothing = (): undefined => undefined;

function nameOf(given: NonNullable<FieldSettings['names']>[number], report: (problem: string) => void): FieldName {
  const aliases = (given.aliases ?? []).map((alias) => [alias].flat());
  return { path: [given.name].flat(), aliases, ...rangeOf(given, report) };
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

function groupsOf({ groups, inEveryGroup }: FieldSettings, direction: Direction): readonly string[] | undefined {
  if (groups === undefined) return inEveryGroup ? undefined : DEFAULT_GROUPS;
  const names = groups.flatMap((each) => each[direction] ?? []);
  return names.length === 0 ? DEFAULT_GROUPS : names;
}

/** Passes when no condition excludes and every condition exposes. Undefined if there are none for the direction. */
export function testOf(
  { excludeIf, exposeIf }: Pick<FieldSettings, 'excludeIf' | 'exposeIf'>,
  direction: Direction,
  owner: string,
): VisibilityTest | undefined {
  const source = `${owner} has a condition that`;
  const testsOf = (conditions: readonly Condition[] = [], wanted: boolean): VisibilityTest[] =>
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
