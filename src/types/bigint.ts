// Integers of any size, exact in both directions.
import { scalarShape, type JsonSchema } from '../converter/converter';
import type { Reading, Writing } from '../converter/run';
import { checkArguments, defineType, type WireType } from '../converter/wire-type';
import { pastLimit } from '../errors/limits';
import { oneOf } from '../support/rules';
import { countDigits } from '../text/json';

const PATTERN = '^-?[0-9]+$';
const INTEGER = /* @__PURE__ */ new RegExp(PATTERN);
const EXPECTED = 'an integer';

function deserialize(given: unknown, run: Reading, coerce: boolean): unknown {
  if (typeof given === 'bigint') return given;
  // The parser leaves a number that has too many digits as it is, since its key may be ignored.
  const sent = typeof given === 'number' && !Number.isSafeInteger(given) ? run.source?.textOf(given, run) : undefined;
  const input = sent !== undefined && INTEGER.test(sent) ? sent : given;
  if (typeof input === 'number' && !Number.isSafeInteger(input)) {
    const fault = Number.isInteger(input) ? 'a number that has lost digits; send it as a string' : 'another number';
    return run.fail('value', `expected ${EXPECTED}, got ${fault}`);
  }
  if (typeof input !== 'string' && typeof input !== 'number') return run.mismatch(EXPECTED, input);
  const digits = (coerce ? String(input).trim() : String(input)).replace(/^\+(?=\d)/, '');
  if (!INTEGER.test(digits)) return run.fail('value', `expected ${EXPECTED}, got other text`);
  return countDigits(digits) > run.limits.digits ? run.fail('limit', pastLimit('digits', run.limits)) : BigInt(digits);
}

/** Drivers give a `bigint` column as a number or as text. */
function coerceToBigInt(value: unknown): unknown {
  const isExact = Number.isSafeInteger(value) || (typeof value === 'string' && INTEGER.test(value));
  return isExact ? BigInt(value as string | number) : value;
}

function asBareNumber(value: bigint, run: Writing): unknown {
  if (Number.isSafeInteger(Number(value))) return Number(value);
  // Only text can hold such a number. Plain data gets its digits, which read back as exactly.
  if (!run.printed) return String(value);
  run.hasBigInts = true;
  return value;
}

function bigintAs(wire: 'string' | 'number'): WireType<bigint> {
  const schemas: Record<typeof wire, JsonSchema> = {
    string: { type: 'string', pattern: PATTERN },
    number: { type: 'integer' },
  };
  return defineType({
    name: 'BigInt',
    plan(typeContext) {
      typeContext.needExactIntegers();
      return {
        expected: EXPECTED,
        deserialize: (input, run) => deserialize(input, run, typeContext.coerce),
        serialize(given, run) {
          const value = typeContext.coerce ? coerceToBigInt(given) : given;
          if (typeof value !== 'bigint') return run.mismatch('a bigint', value, this);
          return wire === 'string' ? String(value) : asBareNumber(value, run);
        },
        coerce: coerceToBigInt,
        owns: (value) => typeof value === 'bigint',
        shape: scalarShape('string', 'number'),
        describe: ({ direction }) =>
          direction === 'serialize' ? { ...schemas[wire] } : { anyOf: [schemas.string, schemas.number] },
      };
    },
  });
}

const types = { string: bigintAs('string'), number: bigintAs('number') };

export function bigint(wire: 'string' | 'number' = 'string'): WireType<bigint> {
  checkArguments('t.bigint', { wire }, { wire: oneOf('string', 'number') });
  return types[wire];
}
