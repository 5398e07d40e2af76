// Dates, in each of their spellings.
import { type Direction, type JsonSchema, scalarShape } from '../converter/converter';
import { failWriting } from '../converter/run';
import { byCoercion, checkArguments, defineType, type WireType } from '../converter/wire-type';
import { isDate } from '../support/kinds';
import { oneOf } from '../support/rules';
import { clockPattern, faultOfDate, LAST_TIME, NO_SUCH_DATE, parseDate, parseDay, printDate } from '../text/date-text';
import { coerceToNumber } from './number';

/** One way to write a date. */
interface DateForm {
  readonly wire: 'string' | 'number';
  readonly example: string;
  readonly schemas: Record<Direction, JsonSchema>;
  /** Gives NaN for what is no date. */
  parse(input: never): number;
  /** Why an input of the right kind is no date, if there is more to say than an example. */
  faultOf(input: never): string | undefined;
  print(time: number): string | number;
}

const DAY = '[0-9]{4}-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9]|3[01])';
const HOUR = '([01][0-9]|2[0-3])';
const SIXTY = '[0-5][0-9]';
const ANY_TIMESTAMP: JsonSchema = {
  type: 'string',
  anyOf: [{ format: 'date-time' }, { format: 'date' }, { pattern: `^${DAY}${clockPattern(HOUR, SIXTY)}$` }],
};

const ISO: DateForm = {
  wire: 'string',
  example: '2024-06-20T10:30:00Z',
  schemas: { serialize: { type: 'string', format: 'date-time' }, deserialize: ANY_TIMESTAMP },
  parse: parseDate,
  faultOf: faultOfDate,
  print: printDate,
};

/** The years 0000 and 10000 begin at these times. */
const [FIRST_YEAR, PAST_LAST_YEAR] = [-62_167_219_200_000, 253_402_300_800_000];

const hasFourDigits = (time: number): boolean => time >= FIRST_YEAR && time < PAST_LAST_YEAR;

function sinceEpoch(unit: number, example: string, smallerUnit: string): DateForm {
  /** A count in a smaller unit leads past the year 9999. The ends of `Date`'s range stand for "never". */
  const isInSmallerUnit = (count: number): boolean =>
    Number.isFinite(count) && !hasFourDigits(count * unit) && Math.abs(count * unit) !== LAST_TIME;
  return {
    wire: 'number',
    example,
    schemas: {
      serialize: { type: 'integer' },
      deserialize: { type: 'number', minimum: -LAST_TIME / unit, maximum: LAST_TIME / unit },
    },
    parse: (count: number) => (isInSmallerUnit(count) ? NaN : new Date(Math.round(count * unit)).getTime()),
    faultOf: (count: number) =>
      isInSmallerUnit(count)
        ? `expected a date such as ${example}, got a number so large that it seems to count ${smallerUnit}`
        : undefined,
    print: (time) => Math.floor(time / unit),
  };
}

const SPELLINGS = {
  date: {
    wire: 'string',
    example: '2024-06-20',
    schemas: { serialize: { type: 'string', format: 'date' }, deserialize: { type: 'string', format: 'date' } },
    parse: parseDay,
    faultOf: faultOfDate,
    print: (time) => printDate(time).split('T')[0],
  },
  sql: {
    ...ISO,
    example: '2024-06-20 10:30:00',
    schemas: {
      serialize: { type: 'string', pattern: `^${DAY} ${HOUR}:${SIXTY}:${SIXTY}([.][0-9]{3})?$` },
      deserialize: ANY_TIMESTAMP,
    },
    print: (time) =>
      printDate(time)
        .replace('T', ' ')
        .replace(/(\.000)?Z$/, ''),
  },
  rfc2822: {
    ...ISO,
    example: 'Thu, 20 Jun 2024 10:30:00 GMT',
    schemas: {
      serialize: {
        type: 'string',
        pattern: `^[A-Z][a-z]{2}, [0-3][0-9] [A-Z][a-z]{2} [0-9]{4} ${HOUR}:${SIXTY}:${SIXTY} GMT$`,
      },
      deserialize: { type: 'string' },
    },
    print: (time) =>
      hasFourDigits(time) ? new Date(time).toUTCString() : failWriting('expected a date in the years 0000 to 9999'),
  },
  unix: sinceEpoch(1000, '1718879400 (seconds since 1970)', 'milliseconds'),
  'unix-ms': sinceEpoch(1, '1718879400000 (milliseconds since 1970)', 'microseconds'),
} satisfies Record<string, DateForm>;

/** The name of a format that `t.date` takes. */
export type DateSpelling = keyof typeof SPELLINGS;

function spelt(spelling: DateForm): WireType<Date> {
  const { wire, parse, print } = spelling;
  const isText = wire === 'string';

  function faultOf(input: unknown): string {
    if (isDate(input)) return NO_SUCH_DATE;
    return spelling.faultOf((isText ? input : Number(input)) as never) ?? `expected a date such as ${spelling.example}`;
  }

  return defineType({
    name: 'Date',
    plan: byCoercion((coerce) => {
      /** NaN for an input of the right kind that is no date, and undefined for another kind. */
      function timeOf(input: unknown): number | undefined {
        if (typeof input === wire) return parse(input as never);
        if (isDate(input)) return input.getTime();
        const count = coerce && wire === 'number' ? coerceToNumber(input) : undefined;
        return count === undefined ? undefined : parse(count as never);
      }
      return {
        expected: 'a date',
        shortcut: spelling === ISO ? { kind: 'date' } : undefined,
        deserialize(input, run) {
          const time = typeof input === 'string' && isText ? parse(input as never) : timeOf(input);
          if (time === undefined) return run.mismatch('a date', input);
          return Number.isNaN(time) ? run.fail('value', faultOf(input)) : new Date(time);
        },
        serialize(value, run) {
          const time = isDate(value) ? value.getTime() : coerce ? timeOf(value) : undefined;
          if (time === undefined) return run.mismatch('a date', value, this);
          if (Number.isNaN(time)) return run.fail('expected a date, got an invalid one');
          return run.keepsDates && spelling === ISO && !run.printed ? new Date(time) : print(time);
        },
        coerce(value) {
          const time = timeOf(value);
          return time === undefined || Number.isNaN(time) ? undefined : new Date(time);
        },
        owns: isDate,
        shape: scalarShape(wire),
        describe: ({ direction }) => ({ ...spelling.schemas[direction] }),
      };
    }),
  });
}

/** For a scalar that becomes part of a text, where it cannot stay a `Date`. */
export function withDateAsText(plain: unknown): unknown {
  return isDate(plain) ? printDate(plain.getTime()) : plain;
}

export const dateType = /* @__PURE__ */ spelt(ISO);

const types = new Map(Object.entries(SPELLINGS).map(([name, spelling]) => [name, spelt(spelling)]));

export function date(spelling?: DateSpelling): WireType<Date> {
  checkArguments('t.date', { spelling }, { spelling: oneOf(...types.keys()) });
  return spelling === undefined ? dateType : types.get(spelling)!;
}
