// Whether a module still keeps what a lock file promised.
import { compareVersions, parseVersion } from '../text/version';
import { CheckedApi, type ApiModule } from './api';
import { inOrder, labelOf, type Change } from './change';
import { compareViews } from './compare';
import type { Contract, Groups, VersionContract } from './contract';
import { checkedContract } from './parse';
import { describeVersion, planView } from './snapshot';

/**
 * A change that breaks the clients of a locked version, or shows them a field that the version used to hide. If the
 * whole version has been removed, `class` is empty.
 *
 * @example
 * const breaches: Breach[] = checkContract(api, locked);
 * for (const { version, field, message } of breaches) console.log(version, field, message);
 */
export interface Breach extends Change {
  /** The locked version that is broken, or null for calls without a version. */
  readonly version: string | null;
  /** Each combination of groups that the change affects. Null stands for the serializer's default groups. */
  readonly groups: readonly Groups[];
}

function isPublished({ state: { versions }, servesUnversioned }: CheckedApi, version: string | null): boolean {
  if (version === null) return servesUnversioned;
  if (versions === undefined) return true;
  return versions.some((each) => compareVersions(each, parseVersion(version)!) === 0);
}

/** A field that leaves one view as it enters another is still there, so "is removed" would mislead. */
function explainMove(breach: Breach, _: number, all: readonly Breach[]): Breach {
  const hasMoved =
    breach.kind === 'removed' &&
    all.some((other) => other.kind === 'exposed' && other.side === breach.side && labelOf(other) === labelOf(breach));
  return hasMoved ? { ...breach, message: 'has moved to other groups, so this view loses it' } : breach;
}

function breachesOf(api: CheckedApi, locked: VersionContract): Breach[] {
  const { version, views } = locked;
  if (!isPublished(api, version)) {
    const groups = views.map((view) => view.groups);
    const message =
      version === null ? 'are no longer served: give the serializer a default "version"' : 'is no longer published';
    return [{ side: 'request', class: '', field: '', kind: 'removed', message, breaking: true, version, groups }];
  }
  const planned = views.map(({ groups }) => [groups, planView(api, version, groups)] as const);
  const now = describeVersion(api, version, planned);
  const found = new Map<string, Breach>();
  planned.forEach(([groups, view], index) => {
    for (const change of compareViews(locked, now, index).filter(({ breaking }) => breaking)) {
      const isGone = change.kind === 'removed' && change.field === '';
      const mistake = isGone ? view[change.side].mistakes.get(change.class) : undefined;
      const message = mistake === undefined ? change.message : `no longer works: ${mistake.message}`;
      const key = JSON.stringify({ ...change, message });
      found.set(key, { ...change, message, version, groups: [...(found.get(key)?.groups ?? []), groups] });
    }
  });
  return [...found.values()].map(explainMove).sort(inOrder);
}

/**
 * Compares a module with a locked contract, as `classwire check` does, and returns the changes that break the contract.
 * An empty list means that every locked version still works.
 *
 * @example
 * const locked = parseContract(readFileSync('classwire.lock.json', 'utf8'));
 * expect(checkContract(api, locked)).toEqual([]);
 */
export function checkContract(module: ApiModule, locked: Contract): Breach[] {
  const { versions } = checkedContract(locked, 'The contract');
  const api = new CheckedApi(module);
  return versions.flatMap((version) => breachesOf(api, version));
}
