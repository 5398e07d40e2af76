// Rewrites a schema of draft 2020-12 for each target.
import type { JsonSchema } from '../converter/converter';
import { mapValues, type PlainObject } from '../support/kinds';

/** The dialect of a schema. */
export type SchemaTarget = 'draft-2020-12' | 'draft-07' | 'openapi-3.0';

/** OpenAPI 3.1 is draft 2020-12 with one more keyword. It has no place for definitions of its own, so only whole documents use it. */
export type Dialect = SchemaTarget | 'openapi-3.1';

type SchemaRewrite = (schema: JsonSchema) => JsonSchema;

const SUBSCHEMAS = ['items', 'additionalProperties', 'propertyNames', 'not', 'contentSchema', 'contains'];
const SUBSCHEMA_LISTS = ['anyOf', 'oneOf', 'allOf', 'prefixItems'];

const without =
  (...keywords: string[]): SchemaRewrite =>
  (schema) =>
    Object.fromEntries(Object.entries(schema).filter(([keyword]) => !keywords.includes(keyword)));

/** Older drafts ignore whatever stands beside a reference. */
const isolateReference: SchemaRewrite = ({ $ref, ...rest }) => {
  if ($ref === undefined) return rest;
  return Object.keys(rest).length === 0
    ? { $ref }
    : { ...rest, allOf: [{ $ref }, ...((rest.allOf as JsonSchema[]) ?? [])] };
};

const tupleAsItems: SchemaRewrite = ({ prefixItems, ...rest }) =>
  prefixItems ? { ...rest, items: prefixItems } : rest;

const tupleAsChoice: SchemaRewrite = ({ prefixItems, ...rest }) => {
  if (rest.type !== 'array' && !`${rest.type}`.includes('array')) return rest;
  return { items: prefixItems ? { anyOf: prefixItems } : {}, ...rest };
};

const constAsEnum: SchemaRewrite = (schema) =>
  'const' in schema ? { ...without('const')(schema), enum: [schema.const] } : schema;

const oneExample: SchemaRewrite = ({ examples, ...rest }) =>
  Array.isArray(examples) ? { ...rest, example: examples[0] } : rest;

const base64AsFormat: SchemaRewrite = ({ contentEncoding, ...rest }) =>
  contentEncoding === 'base64' ? { ...rest, format: 'byte' } : rest;

const exclusiveAsFlags: SchemaRewrite = ({ exclusiveMinimum, exclusiveMaximum, ...rest }) => ({
  ...rest,
  ...(exclusiveMinimum !== undefined && { minimum: exclusiveMinimum, exclusiveMinimum: true }),
  ...(exclusiveMaximum !== undefined && { maximum: exclusiveMaximum, exclusiveMaximum: true }),
});

/** `nullable` counts only beside a `type`, so null alone is a nullable string that can be nothing else. */
const nullAsFlag: SchemaRewrite = (schema) => {
  if (schema.type === 'null') return { ...schema, type: 'string', nullable: true, enum: [null] };
  if (!Array.isArray(schema.type)) return schema;
  return { ...schema, type: schema.type.find((type) => type !== 'null'), nullable: true };
};

const REWRITES: Record<Dialect, readonly SchemaRewrite[]> = {
  'openapi-3.1': [],
  'draft-2020-12': [without('discriminator')],
  'draft-07': [without('discriminator', 'contentSchema'), isolateReference, tupleAsItems],
  'openapi-3.0': [
    without('contentSchema', 'contentMediaType', 'propertyNames', 'contains'),
    isolateReference,
    tupleAsChoice,
    constAsEnum,
    oneExample,
    base64AsFormat,
    exclusiveAsFlags,
    nullAsFlag,
  ],
};

/** A copy of a schema in another dialect. It shares nothing with the original. */
export function inDialect(schema: JsonSchema, dialect: Dialect): JsonSchema {
  const convert = (each: unknown): unknown =>
    typeof each === 'object' ? inDialect(each as JsonSchema, dialect) : each;
  const copy = Object.entries(schema).map(([keyword, value]) => {
    if (SUBSCHEMAS.includes(keyword)) return [keyword, convert(value)];
    if (SUBSCHEMA_LISTS.includes(keyword)) return [keyword, (value as unknown[]).map(convert)];
    if (keyword !== 'properties') return [keyword, JSON.parse(JSON.stringify(value))];
    return [keyword, mapValues(value as PlainObject, (each) => convert(each))];
  });
  return REWRITES[dialect].reduce((result, rewrite) => rewrite(result), Object.fromEntries(copy) as JsonSchema);
}
