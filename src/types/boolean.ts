// Booleans.
import { scalarShape } from '../converter/converter';
import { byCoercion, defineType } from '../converter/wire-type';

const SPELLINGS = new Map<unknown, boolean>([
  ...['true', 'on', '1', 1, 1n].map((spelling) => [spelling, true] as const),
  ...['false', 'off', '0', 0, 0n].map((spelling) => [spelling, false] as const),
]);

/** The boolean that a query string or a database means by a value, if any. */
export function coerceToBoolean(value: unknown): boolean | undefined {
  return SPELLINGS.get(typeof value === 'string' ? value.trim().toLowerCase() : value);
}

/** A form puts a hidden input for false beside a checkbox, before it or after it. A ticked box then sends both. */
export function isTicked(input: unknown): boolean {
  if (!Array.isArray(input) || input.length !== 2 || input.some((each) => typeof each !== 'string')) return false;
  const meanings = input.map((each) => each !== '' && coerceToBoolean(each));
  return meanings.includes(true) && meanings.includes(false);
}

export const booleanType = /* @__PURE__ */ defineType<boolean>({
  name: 'Boolean',
  plan: byCoercion((coerce) => {
    const take = (value: unknown): boolean | undefined => {
      if (typeof value === 'boolean') return value;
      return coerce ? coerceToBoolean(value) : undefined;
    };
    return {
      expected: 'a boolean',
      shortcut: { kind: 'boolean' },
      deserialize: (input, run) => take(input) ?? ((coerce && isTicked(input)) || run.mismatch('a boolean', input)),
      serialize(value, run) {
        return take(value) ?? run.mismatch('a boolean', value, this);
      },
      coerce: take,
      owns: (value) => typeof value === 'boolean',
      shape: scalarShape('boolean'),
      describe: () => ({ type: 'boolean' }),
    };
  }),
});
