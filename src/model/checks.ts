// The mistakes that a class can have whatever the view. Each check is named for what it demands.
import { descriptorOf } from '../support/reflection';
import { suggest } from '../support/wording';
import { compareEnds, compareStarts, isBounded } from '../text/version';
import { DEFAULT_GROUP } from './field-model';
import type { ClassModel, FieldModel } from './model';

type Check<Subject> = (subject: Subject, model: ClassModel) => string | false | undefined;

const FIELD_CHECKS: Record<string, Check<FieldModel>> = {
  methodsTakeNoArguments: ({ label, kind, member, settings }, { cls }) =>
    kind === 'method' &&
    settings.get === undefined &&
    descriptorOf(cls, member)?.value.length > 0 &&
    `${label} takes arguments, so it cannot be a field. Decorate a method or getter that takes none.`,

  accessorMethodsExist({ label, settings }, { cls }) {
    const missing = [settings.get, settings.set].find(
      (name) => typeof name === 'string' && typeof descriptorOf(cls, name)?.value !== 'function',
    );
    return missing && `${label} has an @Accessor for ${missing}(), which is no method. Correct the name.`;
  },

  oneDirectionIsLeft: ({ label, settings }) =>
    settings.readOnly && settings.writeOnly && `${label} is both @ReadOnly and @WriteOnly. Use @Exclude().`,

  namesHaveTheirOwnVersions: ({ label, names }) =>
    names.some((a, index) => names.slice(0, index).some((b) => !compareStarts(a, b) && !compareEnds(a, b))) &&
    `${label} has two names for the same versions. Give them "since" or "until", or make one an alias.`,

  inlinedFieldsHaveNoName: ({ label, names, settings }) =>
    settings.inline && names.length > 0 && `${label} is @Inline, so it has no key of its own. Remove @SerializedName.`,

  tagsHaveOneKey: ({ label, property, names }, { discriminator }) =>
    (property === discriminator?.key || names.some(({ path }) => `${path}` === discriminator?.key)) &&
    names.some(({ path, aliases }) => path.length > 1 || aliases.length > 0) &&
    `${label} is the tag of a @Discriminator, so it has one key. Remove its nested path or aliases.`,

  prototypesAreNoFields: ({ label, member }) =>
    (member === '__proto__' || member === 'constructor') &&
    `${label} cannot be a field. Rename it, and keep the key with @SerializedName.`,
};

const CLASS_CHECKS: Record<string, Check<ClassModel>> = {
  orderNamesFields(model) {
    const { order } = model.settings;
    if (!Array.isArray(order) || model.settings.policy === 'none') return undefined;
    const known = model.fields.flatMap(({ property, member }) => [...new Set([property, member])]);
    const unknown = order.find((name) => !known.includes(name));
    return unknown && `${model.cls.name} has "${unknown}" in its order, which is no field. ${suggest(unknown, known)}`;
  },

  conditionsAreForOutput: ({ cls, settings: { excludeIf = [], exposeIf = [] } }) =>
    [...excludeIf, ...exposeIf].some(({ deserialize }) => deserialize !== undefined) &&
    `${cls.name} has a "deserialize" condition, which a class cannot have. Move it to the field that holds the class.`,

  transparentClassesHaveOneField({ cls, settings, fields, direction, discriminator }) {
    if (!settings.transparent) return undefined;
    const usable = fields.filter(({ isUsable }) => isUsable);
    if (usable.length !== 1) {
      return `${cls.name} is transparent, so it needs one field to ${direction}, but has ${usable.length}.`;
    }
    if (discriminator !== undefined) return `${cls.name} is transparent, so it has no place for a tag. Remove one.`;
    const [field] = usable;
    const hasGroups = field.groups !== undefined && field.groups.join() !== DEFAULT_GROUP;
    return (
      (hasGroups || isBounded(field) || field.when !== undefined) &&
      `${field.label} is all of a transparent class. Move its groups, versions and conditions to where the class is used.`
    );
  },
};

export function checkModel(model: ClassModel): string[] {
  return [
    ...model.fields.flatMap((field) => Object.values(FIELD_CHECKS).map((check) => check(field, model))),
    ...Object.values(CLASS_CHECKS).map((check) => check(model, model)),
  ].filter((problem): problem is string => Boolean(problem));
}

/** An old shape must not show or take what the current class keeps back under the same property. */
export function checkOldShape(current: ClassModel, old: ClassModel): string[] {
  return old.allFields().flatMap((before) => {
    const now = current.fields.find(({ property }) => property === before.property);
    const missing = now && before.isUsable && missingRestriction(now, before, current);
    return missing ? [`${before.label} is less restricted than ${now.label}, its current form. Add ${missing}.`] : [];
  });
}

function missingRestriction(now: FieldModel, before: FieldModel, { direction }: ClassModel): string | undefined {
  if (now.settings.excluded) return '@Exclude()';
  if (now.isForbidden) return direction === 'serialize' ? '@WriteOnly()' : '@ReadOnly()';
  if (now.when !== undefined && before.when === undefined) return 'the same condition';
  // A plugin states its groups as tests.
  const facts = { direction, version: undefined, groups: new Set([DEFAULT_GROUP]) };
  const isShown = ({ groups, settings }: FieldModel): boolean =>
    (groups?.includes(DEFAULT_GROUP) ?? true) && (settings.viewTests ?? []).every((test) => test(facts));
  if (now.settings.viewTests !== undefined && !isShown(now) && isShown(before)) return 'the same groups';
  const { groups } = now;
  if (groups === undefined || groups.includes(DEFAULT_GROUP)) return undefined;
  return before.groups?.every((group) => groups.includes(group)) ? undefined : 'the same @Groups';
}
