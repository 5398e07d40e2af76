// Adds the JSON Schema of another library to that of a type. That library describes the value that was read, so its
// keywords are taken only as far as the value is the same on the wire:
//
//   t.schema([String], z.array(z.email()).min(1))                  minItems, and a format for the items
//   t.schema(t.delimited(String), z.array(z.email()).min(1))       nothing, since a string is sent
import type { Converter, JsonSchema } from '../../converter/converter';
import { nonNullShapesOf } from '../../converter/shapes';
import type { FieldPlan } from '../../plan/plan';
import { formsBehind } from '../../plan/traits';
import { getKey, isObject, type PlainObject, setKey } from '../../support/kinds';
import { omitUndefined } from '../../support/rules';
import { addKeywords } from './keywords';
import { convertedTypesOf } from './wire-values';

const OF_SCALARS = /^(?:(?:exclusiveM|m)(?:in|ax)imum|(?:min|max)Length|multipleOf|pattern|format|enum|const)$/;
const OF_LISTS = /^(?:min|max)Items$/;

export function fieldsOf(converter: Converter): FieldPlan[] {
  return formsBehind(converter).flatMap(({ fields }) => fields);
}

/** The converter of an item or an entry. */
export function partAt(converter: Converter, step: string | number): Converter | undefined {
  const [shape] = nonNullShapesOf(converter);
  if (shape?.kind === 'tuple') return shape.items[step as number];
  return shape?.kind === 'list' ? shape.item : shape?.kind === 'record' ? shape.value : undefined;
}

export function narrowedBy(own: JsonSchema, given: unknown, converter: Converter): JsonSchema {
  if (!isObject(given) || own.type === 'null') return own;
  // Either library spells "or null" as a choice.
  const choices = (given.anyOf as JsonSchema[] | undefined)?.filter(({ type }) => type !== 'null');
  if (choices?.length === 1) return narrowedBy(own, choices[0], converter);
  if (own.type === undefined && Array.isArray(own.anyOf)) {
    return { ...own, anyOf: own.anyOf.map((member: JsonSchema) => narrowedBy(member, given, converter)) };
  }

  const types = [own.type ?? []].flat();
  const picked = (names: RegExp): JsonSchema =>
    Object.fromEntries(Object.entries(given).filter(([name]) => names.test(name)));
  const [shape, other] = nonNullShapesOf(converter);
  if (shape?.kind === 'instance' && other === undefined) return withProperties(own, given, converter);
  const converted = convertedTypesOf(converter);
  if (types.includes('array') && shape?.kind === 'list' && !converted.includes('array')) {
    return {
      ...addKeywords(own, picked(OF_LISTS)),
      items: narrowedBy(own.items as JsonSchema, given.items, shape.item),
    };
  }
  if (shape?.kind === 'record' && isObject(own.additionalProperties) && converter.owns({})) {
    return {
      ...own,
      additionalProperties: narrowedBy(own.additionalProperties, given.additionalProperties, shape.value),
    };
  }
  if (converted.length > 0 || '$ref' in own) return own;

  const keywords = picked(OF_SCALARS);
  const values = 'const' in keywords ? [keywords.const] : keywords.enum;
  if (Array.isArray(values) && types.includes('null'))
    Object.assign(keywords, { const: undefined, enum: [...new Set([...values, null])] });
  const asInteger = (type: unknown): unknown => (type === 'number' && given.type === 'integer' ? 'integer' : type);
  const typed =
    own.type === undefined ? own : { ...own, type: types.length === 1 ? asInteger(own.type) : types.map(asInteger) };
  const parts = (given.allOf as unknown[] | undefined) ?? [];
  return parts.reduce<JsonSchema>(
    (all, part) => narrowedBy(all, part, converter),
    addKeywords(typed, omitUndefined(keywords)),
  );
}

/** A class is described by a reference, beside which only the further keywords stand. */
function withProperties(own: JsonSchema, given: JsonSchema, converter: Converter): JsonSchema {
  const properties: PlainObject = { ...(own.properties as PlainObject | undefined) };
  for (const { key, model, converter: inner } of fieldsOf(converter)) {
    const theirs = isObject(given.properties) ? getKey(given.properties, model.property) : undefined;
    if (key === undefined || theirs === undefined) continue;
    const narrowed = narrowedBy((getKey(properties, key) ?? {}) as JsonSchema, theirs, inner);
    if (Object.keys(narrowed).length > 0) setKey(properties, key, narrowed);
  }
  return Object.keys(properties).length === 0 ? own : { ...own, properties };
}
