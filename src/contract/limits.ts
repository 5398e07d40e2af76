// Whether one simple schema allows all that another does, and how to say what it allows.
import type { JsonSchema } from '../converter/converter';
import { isObject } from '../support/kinds';
import { takesType, type Option } from './options';

const PARTS = ['properties', 'required', 'additionalProperties', 'items', 'prefixItems', 'contentSchema'];

/** Keywords that limit nothing, or that lead to parts, which are compared by themselves. */
const NO_LIMITS = new Set(['type', 'const', 'description', 'examples', 'deprecated', 'title', ...PARTS]);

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

/**
 * Whether every value of a schema keeps to a limit. Where that cannot be told, as between two patterns, the answer is no.
 * A keyword that is said twice stands once under `allOf`, and it does not matter which of the two that is.
 */
function meets(schema: JsonSchema, keyword: string, limit: unknown): boolean {
  const allowsSchema = (clause: JsonSchema): boolean => allowsAllOf(clause, schema);
  if (keyword === 'allOf' && (limit as JsonSchema[]).every((clause) => isSimple(clause) && allowsSchema(clause)))
    return true;
  if (keyword === 'anyOf' && (limit as JsonSchema[]).some((clause) => isSimple(clause) && allowsSchema(clause)))
    return true;
  return [schema, ...((schema.allOf ?? []) as JsonSchema[])].some((clause) => meetsByItself(clause, keyword, limit));
}

/** Whether `allowsAllOf` sees all that a clause asks for. */
function isSimple(clause: JsonSchema): boolean {
  return isObject(clause) && !PARTS.some((keyword) => keyword in clause);
}

/** The values that a `not` refuses, if it only lists some. */
function refusedBy(not: unknown): unknown[] | undefined {
  return isObject(not) && Object.keys(not).length === 1 && Array.isArray(not.enum) ? not.enum : undefined;
}

function meetsByItself(schema: JsonSchema, keyword: string, limit: unknown): boolean {
  const own = { ...limitsMetBy(schema.const), ...schema }[keyword];
  if (typeof own === 'number' && LOWER.includes(keyword)) return own >= Number(limit);
  if (typeof own === 'number' && UPPER.includes(keyword)) return own <= Number(limit);
  if (keyword === 'propertyNames' && Object(own).enum && Object(limit).enum) {
    return (Object(own).enum as unknown[]).every((key) => Object(limit).enum.includes(key));
  }
  if (keyword === 'format' && own === 'uri' && limit === 'uri-reference') return true;
  if (keyword === 'not' && refusedBy(own) && refusedBy(limit)) {
    return refusedBy(limit)!.every((value) => refusedBy(own)!.includes(value));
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
  return takesType(wide.type, narrow.type) && limitsOf(wide).every(([keyword, limit]) => meets(narrow, keyword, limit));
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
