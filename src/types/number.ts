// Doubles and safe integers.
import { type JsonSchema, scalarShape } from '../converter/converter';
import { byCoercion, defineType, type WireType } from '../converter/wire-type';
import { isDecimal } from '../support/driver-values';
import { looksLikeNumber, parseLongFraction, parseNumber } from '../text/number-text';

/** The number that a query string or a database means by a value, if a double can stand for it. */
export function coerceToNumber(value: unknown): number | undefined {
  if (typeof value === 'string') return parseNumber(value.trim()) ?? parseLongFraction(value.trim());
  return typeof value === 'bigint' || isDecimal(value) ? parseNumber(String(value)) : undefined;
}

function numeric(
  kind: 'number' | 'int',
  expected: string,
  schema: JsonSchema,
  faultOf: (number: number) => string | undefined,
): WireType<number> {
  return defineType({
    name: kind === 'int' ? 'Int' : 'Number',
    plan: byCoercion((coerce) => {
      const take = (value: unknown): number | undefined => {
        if (typeof value === 'number') return value;
        return coerce ? coerceToNumber(value) : undefined;
      };
      return {
        expected,
        shortcut: { kind },
        deserialize(input, run) {
          const number = typeof input === 'bigint' && run.parsed ? Number(input) : take(input);
          if (number !== undefined) {
            const fault = faultOf(number);
            return fault === undefined ? number : run.fail('value', `expected ${expected}, got ${fault}`);
          }
          if (
            coerce &&
            (typeof input === 'bigint' ||
              isDecimal(input) ||
              (typeof input === 'string' && looksLikeNumber(input.trim())))
          ) {
            return run.fail('value', `expected ${expected}, got more digits than a number can hold`);
          }
          return run.mismatch(expected, input);
        },
        serialize(value, run) {
          const number = take(value);
          if (number === undefined) return run.mismatch(expected, value, this);
          const fault = faultOf(number);
          return fault === undefined ? number : run.fail(`expected ${expected}, got ${fault}`);
        },
        coerce: take,
        owns: (value) => typeof value === 'number',
        shape: scalarShape('number'),
        describe: () => ({ ...schema }),
      };
    }),
  });
}

function faultOfDouble(number: number): string | undefined {
  if (Number.isFinite(number)) return undefined;
  return Number.isNaN(number) ? 'NaN' : 'an infinite number';
}

function faultOfInteger(number: number): string | undefined {
  if (Number.isSafeInteger(number)) return undefined;
  return faultOfDouble(number) ?? (Number.isInteger(number) ? 'one outside the safe range' : 'a fraction');
}

export const numberType = /* @__PURE__ */ numeric('number', 'a number', { type: 'number' }, faultOfDouble);

export const intType = /* @__PURE__ */ numeric(
  'int',
  'an integer',
  { type: 'integer', minimum: Number.MIN_SAFE_INTEGER, maximum: Number.MAX_SAFE_INTEGER },
  faultOfInteger,
);
