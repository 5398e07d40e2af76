// Says in JSON Schema what class-validator's built-in constraints demand, where it has the words.
import type { Unchecked } from '../../converter/context';
import type { Converter, JsonSchema } from '../../converter/converter';
import { addKeywords } from '../../features/constraints/keywords';
import { convertedTypesOf, holdsOnlyPrimitives, itemsOf } from '../../features/constraints/wire-values';
import { enumEntriesOf } from '../../types/enum';
import { FORMATS } from './formats';
import type { Decoration } from './metadata';

/** The keywords for a constraint's arguments. */
type Keywords = (...constraints: Unchecked[]) => JsonSchema | false;

const isScalar = (value: unknown): boolean =>
  value === null || Number.isFinite(value) || ['string', 'boolean'].includes(typeof value);
const literally = (text: unknown): string => String(text).replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');
const kindOf = (type: string): string => (type === 'integer' ? 'number' : type);
const scalars = (values: unknown[]): unknown[] => [...new Set(values.filter(isScalar))];

/** A pattern has no flags, and is read as Unicode. */
function patternOf(given: RegExp | string, modifiers = ''): JsonSchema | false {
  const { source, flags } = typeof given === 'string' ? { source: given, flags: modifiers } : given;
  // These mean something else with the flag.
  if (!flags.includes('u') && /\\[pPu]\{|\\u[dD][89a-fA-F]|[\uD800-\uDFFF]/.test(source)) return false;
  try {
    return !/[imsvy]/.test(flags) && { pattern: new RegExp(source, 'u').source };
  } catch {
    return false;
  }
}

/** By the type of the values that they apply to. */
const KEYWORDS: Record<string, Record<string, Keywords>> = {
  string: {
    minLength: (minLength) => ({ minLength }),
    maxLength: (maxLength) => ({ maxLength }),
    isLength: (minLength, maxLength) => ({ minLength, maxLength }),
    isNotEmpty: () => ({ minLength: 1 }),
    matches: patternOf,
    contains: (text) => ({ pattern: literally(text) }),
    notContains: (text) => text !== '' && { not: { type: 'string', pattern: literally(text) } },
    isAlpha: (locale) => locale === undefined && { pattern: '^[A-Za-z]+$' },
    isAlphanumeric: (locale) => locale === undefined && { pattern: '^[0-9A-Za-z]+$' },
  },
  number: {
    min: (minimum) => ({ minimum }),
    max: (maximum) => ({ maximum }),
    isPositive: () => ({ exclusiveMinimum: 0 }),
    isNegative: () => ({ exclusiveMaximum: 0 }),
    isDivisibleBy: (multipleOf) => Number.isInteger(multipleOf) && multipleOf > 0 && { multipleOf },
    isLatitude: () => ({ minimum: -90, maximum: 90 }),
    isLongitude: () => ({ minimum: -180, maximum: 180 }),
  },
  array: {
    arrayMinSize: (minItems) => ({ minItems }),
    arrayMaxSize: (maxItems) => ({ maxItems }),
    arrayNotEmpty: () => ({ minItems: 1 }),
    arrayUnique: () => ({ uniqueItems: true }),
  },
};

/** The constraints that list values, whatever their type. */
const CHOICES: Record<string, (constraint: Unchecked) => unknown> = {
  isIn: (values) => values,
  isEnum: (entity) => (Array.isArray(entity) ? entity : enumEntriesOf(entity).map(([, value]) => value)),
  equals: (value) => [value],
};
const REFUSALS: typeof CHOICES = { isNotIn: (values) => values, notEquals: (value) => [value] };

/** @param converter That of the field, whose schema is given. */
export function describe(schema: JsonSchema, tests: readonly Decoration[], converter: Converter): JsonSchema {
  return tests.reduce(
    (described, test) => constrain(described, test, converter, test.each ? 'items' : 'value'),
    schema,
  );
}

/** @param subject What the test is about: the value, the items of the value, or a value that is such an item. */
function constrain(
  schema: JsonSchema,
  test: Decoration,
  converter: Converter,
  subject: 'value' | 'items' | 'item',
): JsonSchema {
  const types = [schema.type ?? []].flat() as string[];
  if (types.length === 0 && Array.isArray(schema.anyOf)) {
    return { ...schema, anyOf: schema.anyOf.map((member: JsonSchema) => constrain(member, test, converter, subject)) };
  }
  if (schema.type === 'null' || '$ref' in schema || 'contentSchema' in schema) return schema;

  const collection = (['array', 'object'] as const).find((type) => types.includes(type));
  if (subject === 'items' && collection !== undefined) {
    const [keyword, items] = [
      collection === 'array' ? 'items' : 'additionalProperties',
      itemsOf(converter, collection),
    ];
    if (items === undefined || typeof schema[keyword] !== 'object') return schema;
    return { ...schema, [keyword]: constrain(schema[keyword] as JsonSchema, test, items, 'item') };
  }
  const converted = convertedTypesOf(converter);
  if (types.length === 0 ? converted.length > 0 : types.some((type) => converted.includes(kindOf(type)))) return schema;
  if (subject === 'items' && types.length === 0) return { ...schema, items: constrain({}, test, converter, 'item') };
  if (test.name === 'arrayUnique' && !holdsOnlyPrimitives(converter)) return schema;
  // A schema without a type takes null, which `@IsOptional` lets pass.
  return withKeywords(schema, test, types, subject !== 'item' && (types.includes('null') || types.length === 0));
}

function withKeywords(
  schema: JsonSchema,
  { name = '', constraints = [] }: Decoration,
  types: readonly string[],
  takesNull: boolean,
): JsonSchema {
  if (name === 'isInt' && types.includes('number')) {
    return { ...schema, type: types.length === 1 ? 'integer' : types.with(types.indexOf('number'), 'integer') };
  }
  const listed = (values: unknown): unknown[] => (Array.isArray(values) ? scalars(values) : []);
  const allowed = listed(CHOICES[name]?.(constraints[0]));
  if (allowed.length > 0) return addKeywords(schema, { enum: takesNull ? scalars([...allowed, null]) : allowed });
  const refused = listed(REFUSALS[name]?.(constraints[0])).filter((value) => value !== null || !takesNull);
  if (refused.length > 0) return addKeywords(schema, { not: { enum: refused } });

  const found = types.includes('string') && FORMATS[name]?.(...constraints);
  if (found) {
    const [{ format, unless }, { type }] = [found, schema];
    return addKeywords(
      schema,
      unless === undefined
        ? { format }
        : {
            anyOf: [
              { type, format },
              { type, pattern: unless },
            ],
          },
    );
  }
  const keywords = types.map((type) => KEYWORDS[kindOf(type)]?.[name]).find(Boolean);
  return addKeywords(schema, keywords?.(...constraints) || {});
}
