// Says in JSON Schema what class-validator's built-in constraints demand, where it has the words.
import type { Unchecked } from '../../converter/context';
import type { JsonSchema } from '../../converter/converter';
import { enumEntriesOf } from '../../types/enum';
import type { Decoration } from './metadata';

/** The keywords for a constraint's arguments. */
type Keywords = (...constraints: Unchecked[]) => JsonSchema | false;

const isScalar = (value: unknown): boolean => value === null || ['string', 'number', 'boolean'].includes(typeof value);
const literally = (text: string): string => text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');
const scalars = (values: unknown[]): unknown[] => [...new Set(values.filter(isScalar))];

/** A pattern has no flags, and is read as Unicode. */
function patternOf(given: RegExp | string, modifiers = ''): JsonSchema | false {
  const { source, flags } = typeof given === 'string' ? { source: given, flags: modifiers } : given;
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
    isLength: (minLength, maxLength) => ({ minLength, ...(maxLength !== undefined && { maxLength }) }),
    isNotEmpty: () => ({ minLength: 1 }),
    matches: patternOf,
    contains: (text) => ({ pattern: literally(text) }),
    notContains: (text) => ({ not: { type: 'string', pattern: literally(text) } }),
    isEmail: (options) => !options?.allow_display_name && !options?.require_display_name && { format: 'email' },
    isUrl: (options) => ({ format: options?.require_protocol ? 'uri' : 'uri-reference' }),
    isUuid: () => ({ format: 'uuid' }),
    isFqdn: () => ({ format: 'hostname' }),
    isIp: (version) => version !== undefined && { format: `ipv${version}` },
    isRFC3339: () => ({ format: 'date-time' }),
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
    arrayUnique: (identify) => identify === undefined && { uniqueItems: true },
  },
};

/** The constraints that list values, whatever their type. */
const CHOICES: Record<string, (constraint: Unchecked) => unknown> = {
  isIn: (values) => values,
  isEnum: (entity) => (Array.isArray(entity) ? entity : enumEntriesOf(entity).map(([, value]) => value)),
  equals: (value) => [value],
};
const REFUSALS: typeof CHOICES = { isNotIn: (values) => values, notEquals: (value) => [value] };

export function describe(schema: JsonSchema, tests: readonly Decoration[]): JsonSchema {
  return tests.reduce((described, test) => constrain(described, test, test.each ? 'items' : 'value'), schema);
}

/** @param subject What the test is about: the value, the items of the value, or a value that is such an item. */
function constrain(schema: JsonSchema, test: Decoration, subject: 'value' | 'items' | 'item'): JsonSchema {
  const each = subject === 'items';
  const { name = '', constraints = [] } = test;
  const types = [schema.type ?? []].flat() as string[];
  if (Array.isArray(schema.anyOf)) {
    return { ...schema, anyOf: schema.anyOf.map((member: JsonSchema) => constrain(member, test, subject)) };
  }
  if (schema.type === 'null') return schema;
  const inner = each && ['items', 'additionalProperties'].find((keyword) => typeof schema[keyword] === 'object');
  if (inner) return { ...schema, [inner]: constrain(schema[inner] as JsonSchema, test, 'item') };
  if (each && types.length === 0) return { ...schema, items: constrain({}, test, 'item') };

  if (name === 'isInt' && types.includes('number')) {
    return { ...schema, type: types.length === 1 ? 'integer' : types.with(types.indexOf('number'), 'integer') };
  }
  const [allowed, refused] = [CHOICES[name]?.(constraints[0]), REFUSALS[name]?.(constraints[0])];
  // A schema without a type takes null, which `@IsOptional` lets pass.
  const empty = subject === 'value' && (types.includes('null') || types.length === 0) ? [null] : [];
  if (Array.isArray(allowed) && scalars(allowed).length > 0)
    return add(schema, { enum: scalars([...allowed, ...empty]) });
  if (Array.isArray(refused) && scalars(refused).length > 0) return add(schema, { not: { enum: scalars(refused) } });
  const keywords = types.map((type) => KEYWORDS[type === 'integer' ? 'number' : type]?.[name]).find(Boolean);
  return add(schema, keywords?.(...constraints) || {});
}

/** Of two bounds the tighter one stays. Any other keyword that is there already is said again beside it. */
function add(schema: JsonSchema, keywords: JsonSchema): JsonSchema {
  const result = { ...schema };
  for (const [keyword, value] of Object.entries(keywords)) {
    const known = result[keyword];
    if (known === undefined) result[keyword] = value;
    else if (/min/i.test(keyword)) result[keyword] = Math.max(known as number, value as number);
    else if (/max/i.test(keyword)) result[keyword] = Math.min(known as number, value as number);
    else if (known !== value) result.allOf = [...((result.allOf as JsonSchema[]) ?? []), { [keyword]: value }];
  }
  return result;
}
