// The schema of a choice between subclasses.
import type { JsonSchema } from '../../converter/converter';
import type { ReferTo } from '../../plan/feature';
import type { ClassPlan, FieldPlan } from '../../plan/plan';
import { tagOf, type Variants } from './tag';

export function describeChoice({ tag, all, byTag, untagged }: Variants, referTo: ReferTo): JsonSchema {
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

/** The fallback class takes any tag but those of the other classes. */
export function describeOpenTag(schema: JsonSchema, plan: ClassPlan, field: FieldPlan): JsonSchema {
  const tag = tagOf(plan);
  if (!tag?.isFallback || field !== plan.fields[0]) return schema;
  const others = [...tag.classes.keys()].filter((value) => !tag.values.includes(value));
  return others.length === 0 ? schema : { ...schema, not: { enum: others } };
}
