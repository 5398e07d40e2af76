// Takes a schema of either version of OpenAPI apart, and puts one together. These two have the same parts:
//
//   { description: 'Age.', type: 'number', nullable: true, minimum: 0, exclusiveMinimum: true }
//   { description: 'Age.', type: ['number', 'null'], exclusiveMinimum: 0 }
import type { JsonSchema } from '../../converter/converter';
import { mapSubschemas, rewriteKeywords } from '../../schema/targets';
import { omitUndefined } from '../../support/rules';

export type OpenApiDialect = 'openapi-3.0' | 'openapi-3.1';

export interface Parts {
  /** The keywords that refuse nothing. */
  readonly notes: JsonSchema;
  /** The others, as 3.1 spells them, without null. Subschemas stay as they were. */
  readonly value: JsonSchema;
  readonly isNullable: boolean;
}

const NOTE = /^(x-.*|title|description|examples?|default|deprecated|readOnly|writeOnly|externalDocs|xml)$/;
const BOUNDS = { exclusiveMinimum: 'minimum', exclusiveMaximum: 'maximum' };

export function pickKeywords(schema: JsonSchema, isWanted: (keyword: string) => boolean): JsonSchema {
  return Object.fromEntries(Object.entries(omitUndefined(schema)).filter(([keyword]) => isWanted(keyword)));
}

export const notesOf = (schema: JsonSchema): JsonSchema => pickKeywords(schema, (keyword) => NOTE.test(keyword));

export const withoutNotes = (schema: JsonSchema): JsonSchema => pickKeywords(schema, (keyword) => !NOTE.test(keyword));

function withNumericBounds(schema: JsonSchema): JsonSchema {
  const result = { ...schema };
  for (const [exclusive, bound] of Object.entries(BOUNDS)) {
    if (result[exclusive] === true) Object.assign(result, { [exclusive]: result[bound], [bound]: undefined });
    else if (result[exclusive] === false) result[exclusive] = undefined;
  }
  return omitUndefined(result);
}

const isOnlyNull = ({ type, enum: values }: JsonSchema): boolean =>
  type === 'null' || (Array.isArray(values) && values.length === 1 && values[0] === null);

export function partsOf(schema: JsonSchema): Parts {
  const notes = notesOf(schema);
  const { nullable, const: only, ...value } = withNumericBounds(withoutNotes(schema));
  if (only !== undefined) value.enum = [only];
  let isNullable = nullable === true;

  function dropNull(keyword: string, isNull: (member: never) => boolean): unknown[] {
    const members = value[keyword];
    if (!Array.isArray(members)) return [];
    const others = members.filter((member) => !isNull(member as never));
    isNullable ||= others.length < members.length;
    return (value[keyword] = others);
  }
  const types = dropNull('type', (type) => type === 'null');
  if (types.length === 1) value.type = types[0];
  dropNull('enum', (member) => member === null);
  const options = dropNull('anyOf', isOnlyNull) as JsonSchema[];
  if (options.length === 1) {
    const inner = partsOf({ ...options[0], ...pickKeywords(value, (keyword) => keyword !== 'anyOf') });
    return { notes: { ...inner.notes, ...notes }, value: inner.value, isNullable: isNullable || inner.isNullable };
  }

  // A reference with anything beside it is wrapped, and Nest calls a nullable one an object.
  const { allOf, type, ...rest } = value;
  const [wrapped, more] = (allOf ?? []) as JsonSchema[];
  const isReference = more === undefined && Object.keys(wrapped ?? {}).join() === '$ref' && !('$ref' in value);
  return {
    notes,
    value: isReference ? { ...(type && type !== 'object' ? { type } : {}), ...rest, ...wrapped } : value,
    isNullable,
  };
}

/** The schema of the `value` of some parts. */
export function schemaFrom(value: JsonSchema, isNullable: boolean, dialect: OpenApiDialect): JsonSchema {
  const spelt = (schema: JsonSchema): JsonSchema => rewriteKeywords(schema, dialect);
  if (!isNullable) return spelt(value);
  if (['$ref', 'allOf', 'anyOf', 'oneOf'].some((keyword) => keyword in value)) {
    const options = Object.keys(value).join() === 'anyOf' ? (value.anyOf as JsonSchema[]) : [spelt(value)];
    return { anyOf: [...options, spelt({ type: 'null' })] };
  }
  const { type, enum: values } = value;
  return spelt({
    ...value,
    ...(type !== undefined && { type: [type, 'null'].flat() }),
    ...(Array.isArray(values) && { enum: [...values, null] }),
  });
}

/** OpenAPI 3.0 ignores whatever stands beside a reference, and so do many tools for 3.1. */
export function withNotes(schema: JsonSchema, notes: JsonSchema): JsonSchema {
  if (Object.keys(notes).length === 0) return schema;
  const { $ref, ...rest } = schema;
  return {
    ...($ref === undefined ? rest : { ...rest, allOf: [{ $ref }, ...((rest.allOf as JsonSchema[]) ?? [])] }),
    ...notes,
  };
}

/** Before its release 12, Swagger writes schemas of 3.0 whatever the version of the document. */
export function asOpenApi31(schema: JsonSchema): JsonSchema {
  const { nullable, ...rest } = withNumericBounds(mapSubschemas(omitUndefined(schema), asOpenApi31));
  if (nullable !== true) return rest;
  const { notes, value } = partsOf(rest);
  return withNotes(schemaFrom(value, true, 'openapi-3.1'), notes);
}

/**
 * A constraint such as `@IsEmail` gives a choice between its format and rarer spellings. Client generators would make
 * a union type of that, so a document has the format alone.
 */
export function withPlainFormats(schema: JsonSchema): JsonSchema {
  const { anyOf, ...rest } = mapSubschemas(schema, withPlainFormats);
  const [usual, rare, more] = (anyOf ?? []) as JsonSchema[];
  const isSpellings = rest.type !== undefined && usual?.format && rare?.pattern && more === undefined;
  return isSpellings ? { ...rest, format: usual.format } : { ...rest, ...(anyOf !== undefined && { anyOf }) };
}
