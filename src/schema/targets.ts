// Rewrites a schema of draft 2020-12 for each target.
import type { JsonSchema } from '../converter/converter';
import { isObject, mapValues } from '../support/kinds';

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

/** There is one place for a bound, so the tighter of two takes it. */
const exclusiveAsFlags: SchemaRewrite = ({ exclusiveMinimum: above, exclusiveMaximum: below, ...rest }) => ({
  ...rest,
  ...(Number(above) >= Number(rest.minimum ?? -Infinity) && { minimum: above, exclusiveMinimum: true }),
  ...(Number(below) <= Number(rest.maximum ?? Infinity) && { maximum: below, exclusiveMaximum: true }),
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

/** A schema with each of the schemas directly inside it changed. */
export function mapSubschemas(schema: JsonSchema, change: SchemaRewrite): JsonSchema {
  const convert = (each: unknown): unknown => (isObject(each) ? change(each) : each);
  return mapValues(schema, (value, keyword) => {
    if (SUBSCHEMAS.includes(keyword)) return convert(value);
    if (SUBSCHEMA_LISTS.includes(keyword)) return (value as unknown[] | undefined)?.map(convert);
    return keyword === 'properties' && isObject(value) ? mapValues(value, convert) : value;
  });
}

/** A schema with its own keywords in another dialect. The schemas inside it stay as they are. */
export function rewriteKeywords(schema: JsonSchema, dialect: Dialect): JsonSchema {
  return REWRITES[dialect].reduce((result, rewrite) => rewrite(result), schema);
}

/** A copy of a schema in another dialect. It shares nothing with the original. */
export function inDialect(schema: JsonSchema, dialect: Dialect): JsonSchema {
  const rewrite: SchemaRewrite = (each) => rewriteKeywords(mapSubschemas(each, rewrite), dialect);
  return rewrite(JSON.parse(JSON.stringify(schema)));
}
