// What a lock file holds. Files of this format must keep opening, so a change here needs a new format number,
// unless it only adds a key: those that a release does not know, it passes over.
import type { Direction, JsonSchema } from '../converter/converter';

export const FORMAT = 1;

/** What comes before the name of a definition in a `$ref`. */
export const PREFIX = '#/definitions/';

export const SIDES = ['request', 'response'] as const;

/** The side of an API: what it reads (`'request'`) or what it writes (`'response'`). */
export type Side = (typeof SIDES)[number];

export const DIRECTIONS: Readonly<Record<Side, Direction>> = { request: 'deserialize', response: 'serialize' };

/**
 * What each published version of an API accepts and writes, for each group. A contract is plain data, and
 * `classwire.lock.json` holds it as JSON.
 *
 * @example
 * const contract: Contract = contractOf(api);
 */
export interface Contract {
  /** The number of the lock file's format. A release of classwire refuses a format that is newer than its own. */
  readonly format: number;
  /** The contract of each locked version. */
  readonly versions: readonly VersionContract[];
}

/** What one version of an API accepts and writes. */
export interface VersionContract {
  /** The name of the version, or null for calls without a version. */
  readonly version: string | null;
  /** The schemas of requests and responses, for each combination of groups that is locked. */
  readonly views: readonly ViewContract[];
  /** The classes that the schemas in `views` refer to, by the name in their `$ref`. */
  readonly definitions: Readonly<Record<string, Definition>>;
}

/** A combination of groups, or null for the serializer's default groups. */
export type Groups = readonly string[] | null;

/** The schemas of one view. `request` and `response` each hold the schema of every export, by the export's name. */
export interface ViewContract extends Readonly<Record<Side, Readonly<Record<string, JsonSchema>>>> {
  /** The groups that select the view, or null for the serializer's default groups. */
  readonly groups: Groups;
}

/** A class as one view reads or writes it. */
export interface Definition {
  /** The name that the class has in schemas. */
  readonly class: string;
  /** The JSON Schema of the class in this view. */
  readonly schema: JsonSchema;
  /** The key of each property that is in view, by property name. */
  readonly shown: Readonly<Record<string, string>>;
  /** The properties in `shown` that a condition may hide. */
  readonly conditional?: readonly string[];
  /**
   * The key that each hidden property would have, by property name. `checkContract` uses the key to recognize a hidden
   * property that has been renamed.
   */
  readonly hidden?: Readonly<Record<string, string>>;
  /** Whether a condition on the class may drop whole instances. */
  readonly guarded?: boolean;
}

/** An object with its keys in an order that depends on no locale, and on no order of declaration. */
export function sorted<Value>(entries: Iterable<readonly [string, Value]>): Record<string, Value> {
  return Object.fromEntries([...entries].sort(([a], [b]) => (a < b ? -1 : 1)));
}
