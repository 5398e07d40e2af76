// The type of a class whose values are moments, such as `Date` and `DateTime`, in one spelling and zone.
import type { Zone } from 'luxon';
import { scalarShape } from '../../converter/converter';
import { defineType, type WireType } from '../../converter/wire-type';
import { isDate } from '../../support/kinds';
import type { Class } from '../../support/reflection';
import { quote } from '../../support/wording';
import { dateType } from '../../types/date';
import { hasClock, IMPOSSIBLE, Pattern, type Moment, type Spelling } from './spelling';

/** How a class holds a moment. */
export interface MomentAdapter<Value> {
  readonly name: string;
  readonly cls: Class;
  owns(value: unknown): value is Value;
  /** The time of an invalid value is NaN. */
  open(value: Value): { readonly time: number; readonly zone?: Zone };
  make(moment: Moment): Value;
}

export function momentType<Value>(
  holder: MomentAdapter<Value>,
  spelling: Spelling,
  zone: Zone,
  keepOffset: boolean,
): WireType<Value> {
  function placed(given: Moment | string): Moment | string {
    if (typeof given === 'string') return given;
    const moment = keepOffset ? given : { time: given.time, zone };
    return hasClock(moment) ? moment : IMPOSSIBLE;
  }

  /** A driver may give a `Date`, or the value itself. Undefined for any other kind. */
  function momentOf(value: unknown): Moment | string | undefined {
    if (typeof value === 'string') return placed(spelling.parse(value, zone));
    const held = holder.owns(value) ? holder.open(value) : isDate(value) ? { time: value.getTime() } : undefined;
    return held && placed(Number.isNaN(held.time) ? IMPOSSIBLE : { zone, ...held });
  }

  return defineType({
    name: holder.name,
    serves: holder.cls,
    plan(typeContext) {
      if (spelling instanceof Pattern && typeContext.direction === 'deserialize' && !spelling.isReadable(zone)) {
        typeContext.report(
          `has the pattern ${quote(spelling.pattern)}, which cannot be read without guessing. Give it a full year, ` +
            'each unit from there down, "a" beside "h", and only tokens that luxon parses; or make it @ReadOnly().',
        );
      }
      return {
        expected: 'a date',
        deserialize(input, run) {
          const moment = momentOf(input);
          if (moment === undefined) return run.mismatch('a date', input);
          return typeof moment === 'string' ? run.fail('value', moment) : holder.make(moment);
        },
        serialize(value, run) {
          const moment = typeContext.coerce || holder.owns(value) ? momentOf(value) : undefined;
          if (moment === undefined) return run.mismatch(`a ${holder.name}`, value, this);
          return typeof moment === 'string' ? run.fail(moment) : spelling.print(moment);
        },
        owns: holder.owns,
        shape: scalarShape('string'),
        describe: (describer) =>
          spelling instanceof Pattern
            ? { type: 'string', description: `A date in the form ${spelling.pattern}` }
            : dateType.plan(typeContext).describe(describer),
      };
    },
  });
}
