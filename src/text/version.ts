// Versions, and ranges of them.
import { parseDate } from './date-text';

/** A version: `'1.2'`, `'v2.0.0-beta.1'`, `'2024-06-20'`, or a whole number. As a bound, also `'1.x'`. */
export type VersionName = string | number;

export interface Version {
  /** As it was written. */
  readonly text: string;
  /** A bound such as `1.x` ends in an infinity. */
  readonly numbers: readonly number[];
  readonly prerelease: readonly string[];
}

/** Both ends are inclusive. */
export interface VersionRange {
  readonly since?: Version;
  readonly until?: Version;
}

export const VERSION_FORMS =
  "dotted numbers such as '1.2' or 'v2.0.0-beta.1', a date such as '2024-06-20', or a whole number";

const LONGEST = 128;
const DATE = /^v?(\d{4}-\d+-\d+)$/;
const DOTTED = /^v?(\d{1,15}(?:\.\d{1,15})*)(?:(\.[x*])+|(?:-([\da-z-]+(?:\.[\da-z-]+)*))?(?:\+[\da-z.-]+)?)$/i;
const NUMERIC = /^\d+$/;

/** Parses a version, or gives undefined. Only a bound may be a wildcard. */
export function parseVersion(name: VersionName, bound?: keyof VersionRange): Version | undefined {
  // As a number, 1.10 would be 1.1.
  if (typeof name === 'number' && !Number.isSafeInteger(name)) return undefined;
  const text = String(name);
  if (text.length > LONGEST) return undefined;
  const date = DATE.exec(text)?.[1];
  if (date !== undefined) {
    return Number.isNaN(parseDate(date)) ? undefined : { text, numbers: date.split('-').map(Number), prerelease: [] };
  }
  // '2024-06' would pass for a pre-release of version 2024, which is before every date of that year.
  if (/^v?\d{4}-\d/.test(text)) return undefined;
  const [, dotted, wildcard, prerelease] = DOTTED.exec(text) ?? [];
  if (dotted === undefined || (wildcard !== undefined && bound === undefined)) return undefined;
  const numbers = dotted.split('.').map(Number);
  if (wildcard !== undefined) numbers.push(bound === 'until' ? Infinity : -Infinity);
  return { text, numbers, prerelease: prerelease?.split('.') ?? [] };
}

/** Later than every version. */
export const NEWEST: Version = { text: 'newest', numbers: [Infinity], prerelease: [] };
const OLDEST: Version = { text: 'oldest', numbers: [-Infinity], prerelease: [] };

function compare<Value>(a: Value, b: Value): number {
  return a < b ? -1 : Number(a > b);
}

export function compareVersions(a: Version, b: Version): number {
  for (let index = 0; index < Math.max(a.numbers.length, b.numbers.length); index++) {
    const order = compare(a.numbers[index] ?? 0, b.numbers[index] ?? 0);
    if (order !== 0) return order;
  }
  return comparePrereleases(a.prerelease, b.prerelease);
}

/** As in semver: a release follows its pre-releases, and a number precedes a word. */
function comparePrereleases(a: readonly string[], b: readonly string[]): number {
  if (a.length === 0 || b.length === 0) return compare(b.length, a.length);
  for (let index = 0; index < Math.min(a.length, b.length); index++) {
    const [x, y] = [NUMERIC.test(a[index]), NUMERIC.test(b[index])];
    const order = x && y ? compare(BigInt(a[index]), BigInt(b[index])) : compare(y, x) || compare(a[index], b[index]);
    if (order !== 0) return order;
  }
  return compare(a.length, b.length);
}

export function includesVersion({ since = OLDEST, until = NEWEST }: VersionRange, version: Version): boolean {
  return compareVersions(since, version) <= 0 && compareVersions(version, until) <= 0;
}

export function isBounded({ since, until }: VersionRange): boolean {
  return since !== undefined || until !== undefined;
}

export function compareStarts(a: VersionRange, b: VersionRange): number {
  return compareVersions(a.since ?? OLDEST, b.since ?? OLDEST);
}

export function compareEnds(a: VersionRange, b: VersionRange): number {
  return compareVersions(a.until ?? NEWEST, b.until ?? NEWEST);
}
