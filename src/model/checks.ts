// The mistakes that any class can have, whatever the view. Those of a feature are in its folder.
import { type Checks, failuresOf, failuresOfFields } from '../support/checks';
import { descriptorOf } from '../support/reflection';
import { suggest } from '../support/wording';
import { compareEnds, compareStarts } from '../text/version';
import type { ClassModel, FieldModel } from './model';
import { initializes, storesAsGiven } from './source/signature';

/** Each gives the rest of a sentence that starts with the field. */
const FIELD_CHECKS: Checks<[FieldModel, ClassModel]> = {
  methodsTakeNoArguments: ({ kind, member, settings }, { cls }) =>
    kind === 'method' &&
    settings.get === undefined &&
    descriptorOf(cls, member)?.value.length > 0 &&
    'takes arguments, so it cannot be a field. Decorate a method or getter that takes none.',

  accessorMethodsExist({ settings }, { cls }) {
    const missing = [settings.get, settings.set].find(
      (name) => typeof name === 'string' && typeof descriptorOf(cls, name)?.value !== 'function',
    );
    return missing && `has an @Accessor for ${missing}(), which is no method. Correct the name.`;
  },

  constructorsAreNotBypassed: (field, { cls, direction }) =>
    direction === 'deserialize' &&
    field.isUsable &&
    field.parameter !== undefined &&
    field.isAssigned &&
    !storesAsGiven(cls, field.member) &&
    !initializes(cls, field.member) &&
    `redeclares a property that a parent's constructor computes, so input would get round that. Add "declare".`,

  oneDirectionIsLeft: ({ settings }) =>
    settings.readOnly && settings.writeOnly && 'is both @ReadOnly and @WriteOnly. Use @Exclude().',

  namesHaveTheirOwnVersions: ({ names }) =>
    names.some((a, index) => names.slice(0, index).some((b) => !compareStarts(a, b) && !compareEnds(a, b))) &&
    'has two names for the same versions. Give them "since" or "until", or make one an alias.',

  prototypesAreNoFields: ({ member }) =>
    (member === '__proto__' || member === 'constructor') &&
    'cannot be a field. Rename it, and keep the key with @SerializedName.',
};

const CLASS_CHECKS: Checks<[ClassModel]> = {
  orderNamesFields(model) {
    const { order } = model.settings;
    if (!Array.isArray(order) || model.isOpen) return undefined;
    const known = model.fields.flatMap(({ property, member }) => [...new Set([property, member])]);
    const unknown = order.find((name) => !known.includes(name));
    return unknown && `${model.cls.name} has "${unknown}" in its order, which is no field. ${suggest(unknown, known)}`;
  },

  conditionsAreForOutput: ({ cls, settings: { excludeIf = [], exposeIf = [] } }) =>
    [...excludeIf, ...exposeIf].some(({ deserialize }) => deserialize !== undefined) &&
    `${cls.name} has a "deserialize" condition, which a class cannot have. Move it to the field that holds the class.`,
};

export function checkModel(model: ClassModel): string[] {
  return [...failuresOfFields(FIELD_CHECKS, model.fields, model), ...failuresOf(CLASS_CHECKS, model)];
}
