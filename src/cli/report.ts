// Puts changes into words, for a terminal, for release notes and for programs.
import type { Breach, Change, Contract } from '../contract';
import { labelOf } from '../contract/change';
import { SIDES } from '../contract/contract';
import type { Palette } from './palette';

interface Diff {
  readonly from: string;
  readonly to: string;
  readonly changes: readonly Change[];
}

const HEADINGS = { request: 'Requests', response: 'Responses' };

export const asJson = (data: unknown): string => JSON.stringify(data, null, 2);

export const count = (number: number, noun: string): string => `${number} ${noun}${number === 1 ? '' : 's'}`;

function summaryOf(changes: readonly Change[]): string {
  if (changes.length === 0) return 'No changes.';
  return `${count(changes.length, 'change')}, ${changes.filter(({ breaking }) => breaking).length || 'none'} breaking.`;
}

/** The sides that have changes, each with its breaking ones first. */
function bySide(changes: readonly Change[]): [string, Change[]][] {
  const ranked = [...changes].sort((a, b) => Number(b.breaking) - Number(a.breaking));
  return SIDES.map((side): [string, Change[]] => [
    HEADINGS[side],
    ranked.filter((change) => change.side === side),
  ]).filter(([, listed]) => listed.length > 0);
}

function asText({ from, to, changes }: Diff, { bad, good, strong }: Palette): string {
  const line = (change: Change): string =>
    `  ${change.breaking ? bad('breaking') : good('safe    ')}  ${labelOf(change)} ${change.message}`;
  const sections = bySide(changes).map(([heading, listed]) => [strong(heading), ...listed.map(line)].join('\n'));
  return [`From ${from} to ${to}: ${summaryOf(changes)}`, ...sections].join('\n\n');
}

/** Keys, values and descriptions are the user's text, and must not become markup. */
const escaped = (text: string): string => text.replace(/[\\`*_[\]<>&~|$]/g, '\\$&');

function asCode(text: string): string {
  const fence = '`'.repeat(1 + Math.max(0, ...(text.match(/`+/g) ?? []).map(({ length }) => length)));
  const padding = fence.length > 1 ? ' ' : '';
  return [fence, text.replace(/[\r\n]/g, ' '), fence].join(padding);
}

function asMarkdown({ from, to, changes }: Diff): string {
  const line = (change: Change): string =>
    `- ${change.breaking ? '**Breaking:** ' : ''}${asCode(labelOf(change))} ${escaped(change.message)}.`;
  const sections = bySide(changes).map(([heading, listed]) => `### ${heading}\n\n${listed.map(line).join('\n')}`);
  return [`## Changes from ${from} to ${to}`, summaryOf(changes), ...sections].join('\n\n');
}

export const DIFF_FORMATS = new Map<string, (diff: Diff, palette: Palette) => string>([
  ['text', asText],
  ['markdown', asMarkdown],
  ['json', asJson],
]);

const UNVERSIONED = 'calls without a version';

/** `versions 1.0, 1.1`. */
export function versionsOf({ versions }: Contract): string {
  const named = versions.flatMap(({ version }) => version ?? []);
  const list = named.length === 0 ? [] : [`version${named.length === 1 ? '' : 's'} ${named.join(', ')}`];
  return [...list, ...(named.length < versions.length ? [UNVERSIONED] : [])].join(' and ');
}

export function reportBreaches(breaches: readonly Breach[], { bad, strong }: Palette): string {
  const lines = breaches.map((breach) => {
    const { version, groups, side, message } = breach;
    const where = version === null ? UNVERSIONED : `version ${version}`;
    if (breach.class === '') return `  ${where} ${message}`;
    // What affects the serializer's own view needs no list of the others.
    const views = groups.includes(null) ? '' : ` (groups ${groups.map(String).join(' or ')})`;
    return `  ${where}, ${side}s: ${strong(labelOf(breach))} ${message}${views}`;
  });
  return [bad(`The contract is broken by ${count(breaches.length, 'change')}:`), ...lines].join('\n');
}
