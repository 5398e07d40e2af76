// Adds the keys of an inlined field to the schema of its parent.
import type { Describer, JsonSchema } from '../../converter/converter';
import { nonNullShapesOf } from '../../converter/shapes';
import type { ClassPlan, FieldPlan } from '../../plan/plan';
import { formsOf } from '../../plan/traits';
import { describeObject, requiring, type ObjectSchema } from '../../schema/object-schema';
import { getKey, setKey } from '../../support/kinds';
import { variantsOf } from '../subclasses/tag';

export function describeInlined(
  parent: ObjectSchema,
  { converter, keyGroup }: FieldPlan,
  required: boolean,
  describer: Describer,
): void {
  const options: JsonSchema[] = [];
  for (const shape of nonNullShapesOf(converter)) {
    if (shape.kind === 'record') parent.additionalProperties = shape.value.describe(describer);
    if (shape.kind !== 'instance') continue;
    const variants = variantsOf(shape.plan as ClassPlan);
    for (const form of formsOf(shape.plan as ClassPlan)) {
      const { additionalProperties, ...child } = describeObject(form, describer);
      if (additionalProperties) parent.additionalProperties = additionalProperties;
      // A closed class is handed the keys of its siblings too, and refuses them.
      for (const key of additionalProperties === false ? keyGroup!.keys : []) {
        if (getKey(child.properties, key) === undefined) setKey(child.properties, key, { not: {} });
      }
      const needsTag = variants !== undefined && variants.untagged !== form;
      options.push(
        needsTag ? { ...child, required: [...new Set([variants.tag.key, ...(child.required ?? [])])] } : child,
      );
    }
  }
  if (options.length === 0) return;

  const [only] = options as ObjectSchema[];
  const keys = [...keyGroup!.keys];
  keys.forEach((key) => setKey(parent.properties, key, options.length === 1 ? only.properties[key] : {}));
  if (options.length === 1 && required) {
    if (only.required) (parent.required ??= []).push(...only.required);
    if (only.allOf) (parent.allOf ??= []).push(...only.allOf);
    return;
  }
  // Either it is all there, or none of its keys is.
  const whole = options.length === 1 ? [{ ...only, properties: {} }] : options;
  const absent = keys.length === 0 ? {} : { not: { anyOf: keys.map((key) => requiring([key])) } };
  if (options.length > 1 || only.required || only.allOf)
    (parent.allOf ??= []).push({ anyOf: required ? whole : [...whole, absent] });
}
