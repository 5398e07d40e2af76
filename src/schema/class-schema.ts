// What the definition of a class says: an object, a choice of subclasses, or the value of a transparent class.
import type { Describer, JsonSchema } from '../converter/converter';
import { REFERENCE_KEY } from '../converter/repeats';
import type { Variants } from '../features/subclasses/tag';
import type { ClassPlan } from '../plan/class-plan';
import { orNull } from '../types/nullable';
import { mayBeDropped } from './dropped';
import { describeField, describeObject } from './object-schema';

/** Something that gets a definition: a class with its subclasses, or by itself. */
export interface Definable {
  readonly plan: ClassPlan;
  readonly withVariants: boolean;
}

export type Refer = (subject: Definable) => string;

export function subjectOf(plan: ClassPlan): Definable {
  const { variants } = plan;
  // A class that is its own only variant needs no choice, unless its tag must be sent.
  const isAlone = variants?.all.length === 1 && variants.untagged === plan;
  return { plan, withVariants: variants !== undefined && !isAlone };
}

const REFERENCE: JsonSchema = {
  type: 'object',
  properties: { [REFERENCE_KEY]: { type: 'string' } },
  required: [REFERENCE_KEY],
  additionalProperties: false,
};

export function describerFor(direction: Describer['direction'], refer: Refer): Describer {
  const describer: Describer = {
    direction,
    instance(plan) {
      const schema = { $ref: refer(subjectOf(plan as ClassPlan)) };
      return (plan as ClassPlan).hasIdentity ? { anyOf: [schema, REFERENCE] } : schema;
    },
    placeholder(converter) {
      const schema = converter.describe(describer);
      return direction === 'serialize' && mayBeDropped(converter) ? orNull(schema) : schema;
    },
  };
  return describer;
}

export function define({ plan, withVariants }: Definable, refer: Refer): JsonSchema {
  if (withVariants) return defineChoice(plan.variants!, refer);
  if (plan.migration !== undefined) return define(subjectOf(plan.migration.old), refer);
  const describer = describerFor(plan.model.direction, refer);
  if (!plan.model.settings.transparent) return describeObject(plan, describer);
  return plan.fields.length === 0 ? {} : describeField(plan.fields[0], plan, describer);
}

function defineChoice({ tag, all, byTag, untagged }: Variants, refer: Refer): JsonSchema {
  const referTo = (plan: ClassPlan): string => refer({ plan, withVariants: false });
  const tagged = { type: 'object', required: [tag.key] };
  if (untagged !== undefined) {
    return {
      anyOf: all.map((plan) => (plan === untagged ? { $ref: referTo(plan) } : { ...tagged, $ref: referTo(plan) })),
    };
  }
  const mapping = Object.fromEntries([...byTag].map(([value, plan]) => [value, referTo(plan)]));
  const hasTextTags = [...byTag.keys()].every((value) => typeof value === 'string');
  return {
    ...tagged,
    oneOf: all.map((plan) => ({ $ref: referTo(plan) })),
    ...(hasTextTags && { discriminator: { propertyName: tag.key, mapping } }),
  };
}
