// Gives the schemas of a document their final names. Those that want one name share it if they say the same.
import type { JsonSchema } from '../../converter/converter';
import { isPlainObject } from '../../support/kinds';
import { mapRefs } from './openapi-refs';

export interface Candidate {
  /** By which others refer to it so far. */
  readonly ref: string;
  readonly schema: JsonSchema;
  readonly name: string;
  /** For when another schema has that name. */
  readonly otherName: string;
}

/** A text in which the order of keys, and that of `required`, does not show. */
function fingerprintOf(schema: JsonSchema): string {
  return JSON.stringify(schema, (key, value: unknown) => {
    if (key === 'required' && Array.isArray(value)) return value.toSorted();
    if (typeof value === 'bigint') return String(value);
    return isPlainObject(value)
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value;
  });
}

/**
 * For each reference, the first candidate that is alike: in its name, its keywords and all that it refers to. Schemas may
 * form circles, so all of one name are taken to be alike until a difference shows.
 */
function firstAlike(candidates: readonly Candidate[]): Map<string, Candidate> {
  function groupedBy(keyOf: (candidate: Candidate) => string): Map<string, Candidate> {
    const keys = candidates.map(keyOf);
    const first = new Map(candidates.map((candidate, index) => [keys[index], candidate] as const).reverse());
    return new Map(candidates.map(({ ref }, index) => [ref, first.get(keys[index])!]));
  }
  let groups = groupedBy(({ name }) => name);
  for (let count = 0; count < new Set(groups.values()).size;) {
    const coarser = groups;
    count = new Set(coarser.values()).size;
    const leaderOf = (ref: string): string => coarser.get(ref)?.ref ?? ref;
    groups = groupedBy(({ ref, schema }) => leaderOf(ref) + fingerprintOf(mapRefs(schema, leaderOf)));
  }
  return groups;
}

/** The name for each reference. An earlier candidate has the better claim. */
export function chooseNames(candidates: readonly Candidate[]): Map<string, string> {
  const groups = firstAlike(candidates);
  const leaders = new Set(groups.values());
  const holders = new Map([...leaders].reverse().map((leader) => [leader.name, leader]));
  for (const leader of leaders) {
    if (holders.get(leader.name) === leader) continue;
    let free = leader.otherName;
    for (let count = 2; holders.has(free); count++) free = `${leader.otherName}-${count}`;
    holders.set(free, leader);
  }
  const names = new Map([...holders].map(([name, leader]) => [leader, name]));
  return new Map([...groups].map(([ref, leader]) => [ref, names.get(leader)!]));
}
