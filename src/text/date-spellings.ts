// Rewrites the dates that other programs print as RFC 3339, which date-text.ts then reads and checks.
//
//   Thu, 20 Jun 2024 12:30:45 +0200                  RSS, mail and HTTP
//   Thu Jun 20 10:30:45 UTC 2024                     Java, Ruby, git, C and JavaScript
//   2024-06-20 12:30:45 +0200 CEST m=+0.01           Go
//   2024-06-20T12:30:45,5+02:00[Europe/Paris]        Java and Temporal

const WEEKDAYS = ['sunday', 'monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday'];
const MONTHS = 'january february march april may june july august september october november december'.split(' ');

const UNIVERSAL = /^(?:ut|utc|gmt|z)(?=$|[+-])/i;
/** The hours west of Greenwich that RFC 2822 gives to names. Outside its format, CST may as well be China's. */
const AMERICAN = new Map(Object.entries({ EST: 5, EDT: 4, CST: 6, CDT: 5, MST: 7, MDT: 6, PST: 8, PDT: 7 }));

const WEEKDAY = '(?<weekday>[a-z]{3,9})(?:, *| +)';
const CLOCK = String.raw` +(?<clock>\d\d?:\d\d(?::\d\d(?:\.\d+)?)?)`;
const ZONE = String.raw`(?:(?:GMT|UTC)?[+-]\d\d(?::?\d\d)?|(?![ap]m\b)[a-z]{1,5})`;
const COMMENT = String.raw`(?: +\([^()]{1,80}\))?`;

const DAY_FIRST = /* @__PURE__ */ new RegExp(
  String.raw`^(?:${WEEKDAY})?(?<day>\d\d?)[ -](?<month>[a-z]{3,9})[ -](?<year>\d{4}|\d\d(?= ))` +
    `(?:${CLOCK}(?: *(?<zone>${ZONE})${COMMENT})?)?$`,
  'i',
);
const MONTH_FIRST = /* @__PURE__ */ new RegExp(
  String.raw`^${WEEKDAY}(?<month>[a-z]{3,9}) +(?<day>\d\d?)(?: (?<year>\d{4}))?` +
    String.raw`(?:${CLOCK}(?: (?<lastYear>\d{4}))?(?: (?<zone>${ZONE})${COMMENT})?(?: (?<yearAfterZone>\d{4}))?)?$`,
  'i',
);

/** What Go and Java put after an offset only repeats it. Go ends with the reading of a monotonic clock. */
const AFTER_OFFSET =
  /(?<=:\d\d(?:[.,]\d{1,9})? ?(?:Z|[+-]\d\d:?\d\d(?::\d\d)?))(?: (?:[A-Za-z]{2,5}|[+-]\d{2,4})(?: m=[+-][\d.]+)?|\[!?[\w/+:-]+\])$/;
const NAMED_ZONE = /(?<=:\d\d(?:[.,]\d{1,9})?)(?: (?![AaPp][Mm]$)([A-Za-z]{2,5})|\[([\w/+-]+)\])$/;

/** No date is longer, so no pattern here ever meets a long text. */
const LONGEST = 160;

export interface Respelt {
  readonly text: string;
  /** The day of the week that was named too, from 0 for Sunday. */
  readonly weekday?: number | undefined;
  /** Whether the zone is a name that stands for no one offset. `text` then has no zone. */
  readonly hasVagueZone: boolean;
}

/** Text of no such spelling stays as it is. */
export function respelt(text: string): Respelt {
  if (text.length > LONGEST) return { text, hasVagueZone: false };
  const dayFirst = DAY_FIRST.exec(text)?.groups;
  const words = dayFirst ?? MONTH_FIRST.exec(text)?.groups;
  if (words !== undefined) return fromWords(words, dayFirst !== undefined);
  const timestamp = text.replace(AFTER_OFFSET, '').replace(/(?<=:\d\d:\d\d),/, '.');
  const [suffix = '', name, region] = NAMED_ZONE.exec(timestamp) ?? [];
  return inZone(timestamp.slice(0, timestamp.length - suffix.length), name ?? region);
}

function fromWords(words: Partial<Record<string, string>>, isRfc2822: boolean): Respelt {
  const { day, month, weekday, clock, zone } = words;
  // RFC 2822 puts a year of two digits between 1950 and 2049.
  const year = [words.year, words.lastYear, words.yearAfterZone]
    .join('')
    .replace(/^\d\d$/, (two) => (two < '50' ? 20 : 19) + two);
  const date = `${year}-${padded(indexIn(MONTHS, month!) + 1)}-${padded(day!)}`;
  const hours = isRfc2822 ? AMERICAN.get(zone?.toUpperCase() ?? '') : undefined;
  return {
    ...inZone(clock === undefined ? date : `${date}T${clock.replace(/^\d:/, '0$&')}`, hours ? `-0${hours}` : zone),
    weekday: weekday === undefined ? undefined : indexIn(WEEKDAYS, weekday),
  };
}

function inZone(text: string, zone: string | undefined): Respelt {
  const offset = zone === undefined ? '' : zone.replace(UNIVERSAL, '') || 'Z';
  const hasVagueZone = !/^(?:$|Z$|[+-])/.test(offset);
  return { text: hasVagueZone ? text : text + offset, hasVagueZone };
}

function indexIn(names: readonly string[], start: string): number {
  return names.findIndex((name) => name.startsWith(start.toLowerCase()));
}

function padded(number: number | string): string {
  return String(number).padStart(2, '0');
}
