// What the definition of a class says: an object, a choice between classes, or another value.
import type { Describer, JsonSchema } from '../converter/converter';
import { answerOf, wrapped, type ReferTo } from '../plan/feature';
import type { ClassPlan } from '../plan/plan';
import { replacementOf } from '../plan/traits';
import { orNull } from '../types/nullable';
import { mayBeDropped } from './dropped';
import { describeObject } from './object-schema';

/** Something that gets a definition: a class with its subclasses, or by itself. */
export interface Definable {
  readonly plan: ClassPlan;
  readonly withVariants: boolean;
}

export type Refer = (subject: Definable) => string;

export function subjectOf(plan: ClassPlan): Definable {
  return { plan, withVariants: choiceSchemaOf(plan) !== undefined };
}

function choiceSchemaOf(plan: ClassPlan): ((referTo: ReferTo) => JsonSchema) | undefined {
  return answerOf(plan, (feature) => feature.choiceSchemaOf?.(plan));
}

export function describerFor(direction: Describer['direction'], refer: Refer): Describer {
  const describer: Describer = {
    direction,
    instance(plan) {
      const schema: JsonSchema = { $ref: refer(subjectOf(plan as ClassPlan)) };
      return wrapped(schema, plan as ClassPlan, ({ wrapReference }) => wrapReference);
    },
    placeholder(converter) {
      const schema = converter.describe(describer);
      return direction === 'serialize' && mayBeDropped(converter) ? orNull(schema) : schema;
    },
  };
  return describer;
}

export function define({ plan, withVariants }: Definable, refer: Refer): JsonSchema {
  if (withVariants) return choiceSchemaOf(plan)!((each) => refer({ plan: each, withVariants: false }));
  const replacement = replacementOf(plan);
  if (replacement !== undefined) return define(subjectOf(replacement), refer);
  const describer = describerFor(plan.model.direction, refer);
  return answerOf(plan, ({ describeValue }) => describeValue?.(plan, describer)) ?? describeObject(plan, describer);
}
