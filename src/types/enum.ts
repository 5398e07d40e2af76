// Fixed sets of values: enums and literals.
import type { JsonSchema, Scalar, ScalarKind } from '../converter/converter';
import { byCoercion, checkArguments, defineType, type WireType } from '../converter/wire-type';
import { DefinitionError } from '../errors/errors';
import { memoizedByText } from '../support/memo';
import { oneOf } from '../support/rules';
import { either, quote } from '../support/wording';
import { coerceToBoolean, isTicked } from './boolean';
import { coerceToNumber } from './number';

type EnumValue = Scalar | null;

function scalarKindOf(value: unknown): ScalarKind | undefined {
  if (value === null) return 'null';
  if (typeof value === 'number') return Number.isFinite(value) ? 'number' : undefined;
  return typeof value === 'string' || typeof value === 'boolean' ? (typeof value as ScalarKind) : undefined;
}

/** What else a query string or a database may mean by a value. */
export function coercionsOf(value: unknown): unknown[] {
  const text = typeof value === 'number' ? String(value) : undefined;
  return [coerceToNumber(value), coerceToBoolean(value), text].filter((meaning) => meaning !== undefined);
}

/** The JSON Schema of exactly these values. */
function describeValues(values: readonly unknown[]): JsonSchema {
  const kinds = new Set(values.map(scalarKindOf));
  const type = kinds.size === 1 ? { type: [...kinds][0] } : {};
  return values.length === 1 ? { ...type, const: values[0] } : { ...type, enum: [...values] };
}

/** Each member on the wire, with the value that it has in memory. */
type Pairs = readonly (readonly [EnumValue, EnumValue])[];

/** An enum is named by many fields, which all get one type. */
const choiceByText = /* @__PURE__ */ memoizedByText((pairs) => choiceOf(JSON.parse(pairs) as Pairs));

function choice<Value>(maker: string, pairs: Pairs): WireType<Value> {
  if (pairs.length === 0 || pairs.some(([, value]) => scalarKindOf(value) === undefined)) {
    throw new DefinitionError(`${maker}() needs at least one value, and takes strings, numbers, booleans and null.`);
  }
  return choiceByText(JSON.stringify(pairs)) as WireType<Value>;
}

function choiceOf(pairs: Pairs): WireType {
  const fromWire = new Map<unknown, EnumValue>(pairs);
  const toWire = new Map<unknown, EnumValue>(pairs.map(([wire, value]) => [value, wire] as const).reverse());
  const values = [...fromWire.keys()] as EnumValue[];
  const kinds = [...new Set(values.map((value) => scalarKindOf(value)!))];
  const expected = either(values.map(quote));
  const isIdentity = pairs.every(([wire, value]) => wire === value && wire !== null);

  return defineType({
    name: 'Enum',
    plan: byCoercion((coerce) => {
      function find(members: Map<unknown, EnumValue>, given: unknown): EnumValue | undefined {
        if (members.has(given) || !coerce) return members.get(given);
        return members.get(coercionsOf(given).find((meaning) => members.has(meaning)));
      }
      return {
        expected,
        takesEmptyText: fromWire.has(''),
        shortcut: isIdentity ? { kind: 'oneOf', values: values as Scalar[] } : undefined,
        deserialize(input, run) {
          const isNumberForText = coerce && typeof input === 'number' && !fromWire.has(input);
          const sent = isNumberForText ? run.source?.textOf(input, run) : undefined;
          const value = fromWire.has(sent)
            ? fromWire.get(sent)
            : find(fromWire, coerce && isTicked(input) ? true : input);
          if (value !== undefined) return value;
          const isRightKind = kinds.includes(scalarKindOf(input)!);
          return isRightKind ? run.fail('value', `expected ${expected}`) : run.mismatch(expected, input);
        },
        serialize(value, run) {
          const wire = find(toWire, value);
          if (wire !== undefined) return wire;
          if (run.isWrapper?.(value)) return run.writeContent(value, this);
          return value === null ? null : run.fail(`expected ${either([...toWire.keys()].reverse().map(quote))}`);
        },
        coerce: (value) => fromWire.get(find(toWire, value)),
        owns: (value) => toWire.has(value),
        shape: () => ({ kind: 'scalar', of: kinds, values }),
        describe: () => describeValues(values),
      };
    }),
  });
}

/** The names and values of a TypeScript enum, without the reverse entries that a numeric one has. */
export function enumEntriesOf(source: object): [string, EnumValue][] {
  const members = source as Record<string, EnumValue>;
  return Object.entries(members).filter(
    ([name, value]) =>
      !(typeof value === 'string' && typeof members[value] === 'number' && `${members[value]}` === name),
  );
}

export function enumOf<const Values extends readonly EnumValue[]>(values: Values): WireType<Values[number]>;
export function enumOf<const Members extends Record<string, string | number>>(
  members: Members,
  options?: { by?: 'value' | 'name' },
): WireType<Members[Exclude<keyof Members, number>]>;
export function enumOf(source: object, options: { by?: 'value' | 'name' } = {}): WireType {
  checkArguments('t.enum', options, { by: Array.isArray(source) ? oneOf('value') : oneOf('value', 'name') });
  const members: [string, EnumValue][] = Array.isArray(source) ? Object.entries(source) : enumEntriesOf(source ?? {});
  return choice(
    't.enum',
    members.map(([name, value]) => [options.by === 'name' ? name : value, value]),
  );
}

export function literal<const Value extends EnumValue>(value: Value): WireType<Value> {
  return choice('t.literal', [[value, value]]);
}
