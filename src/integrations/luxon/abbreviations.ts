// Abbreviations of zones, such as PST. The runtime takes some for places: BST for Dhaka, and PST for Los Angeles,
// summer time included. Here one is a fixed offset, and is read only if that offset needs no guess.
import { FixedOffsetZone, type Zone } from 'luxon';

/** In hours. Each has one meaning in common use. AST, BST, CST, CDT, GST and IST have several. */
// prettier-ignore
const OFFSETS: Readonly<Record<string, number>> = {
  Z: 0, UT: 0, UTC: 0, UCT: 0, GMT: 0,
  EST: -5, EDT: -4, MST: -7, MDT: -6, PST: -8, PDT: -7, AKST: -9, AKDT: -8, HST: -10, NDT: -2.5,
  WET: 0, WEST: 1, CET: 1, CEST: 2, MET: 1, MEST: 2, EET: 2, EEST: 3, MSK: 3,
  WAT: 1, CAT: 2, SAST: 2, EAT: 3,
  PKT: 5, HKT: 8, SGT: 8, JST: 9, KST: 9,
  AWST: 8, ACST: 9.5, ACDT: 10.5, AEST: 10, AEDT: 11, NZST: 12, NZDT: 13,
};

/** The abbreviations that are also zones, and mean as a zone what they say. */
const ZONES = /^(?:UTC|UCT|GMT|[CEMW]ET|[EHJM]ST|[CE]AT)$/i;

/** A language abbreviates only the zones of its own countries. */
const LOCALES = ['en-US', 'en-GB', 'en-IE', 'en-IN', 'en-CA', 'en-AU', 'en-AE'];
const MONTH = 30 * 86_400_000;

export function isAbbreviation(name: string): boolean {
  return Object.hasOwn(OFFSETS, name.toUpperCase()) || /^(?!egypt)[a-z]{1,4}t$/i.test(name);
}

/** Whether a name that the runtime takes for a zone would be its guess at an abbreviation. */
export function isGuessedZone(name: string): boolean {
  return isAbbreviation(name) && !ZONES.test(name);
}

/**
 * Gives the zone that an abbreviation stands for, or the message of an issue.
 *
 * @param own The zone of the type. What it calls itself around `time` is no guess: BST in `Europe/London`.
 */
export function zoneOfAbbreviation(given: string, own: Zone, time: number): Zone | string {
  const name = given.toUpperCase();
  // The token `z` prints the name of the zone itself, in summer too.
  if (name === own.name.toUpperCase()) return own;
  const offset = Object.hasOwn(OFFSETS, name) ? OFFSETS[name] * 60 : offsetNamed(name, own, time);
  if (offset !== undefined) return FixedOffsetZone.instance(offset);
  return 'expected a date, got a zone abbreviation that is ambiguous or unknown; use an offset, or a name such as Europe/London';
}

function offsetNamed(name: string, zone: Zone, around: number): number | undefined {
  if (zone.isUniversal) return undefined;
  const isNamed = (time: number): boolean => LOCALES.some((locale) => shortNameOf(zone, time, locale) === name);
  const time = [0, -4, 4].map((months) => around + months * MONTH).find(isNamed);
  return time === undefined ? undefined : zone.offset(time);
}

/** Luxon would make a new format for each call, which takes far longer than to use one. */
const formats = /* @__PURE__ */ new Map<string, Intl.DateTimeFormat>();

function shortNameOf({ name: timeZone }: Zone, time: number, locale: string): string | undefined {
  const key = `${locale} ${timeZone}`;
  if (!formats.has(key)) formats.set(key, new Intl.DateTimeFormat(locale, { timeZone, timeZoneName: 'short' }));
  const parts = formats.get(key)!.formatToParts(time);
  return parts.find(({ type }) => type === 'timeZoneName')?.value;
}
