// Adds to classwire's schema of a class what `@ApiProperty`, or Swagger's compiler plugin, says of the members in view.
import type { JsonSchema } from '../../converter/converter';
import { migrationOf } from '../../features/migrations/plan';
import type { ClassPlan, FieldPlan } from '../../plan/plan';
import { withOwnKeys } from '../../plan/variations';
import { getKey, mapValues } from '../../support/kinds';
import { descriptorOf } from '../../support/reflection';
import { membersOf } from '../shared/plugins/members';
import type { Certainty } from './openapi-combine';
import { notesOf, pickKeywords, withNotes } from './openapi-parts';
import type { Schemas } from './openapi-refs';
import { swaggerPropertiesOf } from './swagger-properties';

export interface ObjectSchema extends JsonSchema {
  properties?: Schemas;
  required?: string[];
}

/** A field with one key of its own. */
export interface DocumentedField {
  readonly key: string;
  /** Its key in Nest's schema of the class. */
  readonly nestKey: string;
  readonly certainty: Certainty;
  /** Whether Nest's schema may require it, although classwire's does not. */
  readonly mayBeRequired: boolean;
}

function certaintyOf(field: FieldPlan, plan: ClassPlan, isOwn: boolean): Certainty {
  const isInput = plan.model.direction === 'deserialize';
  if (isInput && field.rewrite !== undefined) return 'transformed';
  return isOwn ? 'declared' : isInput ? 'checked' : 'unchecked';
}

/** Whether input can do without a field for a reason that Nest does not see. */
function mayBeOmitted({ presence, when, model }: FieldPlan): boolean {
  return presence === 'waived' || when !== undefined || model.initial === 'some';
}

/** Without `useDefineForClassFields`, only `@ApiProperty` shows some of the members that an open class writes. */
function fieldsOf(plan: ClassPlan): readonly FieldPlan[] {
  const { cls, direction, isOpen } = plan.model;
  const documented = swaggerPropertiesOf(cls).map(({ member }) => member);
  if (!isOpen || direction === 'deserialize' || documented.length === 0) return plan.fields;
  const unseen = documented.filter((member) => descriptorOf(cls, member) === undefined);
  return withOwnKeys(plan, [...new Set([...plan.candidates.map(({ member }) => member), ...unseen])]).fields;
}

/** None where the class has an old shape, of which its properties say nothing. */
export function documentedFieldsOf(plan: ClassPlan): DocumentedField[] {
  if (migrationOf(plan) !== undefined) return [];
  const { cls, direction } = plan.model;
  const [own, properties] = [membersOf(cls).byName, swaggerPropertiesOf(cls)];
  return fieldsOf(plan)
    .filter(({ path }) => path.length === 1)
    .map((field) => {
      const { member } = field.model;
      const isOwn = own.get(member)?.isField === true;
      return {
        key: field.path[0],
        nestKey: properties.find((property) => property.member === member)?.key ?? member,
        certainty: certaintyOf(field, plan, isOwn),
        mayBeRequired: !isOwn && (direction === 'serialize' || !mayBeOmitted(field)),
      };
    });
}

/** What a schema says for people, and not for validators. */
export const proseOf = (schema: JsonSchema = {}): JsonSchema =>
  pickKeywords(schema, (keyword) => ['description', 'example', 'deprecated'].includes(keyword));

/** @param combine Joins classwire's schema of a property and Nest's. */
export function withDocumented(
  schema: ObjectSchema,
  plan: ClassPlan,
  nests: ObjectSchema,
  combine: (own: JsonSchema, stated: JsonSchema, certainty: Certainty) => JsonSchema,
): JsonSchema {
  const whole = withNotes(schema, { ...notesOf(nests), ...notesOf(schema) });
  if (schema.properties === undefined) return whole;
  const at = (key: string, { properties = {} }: ObjectSchema) => getKey(properties, key) as JsonSchema | undefined;

  // A key of an old shape or of an inlined class may still be one that Nest knows.
  const properties = mapValues(schema.properties, (own, key) =>
    withNotes(own as JsonSchema, { ...proseOf(at(key, nests)), ...proseOf(own as JsonSchema) }),
  );
  const required = new Set(schema.required);
  for (const { key, nestKey, certainty, mayBeRequired } of documentedFieldsOf(plan)) {
    const stated = at(nestKey, nests);
    if (stated === undefined) continue;
    properties[key] = combine(at(key, schema) ?? {}, stated, certainty);
    if (mayBeRequired && nests.required?.includes(nestKey)) required.add(key);
  }
  return { ...whole, properties, ...(required.size > 0 && { required: [...required] }) };
}
