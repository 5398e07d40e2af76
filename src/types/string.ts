// Strings.
import { scalarShape } from '../converter/converter';
import { byCoercion, defineType } from '../converter/wire-type';
import { isDecimal, isObjectId } from '../support/driver-values';

/** The text of an id, or of a number that has lost no digits. */
function coerceToString(value: unknown): string | undefined {
  const isExact = typeof value === 'number' && Math.abs(value) <= Number.MAX_SAFE_INTEGER;
  return isExact || typeof value === 'bigint' || isObjectId(value) || isDecimal(value) ? String(value) : undefined;
}

export const stringType = /* @__PURE__ */ defineType<string>({
  name: 'String',
  plan: byCoercion((coerce) => {
    const take = (value: unknown): string | undefined => {
      if (typeof value === 'string') return value;
      return coerce ? coerceToString(value) : undefined;
    };
    return {
      expected: 'a string',
      takesEmptyText: true,
      shortcut: { kind: 'string' },
      deserialize(input, run) {
        const sent = coerce && typeof input === 'number' ? run.source?.textOf(input, run) : undefined;
        return sent ?? take(input) ?? run.mismatch('a string', input);
      },
      serialize(value, run) {
        return take(value) ?? run.mismatch('a string', value, this);
      },
      coerce: take,
      owns: (value) => typeof value === 'string',
      shape: scalarShape('string'),
      describe: () => ({ type: 'string' }),
    };
  }),
});
