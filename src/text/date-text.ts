// Dates as text, by arithmetic: `Date.parse` guesses and depends on the machine's zone, and `toISOString` is slow.
import { respelt } from './date-spellings';

const DAY = 86_400_000;
/** The range of `Date` ends this far from 1970, on either side. */
export const LAST_TIME = 8.64e15;
/** Days from 0000-03-01 to 1970-01-01. Counting years from March puts the leap day last. */
const EPOCH_DAY = 719_468;
const DAYS_IN_400_YEARS = 146_097;
/** The calendar repeats every 400 years. Adding this many makes every year positive, so that division rounds down. */
const ERAS_ADDED = 2500;

/** The pattern of what follows the day in a timestamp, given those of an hour and of a minute or second. */
export function clockPattern(hour: string, sixty: string): string {
  return `[Tt ]${hour}:${sixty}(:${sixty}([.][0-9]+)?)?( ?([Zz]|[+-]${hour}(:?${sixty}(:${sixty})?)?))?`;
}

const DATE = String.raw`(\d{4}|(?!-0{6})[+-]\d{6})-(\d{2})-(\d{2})`;
const TIMESTAMP = /* @__PURE__ */ new RegExp(`^${DATE}(?:${clockPattern('([0-9]{2})', '([0-9]{2})')})?$`);
/** XML Schema lets a day have a zone. */
const ZONED_DAY = /^([+-]?\d{4,6}-\d\d-\d\d)(Z|[+-]\d\d:\d\d)$/;

export const NO_SUCH_DATE = 'expected a date, got a day or time that does not exist';

interface Parts {
  readonly day: number;
  /** Undefined for a bare day. */
  readonly second: number | undefined;
  readonly millisecond: number;
  readonly offset: number | undefined;
  /** Why it names no moment, although each part may be sound. */
  readonly fault?: string | undefined;
}

/** The parts of a date, sound or not. Undefined for text of another form. */
function partsOf(given: string): Parts | undefined {
  const plain = partsOfTimestamp(given);
  if (plain !== undefined) return plain;
  const [, day, zone] = ZONED_DAY.exec(given) ?? [];
  const { text, weekday, hasVagueZone } = respelt(zone === undefined ? given : `${day}T00:00${zone}`);
  const parts = partsOfTimestamp(text);
  if (parts === undefined || weekday === -1) return undefined;
  if (hasVagueZone)
    return { ...parts, fault: 'expected a date with an offset such as +0100, got only the name of a zone' };
  // 1970 began on a Thursday.
  const isOtherWeekday = weekday !== undefined && Math.abs((parts.day + 4 - weekday) % 7) > 0;
  if (isOtherWeekday) return { ...parts, fault: 'expected a date, got one that is not on the weekday that it names' };
  return zone === undefined ? parts : { ...parts, second: undefined };
}

function partsOfTimestamp(text: string): Parts | undefined {
  const match = TIMESTAMP.exec(text);
  if (match === null) return undefined;
  const [year, month, day, hour, minute, , second, , , , zoneHour, , zoneMinute, , zoneSecond] = match
    .slice(1)
    .map((part = '0') => Number(part));
  const [fraction = '.', , zone] = match.slice(8);
  // XML Schema and PostgreSQL call the end of a day 24:00.
  const isEndOfDay = hour === 24 && minute + second + Number(`0${fraction}`) === 0;
  return {
    day: dayNumber(year, month, day),
    second: match[4] === undefined ? undefined : isEndOfDay ? DAY / 1000 : secondOfDay(hour, minute, second),
    millisecond: Number(fraction.slice(1, 4).padEnd(3, '0')),
    offset: zone === undefined ? undefined : secondOfDay(zoneHour, zoneMinute, zoneSecond) * (zone[0] === '-' ? -1 : 1),
  };
}

/** Why text that has the form of a date names none. Undefined for a sound date, and for text of another form. */
export function faultOfDate(text: string): string | undefined {
  const parts = partsOf(text);
  return parts !== undefined && Number.isNaN(timeOf(parts)) ? (parts.fault ?? NO_SUCH_DATE) : undefined;
}

/** The start, in UTC, of the day that text without a time names, or NaN. */
export function parseDay(text: string): number {
  const parts = partsOf(text);
  const isDay = parts !== undefined && parts.second === undefined && !Number.isNaN(parts.offset);
  return isDay ? timeOf({ ...parts, offset: 0 }) : NaN;
}

/** The time that RFC 3339 text, a bare date, an SQL timestamp or one of date-spellings.ts names, or NaN. No zone means UTC. */
export function parseDate(text: string): number {
  return parseUtcTimestamp(text) || timeOf(partsOf(text));
}

/** The two spellings that nearly all documents use: `2024-06-20T10:30:45Z`, with or without milliseconds. */
function parseUtcTimestamp(text: string): number {
  const hasFraction = text.length === 24 && text[19] === '.';
  if (!hasFraction && text.length !== 20) return NaN;
  if (text[4] !== '-' || text[7] !== '-' || text[10] !== 'T' || text[13] !== ':' || text[16] !== ':') return NaN;
  if (text[text.length - 1] !== 'Z') return NaN;
  const year = twoDigits(text, 0) * 100 + twoDigits(text, 2);
  const hour = twoDigits(text, 11);
  const minute = twoDigits(text, 14);
  const second = twoDigits(text, 17);
  const fraction = hasFraction ? twoDigits(text, 20) * 10 + oneDigit(text, 22) : 0;
  if ((year | hour | minute | second | fraction) < 0) return NaN;
  const day = dayNumber(year, twoDigits(text, 5), twoDigits(text, 8));
  return day * DAY + secondOfDay(hour, minute, second) * 1000 + fraction;
}

/** Keeps any sum of digits negative. NaN would take the arithmetic off integers. */
const NO_DIGIT = -100_000;

function oneDigit(text: string, at: number): number {
  const digit = text.charCodeAt(at) ^ 48;
  return digit < 10 ? digit : NO_DIGIT;
}

function twoDigits(text: string, at: number): number {
  const tens = text.charCodeAt(at) ^ 48;
  const ones = text.charCodeAt(at + 1) ^ 48;
  return tens < 10 && ones < 10 ? tens * 10 + ones : NO_DIGIT;
}

/** What a sound timestamp says besides its moment: whether it has a time of day, and its offset in seconds. */
export function zoneOfTimestamp(text: string): { hasTime: boolean; offset: number | undefined } {
  const { second, offset } = partsOf(text)!;
  return { hasTime: second !== undefined, offset };
}

function timeOf(parts: Parts | undefined): number {
  if (parts === undefined || parts.fault !== undefined) return NaN;
  const { day, second = 0, millisecond, offset = 0 } = parts;
  const time = day * DAY + (second - offset) * 1000 + millisecond;
  return Math.abs(time) <= LAST_TIME ? time : NaN;
}

function secondOfDay(hour: number, minute: number, second: number): number {
  return hour < 24 && minute < 60 && second < 60 ? (hour * 60 + minute) * 60 + second : NaN;
}

function daysInMonth(year: number, month: number): number {
  if (month !== 2) return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31;
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
}

function dayNumber(year: number, month: number, day: number): number {
  if (!(month >= 1 && month <= 12 && day >= 1 && (day <= 28 || day <= daysInMonth(year, month)))) return NaN;
  const years = (month > 2 ? year : year - 1) + ERAS_ADDED * 400;
  const centuries = (years / 100) | 0;
  const leapDays = (years >> 2) - centuries + (centuries >> 2);
  const dayOfYear = (((153 * (month > 2 ? month - 3 : month + 9) + 2) / 5) | 0) + day - 1;
  return years * 365 + leapDays + dayOfYear - EPOCH_DAY - ERAS_ADDED * DAYS_IN_400_YEARS;
}

/** The length of the text of a time whose year has four digits. */
export const DATE_LENGTH = 24;

/** Whether a time falls in the years 0001 to 9999. False for NaN. */
export function hasFourDigitYear(time: number): boolean {
  return time >= -62_135_596_800_000 && time < 253_402_300_800_000;
}

/** Stores the ASCII of `toISOString` for a time whose year has four digits. */
export function storeDate(time: number, bytes: Uint8Array, at: number): void {
  const wholeDays = Math.floor(time / DAY);
  const millisecond = (time - wholeDays * DAY) | 0;
  const days = (wholeDays + EPOCH_DAY) | 0;
  const era = (days / DAYS_IN_400_YEARS) | 0;
  const dayOfEra = days - era * DAYS_IN_400_YEARS;
  const leapDays = ((dayOfEra / 1460) | 0) - ((dayOfEra / 36_524) | 0) + ((dayOfEra / 146_096) | 0);
  const yearOfEra = ((dayOfEra - leapDays) / 365) | 0;
  const dayOfYear = dayOfEra - (365 * yearOfEra + (yearOfEra >> 2) - ((yearOfEra / 100) | 0));
  const monthFromMarch = ((5 * dayOfYear + 2) / 153) | 0;
  const year = era * 400 + yearOfEra + (monthFromMarch < 10 ? 0 : 1);
  const second = (millisecond / 1000) | 0;
  const fraction = millisecond - second * 1000;

  storePair(bytes, at, (year / 100) | 0, 0);
  storePair(bytes, at + 2, year % 100, 0x2d);
  storePair(bytes, at + 5, monthFromMarch < 10 ? monthFromMarch + 3 : monthFromMarch - 9, 0x2d);
  storePair(bytes, at + 8, dayOfYear - (((153 * monthFromMarch + 2) / 5) | 0) + 1, 0x54);
  storePair(bytes, at + 11, (second / 3600) | 0, 0x3a);
  storePair(bytes, at + 14, ((second / 60) | 0) % 60, 0x3a);
  storePair(bytes, at + 17, second % 60, 0x2e);
  storePair(bytes, at + 20, (fraction / 10) | 0, 48 + (fraction % 10));
  bytes[at + 23] = 0x5a;
}

/** Stores two digits and the character that follows them. */
function storePair(bytes: Uint8Array, at: number, value: number, next: number): void {
  const tens = (value * 103) >> 10;
  bytes[at] = 48 + tens;
  bytes[at + 1] = 48 + value - tens * 10;
  bytes[at + 2] = next;
}

const scratch = /* @__PURE__ */ new Uint8Array(DATE_LENGTH);

/** The same text as `toISOString`, for a valid time. */
export function printDate(time: number): string {
  if (!hasFourDigitYear(time)) return new Date(time).toISOString();
  const b = scratch;
  storeDate(time, b, 0);
  // One call with every character makes a flat string; spreading or joining is several times slower.
  // prettier-ignore
  return String.fromCharCode(
    b[0], b[1], b[2], b[3], b[4], b[5], b[6], b[7], b[8], b[9], b[10], b[11],
    b[12], b[13], b[14], b[15], b[16], b[17], b[18], b[19], b[20], b[21], b[22], b[23],
  );
}
