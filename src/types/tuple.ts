// Lists of a fixed length, with a type for each position.
import { around, coerced } from '../converter/converter';
import { mapPlain } from '../converter/deferred';
import { composite, type Infer, type TypeRef, type WireType } from '../converter/wire-type';
import { readItems, writeItems } from './list';
import { toType } from './type-ref';

/** An item that is left out must keep its place. */
const keepingPlace = (plain: unknown): unknown => plain ?? null;

const tupleOf = /* @__PURE__ */ composite('Tuple', (typeContext, ...types) => {
  const items = types
    .map((type) => typeContext.convert(type))
    .map((item) =>
      around(item, {
        coerce: item.coerce,
        serialize: (value, run) => mapPlain(item.serialize(value, run), keepingPlace),
      }),
    );
  const itemAt = (index: number) => items[index];
  const wrongLength = (list: unknown[]): string => `expected a list of ${items.length}, got one of ${list.length}`;
  return {
    expected: 'a list',
    deserialize(input, run) {
      if (!Array.isArray(input)) return run.mismatch('a list', input);
      return input.length === items.length ? readItems(input, itemAt, run) : run.fail('value', wrongLength(input));
    },
    serialize(value, run) {
      if (!Array.isArray(value)) return run.mismatch('a list', value, this);
      return value.length === items.length ? writeItems(value, itemAt, run) : run.fail(wrongLength(value));
    },
    coerce: (value) =>
      Array.isArray(value) && value.length === items.length ? items.map((item, at) => coerced(item, value[at])) : value,
    owns: Array.isArray,
    partsOf: (value) => items.map((item, at) => [item, (value as unknown[])[at]]),
    shape: () => ({ kind: 'tuple', items }),
    describe: (describer) => ({
      type: 'array',
      ...(items.length > 0 && { prefixItems: items.map((item) => describer.placeholder(item)) }),
      minItems: items.length,
      maxItems: items.length,
    }),
  };
});

export function tuple<const Items extends readonly TypeRef[]>(
  ...items: Items
): WireType<{ -readonly [Index in keyof Items]: Infer<Items[Index]> }> {
  return tupleOf(...items.map(toType));
}
