// Builds the model of one class from the records of its lineage.
import type { Direction } from '../converter/converter';
import type { ClassSettings, FieldSettings } from '../decorators/settings';
import { entryOf } from '../support/memo';
import { type Class, descriptorOf, lineageOf } from '../support/reflection';
import { undecoratedType } from '../types/untyped';
import { warnOfDroppedParameters } from './dropped-parameters';
import { type FieldOwner, MemberField, testOf } from './field-model';
import { InitialValues } from './initial-values';
import { joinSettings, type Layer, type Member, Members, newMember } from './members';
import type { Access, ClassModel, FieldModel, ManagedAccess, VisibilityTest } from './model';
import { sourceOf } from './source/class-source';

export interface Lineage {
  readonly cls: Class;
  readonly direction: Direction;
  readonly layers: readonly Layer[];
  /** The model for the other direction, if there is one yet. */
  readonly twin: LineageModel | undefined;
  readonly accessOf: ManagedAccess;
  isDecorated(cls: Class): boolean;
}

/** The settings with which an undecorated property is written. */
export const OF_UNDECORATED: FieldSettings = { type: () => undecoratedType, optional: true };

export class LineageModel implements ClassModel, FieldOwner {
  readonly cls: Class;
  readonly direction: Direction;
  readonly layers: readonly Layer[];
  readonly name: string;
  readonly settings: ClassSettings;
  readonly problems: string[];
  readonly members: Members;
  readonly initialValues: InitialValues;
  readonly fields: readonly FieldModel[];
  readonly arity: number;
  readonly hasUnboundParameter: boolean;
  readonly when: VisibilityTest | undefined;
  readonly isObject: boolean;
  readonly isOpen: boolean;
  readonly isDecorated: (cls: Class) => boolean;
  private readonly managed: (name: string) => Access | undefined;
  private descriptors: Map<string, PropertyDescriptor | undefined> | undefined;

  constructor({ cls, direction, layers, twin, accessOf, isDecorated }: Lineage) {
    const ownSettings = layers.map(({ entries }) => joinSettings(entries.map(({ settings }) => settings)));
    const settings: ClassSettings = Object.assign({}, ...ownSettings);
    this.cls = cls;
    this.direction = direction;
    this.layers = layers;
    this.isDecorated = isDecorated;
    this.managed = (name) => accessOf(cls, name, direction);
    this.name = (layers.at(-1)?.cls === cls ? ownSettings.at(-1)?.name : undefined) ?? cls.name;
    this.settings = settings;
    this.when = direction === 'serialize' ? testOf(settings, direction, cls.name) : undefined;
    this.isObject = !settings.transparent;
    this.isOpen = settings.policy === 'none';

    const shared = twin !== undefined && this.hasMembersOf(twin) ? twin : undefined;
    this.members = shared?.members ?? new Members(cls, layers, [], this.managed);
    const { signature, byName, problems } = this.members;
    this.problems = [...problemsOfEntries(layers), ...problems];
    warnOfDroppedParameters(cls, layers, this.members);
    this.initialValues =
      shared?.initialValues ?? new InitialValues(cls, signature.length === 0 && settings.create === undefined);
    this.arity = signature.findLastIndex(({ property }) => property !== undefined) + 1;
    this.hasUnboundParameter = signature.some(({ property, hasDefault }) => property === undefined && !hasDefault);
    const declared = [...byName.values()].filter((member) => member.isField || member.settings.excluded);
    this.fields = declared.map((member) => new MemberField(this, member));
  }

  get properties(): readonly string[] {
    return this.initialValues.properties;
  }

  get memberNames(): readonly string[] {
    return [...this.members.byName.keys()];
  }

  allFields(ownKeys?: readonly string[]): readonly FieldModel[] {
    return this.isOpen && this.isObject ? this.withUndecorated(ownKeys) : this.fields;
  }

  addedField(name: string, added: FieldSettings): FieldModel {
    const member = this.memberNamed(name);
    const settings = { ...member.settings, ...added };
    return new MemberField(
      this,
      Object.assign(newMember(name), member, { isField: true, settings, declaredType: undefined }),
    );
  }

  descriptorOf(name: string): PropertyDescriptor | undefined {
    return entryOf((this.descriptors ??= new Map()), name, () =>
      this.memberNamed(name).managed ? undefined : descriptorOf(this.cls, name),
    );
  }

  private memberNamed(name: string): Member {
    return this.members.byName.get(name) ?? this.members.blank(name, this.managed);
  }

  /** Most classes say the same for both directions, and no library has a hand in their properties. */
  private hasMembersOf({ layers, members }: LineageModel): boolean {
    const isUnmanaged = ({ name, managed }: Member): boolean => (managed ?? this.managed(name)) === undefined;
    return layers === this.layers && [...members.byName.values()].every(isUnmanaged);
  }

  /** Properties keep the order in which the class declares them, decorated or not. */
  private withUndecorated(ownKeys?: readonly string[]): FieldModel[] {
    const { cls, initialValues, members, settings } = this;
    const isOutput = this.direction === 'serialize';
    const names = ownKeys ?? (isOutput ? initialValues.properties : initialValues.initialized);
    const byMember = new Map(this.fields.map((field) => [field.member, field]));
    const own = names.flatMap((name) => {
      const field = byMember.get(name);
      byMember.delete(name);
      if (field !== undefined || name === '__proto__') return field ?? [];
      return this.addedField(name, {
        ...(isOutput && OF_UNDECORATED),
        ...settings.undecorated,
        ...members.byName.get(name)?.settings,
      });
    });
    const ranked = [...own, ...byMember.values()].map((field) => [generationOf(cls, field.member), field] as const);
    return ranked.sort(([a], [b]) => a - b).map(([, field]) => field);
  }
}

function problemsOfEntries(layers: readonly Layer[]): string[] {
  return layers.flatMap(({ cls, entries }) =>
    entries.flatMap((entry) => entry.problems ?? []).map((problem) => `${cls.name}: ${problem}`),
  );
}

/** How far down its lineage a class first declares a member. One that no class shows is the class's own. */
function generationOf(cls: Class, member: string): number {
  return lineageOf(cls).findIndex(
    (each) =>
      each === cls ||
      Object.hasOwn(each.prototype as object, member) ||
      sourceOf(each).stores.some((store) => store.member === member),
  );
}
