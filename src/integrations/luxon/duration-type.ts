// Luxon's `Duration`, as ISO 8601 text.
import type { Duration } from 'luxon';
import { scalarShape } from '../../converter/converter';
import { defineType, type WireType } from '../../converter/wire-type';

const EXPECTED = 'an ISO 8601 duration';

const amounts = (units: string): string =>
  [...units].map((unit) => `(-?[0-9]{1,15}([.][0-9]{1,20})?${unit})?`).join('');

/** What luxon reads exactly, without the `P` and `PT` that it would take for zero. */
const FORM = new RegExp(`^-?P(?!$)${amounts('YMWD')}(T(?!$)${amounts('HMS')})?$`);

export function durationType(cls: typeof Duration): WireType<Duration> {
  /** The text of a value, or undefined for another kind. An invalid duration has none that fits the form. */
  function textOf(value: unknown): string | undefined {
    if (cls.isDuration(value)) return value.toISO() ?? '';
    return typeof value === 'string' ? value : undefined;
  }

  return defineType({
    name: 'Duration',
    serves: cls,
    plan: ({ coerce }) => ({
      expected: EXPECTED,
      deserialize(input, run) {
        const text = textOf(input);
        if (text === undefined) return run.mismatch(EXPECTED, input);
        return FORM.test(text) ? cls.fromISO(text) : run.fail('value', `expected ${EXPECTED} such as PT1H30M`);
      },
      serialize(value, run) {
        const text = coerce || cls.isDuration(value) ? textOf(value) : undefined;
        if (text === undefined) return run.mismatch('a Duration', value, this);
        return FORM.test(text) ? text : run.fail('expected a duration, got one that ISO 8601 cannot hold');
      },
      owns: cls.isDuration,
      shape: scalarShape('string'),
      describe: () => ({ type: 'string', pattern: FORM.source }),
    }),
  });
}
