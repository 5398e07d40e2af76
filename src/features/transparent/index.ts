// Value objects, which are their one field's value on the wire.
//
//   @Serializable({ transparent: true })
//   class Email { constructor(@Field() readonly address: string) {} }     "ada@example.com"
import { FAILED } from '../../converter/run';
import { builderFor } from '../../engine/construct';
import { writeField } from '../../engine/write-field';
import { DEFAULT_GROUP } from '../../model/field-model';
import type { ClassModel } from '../../model/model';
import type { Feature } from '../../plan/feature';
import { mayBeLeftOut } from '../../plan/field-plan';
import type { ClassPlan, FieldPlan } from '../../plan/plan';
import { replacementOf } from '../../plan/traits';
import { describeField } from '../../schema/object-schema';
import { failuresOf, type Checks } from '../../support/checks';
import { isObject } from '../../support/kinds';
import { isBounded } from '../../text/version';

const CHECKS: Checks<[ClassModel]> = {
  transparentClassesHaveOneField({ cls, settings, fields, direction }) {
    const usable = fields.filter(({ isUsable }) => isUsable);
    if (usable.length !== 1) {
      return `${cls.name} is transparent, so it needs one field to ${direction}, but has ${usable.length}.`;
    }
    if (settings.discriminator !== undefined)
      return `${cls.name} is transparent, so it has no place for a tag. Remove one.`;
    const [field] = usable;
    const hasGroups = field.groups !== undefined && field.groups.join() !== DEFAULT_GROUP;
    return (
      (hasGroups || isBounded(field) || field.when !== undefined) &&
      `${field.label} is all of a transparent class. Move its groups, versions and conditions to where the class is used.`
    );
  },
};

/** Undefined for any other class, and where `@MaxDepth` has cut the field. */
function onlyFieldOf(plan: ClassPlan): FieldPlan | undefined {
  return plan.model.isObject ? undefined : plan.fields.at(0);
}

export const transparent: Feature = {
  checkClass: (model) => (model.isObject ? [] : failuresOf(CHECKS, model)),
  standsForOf: (plan) => onlyFieldOf(plan)?.converter,
  positionOf: (_, { model, position }) => (model.isObject ? undefined : { groups: position.groups }),

  fieldsReaderOf(plan) {
    const converter = onlyFieldOf(plan)?.converter;
    if (converter === undefined) return undefined;
    const build = builderFor(plan);
    return (input, run) => {
      const value = converter.deserialize(input, run);
      return value === FAILED ? FAILED : build(plan, [value], undefined, run);
    };
  },

  fieldsWriterOf(plan) {
    const field = onlyFieldOf(plan);
    return plan.model.isObject ? undefined : (value, run) => field && writeField(field, value, run);
  },

  /** A row holds the value itself, where the class has a value object. */
  wrapForeignWriter(write, plan) {
    const field = onlyFieldOf(plan);
    if (field === undefined) return write;
    return (value, run) =>
      isObject(value) && field.model.property in value ? write(value, run) : field.converter.serialize(value, run);
  },

  describeValue(plan, describer) {
    const field = onlyFieldOf(plan);
    return plan.model.isObject ? undefined : field === undefined ? {} : describeField(field, plan, describer);
  },

  mayDrop(plan) {
    const field = onlyFieldOf(plan);
    return !plan.model.isObject && replacementOf(plan) === undefined && (field === undefined || mayBeLeftOut(field));
  },
};
