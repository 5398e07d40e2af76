// The schema of the object that one plan reads or writes.
import type { Describer, JsonSchema } from '../converter/converter';
import { DefinitionError } from '../errors/errors';
import { wrapped } from '../plan/feature';
import { mayBeLeftOut } from '../plan/field-plan';
import type { ClassPlan, FieldPlan } from '../plan/plan';
import { rejectsUnknownKeys } from '../plan/traits';
import { getKey, isObject, isPlainObject, setKey } from '../support/kinds';
import { mayBeDropped } from './dropped';

export interface ObjectSchema extends JsonSchema {
  type: 'object';
  properties: Record<string, JsonSchema>;
  required?: string[];
  allOf?: JsonSchema[];
  additionalProperties?: JsonSchema | false;
}

export function isRequired(field: FieldPlan, plan: ClassPlan): boolean {
  if (plan.model.direction === 'deserialize') {
    return field.presence === 'required' && field.when === undefined && field.model.initial !== 'some';
  }
  return !mayBeLeftOut(field) && !mayBeDropped(field.converter);
}

/** An example is published in every view, so an instance in it would show its hidden fields. */
function asJson(example: unknown, { model }: FieldPlan): unknown {
  const text = JSON.stringify(example, (_, value: unknown) => {
    if (typeof value === 'function' || (isObject(value) && !isPlainObject(value))) {
      throw new DefinitionError(`${model.label} has an example that is not plain data. Write it as it is on the wire.`);
    }
    return typeof value === 'bigint' ? String(value) : value;
  });
  return JSON.parse(text);
}

/** The schema of a field's value, with what the features add and its documentation. */
export function describeField(field: FieldPlan, plan: ClassPlan, describer: Describer): JsonSchema {
  const { description, example, deprecated } = field.model.settings;
  const schema = plan.planner.features.reduce(
    (inner, { wrapFieldSchema }) => wrapFieldSchema?.(inner, plan, field) ?? inner,
    field.converter.describe(describer),
  );
  return {
    ...schema,
    ...(description !== undefined && { description }),
    ...(example !== undefined && { examples: [asJson(example, field)] }),
    ...(deprecated && { deprecated }),
  };
}

/** Output stays open to further keys: a subclass, a hook or a later release may add some. */
export function describeObject(plan: ClassPlan, describer: Describer): ObjectSchema {
  const isClosed = describer.direction === 'deserialize' && rejectsUnknownKeys(plan);
  const root = newObject(isClosed);
  for (const field of plan.fields) {
    const required = isRequired(field, plan);
    if (field.keyGroup !== undefined) {
      field.keyGroup.describe(root, required, describer);
      continue;
    }
    const paths = [field.path, ...field.aliases];
    const schema = describeField(field, plan, describer);
    paths.forEach((path) => addProperty(root, path, schema, required && paths.length === 1, isClosed));
    if (required && paths.length > 1) (root.allOf ??= []).push({ anyOf: paths.map(requiring) });
  }
  return wrapped<JsonSchema>(root, plan, ({ wrapObjectSchema }) => wrapObjectSchema) as ObjectSchema;
}

function newObject(isClosed: boolean): ObjectSchema {
  return { type: 'object', properties: {}, ...(isClosed && { additionalProperties: false }) };
}

/** @param isClosed Whether the objects on the way to a nested key refuse other keys. */
export function addProperty(
  root: ObjectSchema,
  path: readonly string[],
  schema: JsonSchema,
  required: boolean,
  isClosed = false,
): void {
  let object = root;
  path.forEach((key, depth) => {
    if (getKey(object.properties, key) === undefined) {
      setKey(object.properties, key, depth < path.length - 1 ? newObject(isClosed) : schema);
    }
    if (required && !object.required?.includes(key)) (object.required ??= []).push(key);
    object = object.properties[key] as ObjectSchema;
  });
}

/** The schema of an object that has a value at a path. */
export function requiring([key, ...rest]: readonly string[]): JsonSchema {
  return { type: 'object', required: [key], ...(rest.length > 0 && { properties: { [key]: requiring(rest) } }) };
}
