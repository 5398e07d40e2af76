// Moments as text, in RFC 3339 or in a luxon pattern. Neither the machine nor luxon's `Settings` has a say.
import { DateTime, FixedOffsetZone, Settings, type ExplainedFormat, type Zone } from 'luxon';
import { faultOfDate, LAST_TIME, NO_SUCH_DATE, parseDate, zoneOfTimestamp } from '../../text/date-text';
import { isAbbreviation, zoneOfAbbreviation } from './abbreviations';

/** A time since 1970, and the zone in which it is told. */
export interface Moment {
  readonly time: number;
  readonly zone: Zone;
}

/** One way to write a moment. */
export interface Spelling {
  /** Gives the moment, or the message of an issue. Text that names no zone is in `zone`. */
  parse(text: string, zone: Zone): Moment | string;
  print(moment: Moment): string;
}

const MINUTE = 60_000;
const DAY = 86_400_000;
const UTC = FixedOffsetZone.utcInstance;

export const IMPOSSIBLE = NO_SUCH_DATE;

/** At either end of the range of `Date`, the clocks of a zone may be past it. Luxon would print "Invalid DateTime". */
export function hasClock({ time, zone }: Moment): boolean {
  return Math.abs(time) < LAST_TIME - DAY || Math.abs(time + zone.offset(time) * MINUTE) <= LAST_TIME;
}

function atOffset(clock: number, offset: number): Moment {
  return { time: clock - Math.round(offset * MINUTE), zone: FixedOffsetZone.instance(offset) };
}

/**
 * When the clocks of a zone show `clock`, which is counted as if in UTC. Luxon would move a time that the clocks skip,
 * and choose between two that they repeat by today's date. Here the first is an issue, and the second is the earlier.
 */
function inZone(clock: number, zone: Zone, hasTime: boolean): Moment | string {
  const offsets = [zone.offset(clock - DAY), zone.offset(clock + DAY)];
  const times = offsets.map((offset) => atOffset(clock, offset).time);
  const time = times.find((each, index) => zone.offset(each) === offsets[index]);
  if (time !== undefined) return { time, zone };
  // Where the clocks skip midnight, the day still has a start.
  return hasTime || offsets[1] - offsets[0] >= DAY / MINUTE ? IMPOSSIBLE : { time: times[0], zone };
}

/** Reads all that a `Date` field does. */
export const RFC_3339: Spelling = {
  parse(text, zone) {
    const time = parseDate(text);
    if (Number.isNaN(time)) return faultOfDate(text) ?? 'expected a date such as 2024-06-20T10:30:00Z';
    const { hasTime, offset } = zoneOfTimestamp(text);
    return offset === undefined
      ? inZone(time, zone, hasTime)
      : { time, zone: FixedOffsetZone.instance(offset / 60 || 0) };
  },

  print({ time, zone }) {
    // Before standard time, offsets had seconds, which RFC 3339 cannot hold.
    return DateTime.fromMillis(time, { zone: Number.isInteger(zone.offset(time)) ? zone : UTC }).toISO()!;
  },
};

/** Luxon's parser takes no calendar as an option, so the application's defaults are set aside for one call. */
function withoutDefaults<Result>(action: () => Result): Result {
  const { defaultOutputCalendar, defaultNumberingSystem, defaultWeekSettings } = Settings;
  Object.assign(Settings, {
    defaultOutputCalendar: 'gregory',
    defaultNumberingSystem: null,
    defaultWeekSettings: null,
  });
  try {
    return action();
  } finally {
    Object.assign(Settings, { defaultOutputCalendar, defaultNumberingSystem, defaultWeekSettings });
  }
}

/** Afternoons whose units all differ, a century apart. */
const SAMPLES = [1987, 2087].map((year) => Date.UTC(year, 10, 23, 15, 46, 57, 891));
const UNITS = ['year', 'quarter', 'month', 'week', 'day', 'hour', 'minute', 'second'] as const;

/** Luxon takes `13:00 AM`, and an offset of `+02:99` or `+30:00`. */
function overflows({ matches, rawMatches }: ExplainedFormat): boolean {
  const { a: meridiem, h: hour, Z: offset } = (matches ?? {}) as Record<string, number | undefined>;
  if (meridiem === 0 && (hour ?? 0) > 12) return true;
  if (offset === undefined) return false;
  const parts = [...(rawMatches ?? [])];
  const minutes = parts[parts.findLastIndex((part) => /^[+-]\d\d?$/.test(part)) + 1];
  return Math.abs(offset) >= DAY / MINUTE || Number(minutes) >= 60;
}

export class Pattern implements Spelling {
  private readonly hasOffset: boolean;

  constructor(
    readonly pattern: string,
    private readonly locale: string,
  ) {
    this.hasOffset = /(?<!Z)Z{1,3}(?!Z)/.test(pattern.replace(/'[^']*'/g, ' '));
  }

  parse(text: string, defaultZone: Zone): Moment | string {
    try {
      const { pattern, locale } = this;
      const found = withoutDefaults(() => DateTime.fromFormatExplain(text, pattern, { locale }));
      const { result, matches, zone } = found;
      if (!result || Object.keys(result).length === 0) return `expected a date in the form ${pattern}`;
      const name = matches?.z as string | undefined;
      const isAbbreviated = name !== undefined && isAbbreviation(name);
      if (!isAbbreviated && zone?.isValid === false) return 'expected a date, got a time zone that does not exist';
      const clock = DateTime.fromObject(result, { zone: UTC });
      const offset = matches?.Z as number | undefined;
      if (!clock.isValid || overflows(found)) return IMPOSSIBLE;
      if (offset !== undefined) {
        const moment = atOffset(clock.toMillis(), offset);
        return isAbbreviated ? moment : { time: moment.time, zone: zone! };
      }
      const named = isAbbreviated ? zoneOfAbbreviation(name, defaultZone, clock.toMillis()) : zone;
      return typeof named === 'string' ? named : inZone(clock.toMillis(), named ?? defaultZone, 'hour' in result);
    } catch {
      // Under `Settings.throwOnInvalid` luxon throws, and quotes the input.
      return IMPOSSIBLE;
    }
  }

  print({ time, zone: given }: Moment): string {
    // An offset is printed without its seconds, so the clock beside it must do without them too.
    const zone = this.hasOffset && !Number.isInteger(given.offset(time)) ? UTC : given;
    return withoutDefaults(() => DateTime.fromMillis(time, { zone, locale: this.locale }).toFormat(this.pattern));
  }

  /** Whether what it prints reads back as the same time, or as the start of its second, day or other unit. */
  isReadable(zone: Zone): boolean {
    return SAMPLES.every((clock) => {
      const { time } = atOffset(clock, zone.offset(clock));
      const read = this.parse(this.print({ time, zone }), zone);
      if (typeof read === 'string') return false;
      const sample = DateTime.fromMillis(time, { zone });
      return Math.abs(read.time - time) < 1000 || UNITS.some((unit) => sample.startOf(unit).toMillis() === read.time);
    });
  }
}
