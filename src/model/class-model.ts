// Builds the model of one class from the records of its lineage.
import type { Direction } from '../converter/converter';
import type { ClassSettings, FieldSettings } from '../decorators/settings';
import { entryOf } from '../support/memo';
import { type Class, descriptorOf, lineageOf } from '../support/reflection';
import { undecoratedType } from '../types/untyped';
import { warnOfDroppedParameters } from './dropped-parameters';
import { fieldModel, type FieldOwner, testOf } from './field-model';
import { InitialValues } from './initial-values';
import { joinSettings, type Layer, Members } from './members';
import type { ClassModel, FieldModel, ManagedAccess } from './model';
import { sourceOf } from './source/class-source';

export interface Lineage {
  readonly cls: Class;
  readonly direction: Direction;
  readonly layers: readonly Layer[];

  readonly accessOf: ManagedAccess;
  isDecorated(cls: Class): boolean;
}

export function classModel({ cls, direction, layers, accessOf, isDecorated }: Lineage): ClassModel {
  const problems = layers.flatMap(({ cls, entries }) =>
    entries.flatMap((entry) => entry.problems ?? []).map((problem) => `${cls.name}: ${problem}`),
  );
  const ownSettings = layers.map(({ entries }) => joinSettings(entries.map(({ settings }) => settings)));
  const settings: ClassSettings = Object.assign({}, ...ownSettings);
  const members = new Members(cls, layers, problems, (name) => accessOf(cls, name, direction));
  warnOfDroppedParameters(cls, layers, members);
  const initialValues = new InitialValues(cls, members.signature.length === 0 && settings.create === undefined);
  const owner: FieldOwner = { cls, direction, members, initialValues, problems, isDecorated };
  const declared = [...members.byName.values()].filter(({ isField, settings }) => isField || settings.excluded);
  const fields = declared.map((member) => fieldModel(owner, member));

  function addedField(name: string, added: FieldSettings): FieldModel {
    const member = members.byName.get(name) ?? members.blank(name);
    return fieldModel(owner, { ...member, isField: true, settings: { ...member.settings, ...added } });
  }

  /** Properties keep the order in which the class declares them, decorated or not. */
  function withUndecorated(ownKeys?: readonly string[]): FieldModel[] {
    const isOutput = direction === 'serialize';
    const names = ownKeys ?? (isOutput ? initialValues.properties : initialValues.initialized);
    const byMember = new Map(fields.map((field) => [field.member, field]));
    const own = names.flatMap((name) => {
      const field = byMember.get(name);
      byMember.delete(name);
      if (field !== undefined || name === '__proto__') return field ?? [];
      const output = { type: () => undecoratedType, optional: true };
      return addedField(name, {
        ...(isOutput && output),
        ...settings.undecorated,
        ...members.byName.get(name)?.settings,
      });
    });
    const ranked = [...own, ...byMember.values()].map((field) => [generationOf(cls, field.member), field] as const);
    return ranked.sort(([a], [b]) => a - b).map(([, field]) => field);
  }

  const descriptors = new Map<string, PropertyDescriptor | undefined>();
  const model: ClassModel = {
    cls,
    direction,
    name: (layers.at(-1)?.cls === cls ? ownSettings.at(-1)?.name : undefined) ?? cls.name,
    settings,
    fields,
    arity: members.signature.findLastIndex(({ property }) => property !== undefined) + 1,
    hasUnboundParameter: members.signature.some(({ property, hasDefault }) => property === undefined && !hasDefault),
    when: direction === 'serialize' ? testOf(settings, direction, cls.name) : undefined,
    isObject: !settings.transparent,
    isOpen: settings.policy === 'none',
    properties: initialValues.properties,
    layers,
    problems,
    allFields: (ownKeys) => (model.isOpen && model.isObject ? withUndecorated(ownKeys) : fields),
    addedField,
    descriptorOf: (name) =>
      entryOf(descriptors, name, () =>
        (members.byName.get(name) ?? members.blank(name)).managed ? undefined : descriptorOf(cls, name),
      ),
  };
  return model;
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
