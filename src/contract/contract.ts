// What a lock file holds. Files of this format must keep opening, so a change here needs a new format number,
// unless it only adds a key: those that a release does not know, it passes over.
import type { Direction, JsonSchema } from '../converter/converter';

export const FORMAT = 1;

/** What comes before the name of a definition in a `$ref`. */
export const PREFIX = '#/definitions/';

export const SIDES = ['request', 'response'] as const;

export type Side = (typeof SIDES)[number];

export const DIRECTIONS: Readonly<Record<Side, Direction>> = { request: 'deserialize', response: 'serialize' };

/**
 * What every published version accepts and writes, per group. It is plain data: `classwire.lock.json` is its JSON.
 *
 * @example
 * const contract: Contract = contractOf(api);
 */
export interface Contract {
  readonly format: number;
  readonly versions: readonly VersionContract[];
}

export interface VersionContract {
  /** Null for calls that name no version. */
  readonly version: string | null;
  readonly views: readonly ViewContract[];
  readonly definitions: Readonly<Record<string, Definition>>;
}

/** The active groups, or null for the serializer's own. */
export type Groups = readonly string[] | null;

/** Each side has the schema of every export, by its name. */
export interface ViewContract extends Readonly<Record<Side, Readonly<Record<string, JsonSchema>>>> {
  readonly groups: Groups;
}

/** One class in one shape. */
export interface Definition {
  readonly class: string;
  readonly schema: JsonSchema;
  /** The key of each property in view. */
  readonly shown: Readonly<Record<string, string>>;
  /** Those of them that a condition may hide. */
  readonly conditional?: readonly string[];
  /** The key that each property out of view would have, by which it is still known under another name. */
  readonly hidden?: Readonly<Record<string, string>>;
  /** Whether a condition on the class may drop whole instances. */
  readonly guarded?: boolean;
}

/** An object with its keys in an order that depends on no locale, and on no order of declaration. */
export function sorted<Value>(entries: Iterable<readonly [string, Value]>): Record<string, Value> {
  return Object.fromEntries([...entries].sort(([a], [b]) => (a < b ? -1 : 1)));
}
