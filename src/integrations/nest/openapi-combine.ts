// Joins classwire's schema of a value and Nest's, so that neither loses what the other does not contradict.
//
//   @ApiProperty({ maximum: 30, default: 5 }) @IsInt() @Min(1) size: number;
//
//   classwire   { type: 'integer', minimum: 1 }
//   Nest        { type: 'number', maximum: 30, default: 5 }
//   together    { type: 'integer', minimum: 1, maximum: 30, default: 5 }
import { isDeepStrictEqual } from 'node:util';
import type { JsonSchema } from '../../converter/converter';
import { isObject } from '../../support/kinds';
import { omitUndefined } from '../../support/rules';
import {
  partsOf,
  pickKeywords,
  schemaFrom,
  withNotes,
  withoutNotes,
  type OpenApiDialect,
  type Parts,
} from './openapi-parts';
import { OWN_PREFIX, refsIn, type Schemas } from './openapi-refs';

/**
 * How well classwire knows what is on the wire.
 *
 * - `declared`: its own decorators give the type. Nest's schema may only add to it.
 * - `checked`: other decorators imply a type, which input must have. Nest's schema may also choose among its options.
 * - `transformed`: that type is tested after a transform, so only Nest's schema can tell what was sent.
 * - `unchecked`: the member is written by its value, whatever its type says.
 */
export type Certainty = 'declared' | 'checked' | 'transformed' | 'unchecked';

export interface Combining {
  readonly certainty: Certainty;
  readonly dialect: OpenApiDialect;
  /** The schema of Nest's that a reference leads to, if `enumName` made it. */
  enumAt(ref: unknown): JsonSchema | undefined;
}

const CHOICE = 'choice';

export function combine(own: JsonSchema, stated: JsonSchema, how: Combining): JsonSchema {
  const [mine, theirs] = [partsOf(own), partsOf(stated)];
  const agreed = merge(mine.value, theirs.value, how);
  const yields = how.certainty === 'transformed' || (how.certainty === 'unchecked' && refsIn(own).length === 0);
  const value = agreed ?? (yields ? theirs.value : mine.value);

  const isOverruled = agreed === undefined && !yields;
  const isNullable = agreed === undefined ? (yields ? theirs : mine).isNullable : takesNull(mine, theirs, how);

  // Where one of the two says it all, its spelling stays. But `nullable` does not add null to an enum.
  const whole = [theirs, mine].find(
    (parts) =>
      parts.isNullable === isNullable && !(isNullable && 'enum' in value) && isDeepStrictEqual(parts.value, value),
  );
  const schema = whole ? withoutNotes(whole === mine ? own : stated) : schemaFrom(value, isNullable, how.dialect);

  const values = value.enum as unknown[] | undefined;
  const isStale = (keyword: string): boolean =>
    (keyword === 'default' && (isOverruled || values?.includes(theirs.notes.default ?? values[0]) === false)) ||
    (keyword.startsWith('x-enum') && !isDeepStrictEqual(values, theirs.value.enum)) ||
    (keyword === 'example' && 'examples' in mine.notes);
  return withNotes(schema, { ...pickKeywords(theirs.notes, (keyword) => !isStale(keyword)), ...mine.notes });
}

function takesNull(mine: Parts, theirs: Parts, how: Combining): boolean {
  if (how.certainty === 'unchecked' || kindOf(mine.value, how) === undefined) return theirs.isNullable;
  // To allow null beside a reference takes a choice, which would cost generated clients the name of the type.
  const { $ref } = theirs.value;
  const keepsName = $ref !== undefined && (how.certainty !== 'declared' || how.enumAt($ref) !== undefined);
  if (keepsName && !theirs.isNullable) return false;
  return mine.isNullable || (how.certainty === 'transformed' && theirs.isNullable);
}

/** The JSON type of the values, with `number` for integers too. Undefined if the schema leaves that open. */
function kindOf(value: JsonSchema, how: Combining): string | undefined {
  const { type, $ref, enum: values } = how.enumAt(value.$ref) ?? value;
  if (typeof type === 'string') return type === 'integer' ? 'number' : type;
  if ($ref !== undefined) return 'object';
  if (type !== undefined || ['anyOf', 'oneOf', 'allOf'].some((keyword) => keyword in value)) return CHOICE;
  const kinds = new Set((values as unknown[] | undefined)?.map((member) => typeof member));
  return kinds.size > 1 ? CHOICE : [...kinds][0];
}

/** Undefined if the two contradict each other. */
function merge(mine: JsonSchema, stated: JsonSchema, how: Combining): JsonSchema | undefined {
  const myKind = kindOf(mine, how);
  if (myKind === undefined) return fill(mine, stated, how);
  // The compiler emits `Object` for every union, `string | null` included, and Nest believes it.
  const isVague =
    stated.type === 'object' && !['properties', 'additionalProperties', 'allOf'].some((it) => it in stated);
  const theirs = isVague ? pickKeywords(stated, (keyword) => keyword !== 'type') : stated;
  const theirKind = kindOf(theirs, how);
  if (theirKind === undefined) return fill(mine, theirs, how);

  if (myKind === CHOICE) return mergeChoice(mine, theirs, theirKind, how);
  if (theirKind !== CHOICE && theirKind !== myKind) return undefined;
  if (mine.$ref !== undefined) return mergeClass(mine, theirs, how);
  const named = how.enumAt(theirs.$ref)?.enum as unknown[] | undefined;
  return named === undefined ? fill(mine, theirs, how) : mergeNamedEnum(mine, theirs, named);
}

function mergeChoice(mine: JsonSchema, theirs: JsonSchema, theirKind: string, how: Combining): JsonSchema | undefined {
  if (!Array.isArray(mine.anyOf)) return 'enum' in mine && theirKind !== 'object' ? fill(mine, theirs, how) : mine;
  const isDeclared = how.certainty === 'declared';
  if (theirKind === CHOICE) return isDeclared ? mine : theirs;
  const options = mine.anyOf as JsonSchema[];
  const fitting = options.filter((option) => kindOf(partsOf(option).value, how) === theirKind);
  if (fitting.length !== 1) return fitting.length === 0 ? undefined : mine;
  const merged = merge(partsOf(fitting[0]).value, theirs, how);
  if (!isDeclared || merged === undefined) return merged;
  return {
    ...mine,
    anyOf: options.map((option) => (option === fitting[0] ? schemaFrom(merged, false, how.dialect) : option)),
  };
}

/** Nest's schema may be of another class, or written by hand. Then a value must fit both. */
function mergeClass(mine: JsonSchema, theirs: JsonSchema, how: Combining): JsonSchema {
  if (theirs.$ref === mine.$ref) return { ...theirs, ...mine };
  if (how.certainty === 'declared') return mine;
  if (refsIn(theirs).some((ref) => ref.startsWith(OWN_PREFIX) && (ref === mine.$ref || how.certainty === 'unchecked')))
    return theirs;
  return { ...theirs, allOf: [...((theirs.allOf as JsonSchema[]) ?? []), mine] };
}

function mergeNamedEnum(mine: JsonSchema, theirs: JsonSchema, named: readonly unknown[]): JsonSchema | undefined {
  const { type, enum: allowed = named, ...rest } = mine;
  const common = named.filter((member) => (allowed as unknown[]).includes(member));
  if (common.length === 0) return undefined;
  return { ...theirs, ...rest, ...(common.length < named.length && { type, enum: common }) };
}

/** The keywords of both. Undefined if no value is in both their lists. */
function fill(mine: JsonSchema, theirs: JsonSchema, how: Combining): JsonSchema | undefined {
  const both = { ...theirs, ...mine };
  for (const [keyword, stated] of Object.entries(theirs)) {
    if (keyword in mine) both[keyword] = joinKeyword(keyword, mine[keyword], stated, how);
  }
  if ((both.enum as unknown[] | undefined)?.length === 0) return undefined;
  if (mine.pattern !== undefined && both.pattern !== mine.pattern) {
    both.allOf = [...((both.allOf as JsonSchema[]) ?? []), { pattern: mine.pattern }];
  }
  if ('prefixItems' in mine) both.items = mine.items;
  // Nest says `date-time` of every `Date`. classwire reads further spellings, and a declared type may write another.
  if (theirs.format === 'date-time' && ['format', 'pattern', 'anyOf'].some((keyword) => keyword in mine)) {
    if (how.certainty === 'declared') both.format = mine.format;
    else if (mine.type === 'string') both.anyOf = undefined;
  }
  return omitUndefined(both);
}

function joinKeyword(keyword: string, mine: unknown, theirs: unknown, how: Combining): unknown {
  if (/^(min|exclusiveMin)/.test(keyword)) return Math.max(mine as number, theirs as number);
  if (/^(max|exclusiveMax)/.test(keyword)) return Math.min(mine as number, theirs as number);
  if (keyword === 'type') return theirs === 'integer' && mine === 'number' ? theirs : mine;
  if (keyword === 'format' || keyword === 'pattern') return theirs;
  if (Array.isArray(mine) && Array.isArray(theirs)) {
    if (keyword === 'enum') return theirs.filter((member) => mine.includes(member));
    return keyword === 'required' || keyword === 'allOf' ? [...new Set([...theirs, ...mine])] : mine;
  }
  if (!isObject(mine) || !isObject(theirs)) return mine;
  if (keyword === 'properties') {
    const [own, stated] = [mine as Schemas, theirs as Schemas];
    const shared = Object.keys(own).filter((key) => Object.hasOwn(stated, key));
    return {
      ...stated,
      ...own,
      ...Object.fromEntries(shared.map((key) => [key, combine(own[key], stated[key], how)])),
    };
  }
  // Nest takes the items of any list for strings, unless it is told otherwise.
  const isAssumed = keyword === 'items' && isDeepStrictEqual(theirs, { type: 'string' }) && 'type' in mine;
  return isAssumed || !['items', 'additionalProperties'].includes(keyword) ? mine : combine(mine, theirs, how);
}
