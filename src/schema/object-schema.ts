// The schema of the object that one plan reads or writes.
import type { Describer, JsonSchema } from '../converter/converter';
import { ID_KEY } from '../converter/repeats';
import { allowsNull, nonNullShapesOf } from '../converter/shapes';
import { DefinitionError } from '../errors/errors';
import type { ClassPlan } from '../plan/class-plan';
import { mayBeLeftOut, type FieldPlan } from '../plan/field-plan';
import { getKey, isObject, isPlainObject, setKey } from '../support/kinds';
import { mayBeDropped } from './dropped';

interface ObjectSchema extends JsonSchema {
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

/** The schema of a field's value, with its constraints and its documentation. */
export function describeField(field: FieldPlan, plan: ClassPlan, describer: Describer): JsonSchema {
  const { description, example, deprecated } = field.model.settings;
  let schema = field.converter.describe(describer);
  for (const { index, constraint } of plan.constraints) {
    if (plan.fields[index] === field) schema = constraint.describe?.(schema) ?? schema;
  }
  return {
    ...schema,
    ...(description !== undefined && { description }),
    ...(example !== undefined && { examples: [asJson(example, field)] }),
    ...(deprecated && { deprecated }),
  };
}

/** Output stays open to further keys: a subclass, a hook or a later release may add some. */
export function describeObject(plan: ClassPlan, describer: Describer): ObjectSchema {
  const isClosed = describer.direction === 'deserialize' && plan.rejectsUnknownKeys;
  const newObject = (): ObjectSchema => ({
    type: 'object',
    properties: {},
    ...(isClosed && { additionalProperties: false }),
  });
  const root = newObject();

  function add(path: readonly string[], schema: JsonSchema, required: boolean): void {
    let object = root;
    path.forEach((key, depth) => {
      if (getKey(object.properties, key) === undefined)
        setKey(object.properties, key, depth < path.length - 1 ? newObject() : schema);
      if (required && !object.required?.includes(key)) (object.required ??= []).push(key);
      object = object.properties[key] as ObjectSchema;
    });
  }

  for (const field of plan.fields) {
    const required = isRequired(field, plan);
    if (field.inlining !== undefined) {
      inline(root, field, required && !allowsNull(field.converter), describer);
      continue;
    }
    const paths = [field.path, ...field.aliases];
    const schema = isOpenTag(field, plan)
      ? describeOpenTag(field, plan, describer)
      : describeField(field, plan, describer);
    paths.forEach((path) => add(path, schema, required && paths.length === 1));
    if (required && paths.length > 1) (root.allOf ??= []).push({ anyOf: paths.map(requiring) });
  }
  if (plan.hasIdentity) add([ID_KEY], { type: 'string' }, describer.direction === 'serialize');
  return root;
}

function isOpenTag(field: FieldPlan, { tag, fields }: ClassPlan): boolean {
  return tag?.isFallback === true && field === fields[0];
}

/** The fallback class takes any tag but those of the other classes. */
function describeOpenTag(field: FieldPlan, plan: ClassPlan, describer: Describer): JsonSchema {
  const others = [...plan.tag!.classes.keys()].filter((value) => !plan.tag!.values.includes(value));
  return { ...describeField(field, plan, describer), ...(others.length > 0 && { not: { enum: others } }) };
}

/** The schema of an object that has a value at a path. */
export function requiring([key, ...rest]: readonly string[]): JsonSchema {
  return { type: 'object', required: [key], ...(rest.length > 0 && { properties: { [key]: requiring(rest) } }) };
}

function inline(
  parent: ObjectSchema,
  { converter, inlining }: FieldPlan,
  required: boolean,
  describer: Describer,
): void {
  const options: JsonSchema[] = [];
  for (const shape of nonNullShapesOf(converter)) {
    if (shape.kind === 'record') parent.additionalProperties = shape.value.describe(describer);
    if (shape.kind !== 'instance') continue;
    const { forms, variants } = shape.plan as ClassPlan;
    for (const form of forms) {
      const { additionalProperties, ...child } = describeObject(form, describer);
      if (additionalProperties) parent.additionalProperties = additionalProperties;
      // A closed class is handed the keys of its siblings too, and refuses them.
      for (const key of additionalProperties === false ? inlining!.keys : []) {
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
  const keys = [...inlining!.keys];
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
