// `classwire/luxon`: dates in any pattern and zone, and luxon's own `DateTime` and `Duration`.
import { Info, VERSION, type DateTime, type Duration } from 'luxon';
import { checkArguments, type WireType } from '../../converter/wire-type';
import { DefinitionError } from '../../errors/errors';
import { isDate } from '../../support/kinds';
import { BOOLEAN, rule, type Rules } from '../../support/rules';
import { checkStatedVersion } from '../shared/unserved-version';
import { isGuessedZone } from './abbreviations';
import { durationType } from './duration-type';
import { momentType, type MomentAdapter } from './moment-type';
import { Pattern, RFC_3339 } from './spelling';

/**
 * The options of {@link dateFormat}.
 *
 * @example
 * dateFormat('d. MMMM yyyy', { zone: 'Europe/Berlin', locale: 'de' });
 */
export interface DateFormatOptions {
  /**
   * The time zone of output, and of input that names no zone, such as `'Europe/Berlin'` or `'UTC+2'`. Default `'UTC'`.
   */
  readonly zone?: string;
  /** The language of the names of months and days. Default `'en-US'`. */
  readonly locale?: string;
}

/**
 * The options of {@link luxonType} for `DateTime`.
 *
 * @example
 * luxonType(DateTime, { pattern: 'dd.MM.yyyy HH:mm', zone: 'Europe/Berlin' });
 */
export interface DateTimeOptions extends DateFormatOptions {
  /** The pattern of the text, in luxon's tokens, such as `'dd.MM.yyyy HH:mm'`. By default, output is RFC 3339. */
  readonly pattern?: string;
  /** Keeps each value's own offset in input and output, instead of converting the value to `zone`. */
  readonly keepOffset?: boolean;
}

function isLocale(value: unknown): boolean {
  try {
    return typeof value === 'string' && Intl.DateTimeFormat.supportedLocalesOf(value).length > 0;
  } catch {
    return false;
  }
}

/** `YYYY-MM-DD` is Moment's. Luxon would print the four letters as they are, and a whole date for `DD`. */
const PATTERN = rule(
  'a pattern in luxon\'s tokens, such as "dd.MM.yyyy"',
  (value) => typeof value === 'string' && value !== '' && !value.replace(/'[^']*'/g, '').includes('Y'),
);

const FORMAT_RULES: Rules<DateFormatOptions> = {
  // Luxon has three names for the machine's zone.
  zone: rule(
    'a zone such as "Europe/Berlin" or "UTC+2", and no abbreviation',
    (value) =>
      typeof value === 'string' &&
      !/^(local|system|default)$/i.test(value) &&
      !isGuessedZone(value) &&
      Info.normalizeZone(value).isValid,
  ),
  locale: rule('a locale that this runtime has, such as "de-DE"', isLocale),
};

const DATE_TIME_RULES: Rules<DateTimeOptions> = { ...FORMAT_RULES, pattern: PATTERN, keepOffset: BOOLEAN };

function typeOf<Value>(holder: MomentAdapter<Value>, options: DateTimeOptions): WireType<Value> {
  const { pattern, zone = 'UTC', locale = 'en-US', keepOffset = false } = options;
  const spelling = pattern === undefined ? RFC_3339 : new Pattern(pattern, locale);
  return momentType(holder, spelling, Info.normalizeZone(zone), keepOffset);
}

const DATES: MomentAdapter<Date> = {
  name: 'Date',
  cls: Date,
  owns: isDate,
  open: (date) => ({ time: date.getTime() }),
  make: ({ time }) => new Date(time),
};

function dateTimes(cls: typeof DateTime): MomentAdapter<DateTime> {
  return {
    name: 'DateTime',
    cls,
    owns: cls.isDateTime,
    open: (value) => ({ time: value.toMillis(), zone: value.zone }),
    make: ({ time, zone }) => cls.fromMillis(time, { zone }),
  };
}

/**
 * Returns a type that reads and writes a `Date` as text, in a pattern of luxon's tokens. Give the type to one field, or
 * list it in `new Serializer({ types })` to use it for every `Date`.
 *
 * @example
 * \@Type(() => dateFormat('dd.MM.yyyy', { zone: 'Europe/Berlin' })) due!: Date;
 */
export function dateFormat(pattern: string, options: DateFormatOptions = {}): WireType<Date> {
  checkStatedVersion('luxon', VERSION);
  checkArguments('dateFormat', { pattern }, { pattern: PATTERN }, ['pattern']);
  checkArguments('dateFormat', options, FORMAT_RULES);
  return typeOf(DATES, { ...options, pattern });
}

/**
 * Returns the type for luxon's `DateTime`. Give the type to one field, or list it in `new Serializer({ types })` to use
 * it for every `DateTime`. You pass the class because luxon has one copy for `import` and another for `require`.
 *
 * @example
 * new Serializer({ types: [luxonType(DateTime, { zone: 'Europe/Berlin' })] });
 */
export function luxonType(cls: typeof DateTime, options?: DateTimeOptions): WireType<DateTime>;
/**
 * Returns the type for luxon's `Duration`, which is ISO 8601 text such as `"PT90M"`. Give the type to one field, or
 * list it in `new Serializer({ types })` to use it for every `Duration`.
 *
 * @example
 * \@Type(() => luxonType(Duration)) readyIn!: Duration;
 */
export function luxonType(cls: typeof Duration): WireType<Duration>;
export function luxonType(cls: typeof DateTime | typeof Duration, options: DateTimeOptions = {}): WireType {
  checkStatedVersion('luxon', VERSION);
  if (typeof cls !== 'function' || !('isDateTime' in cls || 'isDuration' in cls)) {
    throw new DefinitionError("luxonType() needs luxon's DateTime or Duration, as in luxonType(DateTime).");
  }
  checkArguments('luxonType', options, 'isDateTime' in cls ? DATE_TIME_RULES : {});
  return 'isDateTime' in cls ? typeOf(dateTimes(cls), options) : durationType(cls);
}
