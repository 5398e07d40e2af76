// Whether one simple schema allows all that another does, and how to say what it allows.
import type { JsonSchema } from '../converter/converter';
import type { Option } from './options';

/** Keywords that limit nothing, or that lead to parts, which are compared by themselves. */
const NO_LIMITS = new Set([
  ...['type', 'const', 'description', 'examples', 'deprecated', 'title'],
  ...['properties', 'required', 'additionalProperties', 'items', 'prefixItems', 'contentSchema'],
]);

const LOWER = ['minimum', 'exclusiveMinimum', 'minLength', 'minItems', 'minProperties'];
const UPPER = ['maximum', 'exclusiveMaximum', 'maxLength', 'maxItems', 'maxProperties'];

function limitsOf(schema: JsonSchema): [string, unknown][] {
  const isPart = (keyword: string): boolean => keyword === 'allOf' && schema.type === 'object';
  return Object.entries(schema).filter(([keyword]) => !NO_LIMITS.has(keyword) && !isPart(keyword));
}

/** The limits that a single value meets most narrowly. */
function limitsMetBy(value: unknown): JsonSchema {
  if (typeof value === 'number') return { minimum: value, maximum: value };
  return typeof value === 'string' ? { minLength: [...value].length, maxLength: [...value].length } : {};
}

/** Where that cannot be told, as between two patterns, the answer is no. */
function meets(schema: JsonSchema, keyword: string, limit: unknown): boolean {
  const own = { ...limitsMetBy(schema.const), ...schema }[keyword];
  if (typeof own === 'number' && LOWER.includes(keyword)) return own >= Number(limit);
  if (typeof own === 'number' && UPPER.includes(keyword)) return own <= Number(limit);
  if (keyword === 'propertyNames' && Object(own).enum && Object(limit).enum) {
    return (Object(own).enum as unknown[]).every((key) => Object(limit).enum.includes(key));
  }
  return JSON.stringify(own) === JSON.stringify(limit);
}

/** Whether this is the option that an inlined class is absent. It lists the class's keys, which are compared apart. */
function isAbsence(schema: JsonSchema): boolean {
  return Object.keys(schema).join() === 'not' && 'anyOf' in Object(schema.not);
}

/** Whether `wide` allows every value of `narrow`, leaving their parts aside. */
export function allowsAllOf(wide: JsonSchema, narrow: JsonSchema): boolean {
  if (isAbsence(wide)) return isAbsence(narrow);
  if ('const' in wide) return wide.const === narrow.const;
  const isSameType = [undefined, narrow.type, narrow.type === 'integer' && 'number'].includes(wide.type as string);
  return isSameType && limitsOf(wide).every(([keyword, limit]) => meets(narrow, keyword, limit));
}

const NOUNS = new Map<unknown, string>([
  [undefined, 'any value'],
  ['array', 'a list'],
  ['integer', 'an integer'],
  ['object', 'an object'],
]);

/** `a string (format "date")`, `"paid"`, `Customer`. */
export function phraseOf({ schema, definition }: Option): string {
  if ('const' in schema) return JSON.stringify(schema.const);
  if (isAbsence(schema)) return 'without its inlined keys';
  const noun = (schema.type === 'object' && definition?.class) || (NOUNS.get(schema.type) ?? `a ${schema.type}`);
  // The range of every `t.int` is not worth reading.
  const limits = limitsOf(schema)
    .filter(([, limit]) => Math.abs(Number(limit)) !== Number.MAX_SAFE_INTEGER)
    .map(([keyword, limit]) => `${keyword} ${JSON.stringify(limit)}`);
  return limits.length === 0 ? noun : `${noun} (${limits.join(', ')})`;
}
