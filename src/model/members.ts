// Gathers the entries of a class and its ancestors into one set of settings for each member.
import { BOTH_DIRECTIONS } from '../converter/converter';
import type { WireType } from '../converter/wire-type';
import { type ClassRecord, type MemberEntry, type PrivateAccess, recordOf } from '../decorators/record';
import { ownMetadata } from '../decorators/reflect-metadata';
import type { FieldSettings } from '../decorators/settings';
import { entryOf, memoized, NONE } from '../support/memo';
import { type Class, descriptorOf, hasOnlySetter } from '../support/reflection';
import { plainAccess } from './access';
import type { Access } from './model';
import { definesAfresh } from './source/class-source';
import { type BoundParameter, type DecoratedParameter, signatureOf } from './source/signature';

/** One class of a lineage, with the entries that count in this direction. */
export interface Layer extends ClassRecord {
  readonly cls: Class;
}

export interface Member {
  readonly name: string;
  settings: FieldSettings;
  /** Whether any entry makes it a field. */
  isField: boolean;
  /** Whether some class of the lineage declares it as a constructor parameter. */
  wasParameter?: boolean;
  /** Whether a later class redeclares it as a property, whose definition undoes what the constructor stored. */
  isReset?: boolean;
  /** The types that the compiler emitted for it, the nearest class first. */
  emitted: readonly unknown[];
  /** What the thunk in its settings gave. */
  declaredType?: WireType;
  standardKind?: MemberEntry['standardKind'];
  access?: PrivateAccess;
  /** Set if it is a property, whatever accessor its prototype has been given since. */
  managed?: Access;
}

const NO_SETTINGS: FieldSettings = {};

/** Joins the settings that one class gives. Lists add up; otherwise the later wins. */
export function joinSettings<Settings extends object>(all: readonly Settings[]): Settings {
  if (all.length === 1) return all[0];
  const joined: Record<PropertyKey, unknown> = {};
  for (const settings of all as readonly Record<PropertyKey, unknown>[]) {
    for (const key of Reflect.ownKeys(settings)) {
      const [earlier, later] = [joined[key], settings[key]];
      const addsUp = Array.isArray(earlier) && Array.isArray(later) && key !== 'example' && key !== 'order';
      joined[key] = addsUp ? [...earlier, ...later] : later;
    }
  }
  return joined as Settings;
}

/** A subclass replaces what it restates. Groups, conditions and transforms are restated one direction at a time. */
function inherit(parent: FieldSettings, own: FieldSettings): FieldSettings {
  if (parent === NO_SETTINGS) return own;
  const settings = { ...parent, ...own };
  for (const name of ['groups', 'excludeIf', 'exposeIf', 'transforms'] as const) {
    const [inherited, restated] = [parent[name], own[name]];
    if (inherited === undefined || restated === undefined) continue;
    const left = BOTH_DIRECTIONS.filter((way) => restated.every((each) => !each[way]));
    const kept = left.flatMap((way) => inherited.map((each) => ({ [way]: each[way] })));
    Object.assign(settings, { [name]: [...kept, ...restated] });
  }
  return settings;
}

export function kindOfMember(
  cls: Class,
  { name, access, standardKind, managed }: Member,
): 'property' | 'accessor' | 'method' {
  if (access !== undefined) {
    if (standardKind === 'field') return 'property';
    return standardKind === 'method' ? 'method' : 'accessor';
  }
  const descriptor = managed === undefined ? descriptorOf(cls, name) : undefined;
  if (descriptor?.get !== undefined || descriptor?.set !== undefined) return 'accessor';
  return typeof descriptor?.value === 'function' ? 'method' : 'property';
}

function decoratedParameters(layer: Layer | undefined): Map<number, DecoratedParameter> {
  const parameters = new Map<number, DecoratedParameter>();
  for (const { member, settings } of layer?.members ?? []) {
    if (typeof member !== 'number') continue;
    const known = parameters.get(member);
    parameters.set(member, {
      property: settings.property ?? known?.property,
      isInputOnly: Boolean(settings.writeOnly || settings.excluded || settings.get || known?.isInputOnly),
    });
  }
  return parameters;
}

/** Undefined if the compiler emitted no metadata, and null if it emitted `undefined`. */
function emittedType(cls: Class, member: string | number): unknown {
  if (typeof member === 'number') {
    const types = ownMetadata('design:paramtypes', cls) as unknown[] | undefined;
    return types && (types[member] ?? null);
  }
  const prototype = cls.prototype as object;
  const isMethod = typeof Object.getOwnPropertyDescriptor(prototype, member)?.value === 'function';
  const key = isMethod ? 'design:returntype' : 'design:type';
  return (
    ownMetadata(key, prototype, member) ?? (Reflect.hasOwnMetadata('design:type', prototype, member) ? null : undefined)
  );
}

/** How to reach a property over which a library has put an accessor. */
type Managed = (name: string) => Access | undefined;

/** The members of a class in the order of output, and its constructor's parameters. */
export class Members {
  readonly byName = new Map<string, Member>();
  readonly signature: readonly BoundParameter[];

  constructor(
    private readonly cls: Class,
    private readonly layers: readonly Layer[],
    readonly problems: string[],
    managed?: Managed,
  ) {
    for (const layer of layers) this.addLayer(layer, managed);
    this.signature = this.signatureOf(cls);
    const bound = this.signature.flatMap(({ property }) => property ?? []);
    for (const property of new Set(bound.filter((each, index) => bound.indexOf(each) !== index))) {
      problems.push(`${cls.name}.${property} is taken by two constructor parameters. Give each @Field({ property }).`);
    }
  }

  /** A member of which no decorator has spoken yet. */
  blank(name: string, managed?: Managed, wasProperty?: boolean): Member {
    const member = newMember(name);
    // Such a setter defines the property on each instance, when it is first set.
    member.managed = managed?.(name) ?? (wasProperty && hasOnlySetter(this.cls, name) ? plainAccess(name) : undefined);
    return member;
  }

  private signatureOf(cls: Class): BoundParameter[] {
    return signatureOf(cls, (each) => decoratedParameters(this.layers.find((layer) => layer.cls === each)));
  }

  private addLayer({ cls, members }: Layer, managed: Managed | undefined): void {
    const signature = members.some(({ member }) => typeof member === 'number') ? this.signatureOf(cls) : [];
    const nameOf = ({ member }: MemberEntry) => (typeof member === 'number' ? signature[member].property : member);
    const rankOf = ({ member, wasProperty, standardKind, access }: MemberEntry): number => {
      if (typeof member === 'number') return member - signature.length;
      if (access === undefined && !(member in (cls.prototype as object))) return 0;
      const blank = Object.assign(this.blank(member, managed, wasProperty), { standardKind, access });
      return Number(kindOfMember(cls, blank) !== 'property');
    };
    const entries = new Map<string, MemberEntry[]>();
    const ranks = new Map(placingEntries(cls, members).map((entry) => [entry, rankOf(entry)]));
    for (const entry of [...ranks.keys()].sort((a, b) => ranks.get(a)! - ranks.get(b)!)) {
      const name = nameOf(entry);
      if (name !== undefined && !entry.isStatic) entries.set(name, []);
    }
    for (const entry of members) {
      const name = nameOf(entry);
      this.checkEntry(cls, entry, name);
      if (name !== undefined && !entry.isStatic) entries.get(name)?.push(entry);
    }
    entries.forEach((own, name) => {
      const wasProperty = own.some((entry) => entry.wasProperty);
      addEntries(
        entryOf(this.byName, name, () => this.blank(name, managed, wasProperty)),
        cls,
        own,
      );
    });
  }

  private checkEntry(cls: Class, entry: MemberEntry, name: string | undefined): void {
    if (name !== undefined && !entry.problems?.length && !entry.isStatic && entry.settings.property === undefined)
      return;
    const label =
      name === undefined ? `${cls.name}'s constructor parameter ${+entry.member + 1}` : `${cls.name}.${name}`;
    entry.problems?.forEach((problem) => this.problems.push(`${label}: ${problem}`));
    if (name === undefined) {
      this.problems.push(`${label} is not plainly stored in one property. Name that with @Field({ property: '…' }).`);
    } else if (entry.isStatic) {
      this.problems.push(`${label} is static, so it cannot be a field. Remove the decorator.`);
    } else if (entry.settings.property !== undefined && typeof entry.member !== 'number') {
      this.problems.push(`${label} is no constructor parameter, so "property" does nothing. Use @SerializedName.`);
    }
  }
}

/** What a plugin says comes first, so as to give way, but must not move a member that has classwire's decorators. */
function placingEntries(cls: Class, entries: readonly MemberEntry[]): MemberEntry[] {
  const recorded = new Set(recordOf(cls)?.members);
  const named = new Set(entries.filter((entry) => recorded.has(entry)).map(({ member }) => member));
  return entries.filter((entry) => recorded.has(entry) || !named.has(entry.member));
}

/** Most members have one of a few types. */
const listOfOne = /* @__PURE__ */ memoized((type: object): readonly unknown[] => [type]);

/** Adds what one class says of a member. */
function addEntries(member: Member, cls: Class, entries: readonly MemberEntry[]): void {
  member.settings = inherit(member.settings, joinSettings(entries.map(({ settings }) => settings)));
  const emitted = entries.map((entry) => emittedType(cls, entry.member));
  const all = emitted.filter((type, index) => emitted.indexOf(type) === index).concat(member.emitted);
  member.emitted = all.length === 1 && typeof all[0] === 'function' ? listOfOne(all[0]) : all;
  const isParameter = entries.some((entry) => typeof entry.member === 'number');
  // An initializer alone fixes the value. Only a decorator beside it lets input override that.
  const isRedeclared =
    member.wasParameter && entries.some(({ isInherited }) => !isInherited) && definesAfresh(cls, member.name);
  member.isReset = !isParameter && (member.isReset || isRedeclared);
  member.wasParameter ||= isParameter;
  entries.forEach(({ isPassive, standardKind, access }) => {
    member.isField ||= !isPassive;
    member.standardKind = standardKind ?? member.standardKind;
    if (access !== undefined) member.access = { ...member.access, ...access };
  });
}

export function newMember(name: string): Member {
  return {
    name,
    settings: NO_SETTINGS,
    isField: false,
    wasParameter: false,
    isReset: false,
    emitted: NONE,
    declaredType: undefined,
    standardKind: undefined,
    access: undefined,
    managed: undefined,
  };
}
