// A member without classwire's decorators is written by its value, so `@ApiProperty` may be all that states its type.
import type { JsonSchema } from '../../converter/converter';
import { migrationOf } from '../../features/migrations/plan';
import type { ClassPlan } from '../../plan/plan';
import { withOwnKeys } from '../../plan/variations';
import { descriptorOf, type Class } from '../../support/reflection';
import { membersOf } from '../shared/plugins/members';
import { swaggerPropertiesOf } from './swagger-properties';

interface ObjectSchema extends JsonSchema {
  properties?: Record<string, JsonSchema>;
  required?: string[];
}

/**
 * The schema of a plan's output, with what Nest's schema of the class says of those members that are in view.
 *
 * @param relink Has a schema of Nest's refer to classwire's schema of a class, in place of its own.
 */
export function withDocumented(
  schema: ObjectSchema,
  plan: ClassPlan,
  nests: ObjectSchema,
  relink: (schema: JsonSchema, cls: Class) => JsonSchema,
): JsonSchema {
  if (schema.properties === undefined || migrationOf(plan) !== undefined) return schema;
  const { cls } = plan.model;
  const own = membersOf(cls).byName;
  const documented = swaggerPropertiesOf(cls).filter(({ member }) => !own.get(member)?.isField);
  // Without `useDefineForClassFields`, the source of the class does not show them.
  const unseen = documented.map(({ member }) => member).filter((member) => descriptorOf(cls, member) === undefined);
  const members = new Set([...plan.candidates.map(({ member }) => member), ...unseen]);
  const { fields } = plan.model.isOpen ? withOwnKeys(plan, [...members]) : plan;

  const properties = { ...schema.properties };
  const required = new Set(schema.required);
  for (const { model, path } of fields) {
    const property = documented.find(({ member }) => member === model.member);
    const stated = property && nests.properties?.[property.key];
    if (property === undefined || stated === undefined || path.length !== 1) continue;
    const [key] = path;
    if (nests.required?.includes(property.key)) required.add(key);
    if (JSON.stringify(properties[key] ?? {}).includes('"$ref"')) continue;
    const named = property.classOf();
    properties[key] = named === undefined ? stated : relink(stated, named);
  }
  return { ...schema, properties, ...(required.size > 0 && { required: [...required] }) };
}
