// Any JSON, kept whole.
import { around, type Converter } from '../converter/converter';
import { defineType } from '../converter/wire-type';
import { isObject, isPlainObject } from '../support/kinds';
import { ByValue } from './by-value';
import { readItems } from './list';
import { numberType } from './number';
import { readEntries } from './record';

const EXPECTED = 'a JSON value';

export const unknownType = /* @__PURE__ */ defineType<unknown>({
  name: 'Unknown',
  plan(typeContext) {
    const number = typeContext.convert(numberType);
    const converter: Converter = around(new ByValue(typeContext, {}), {
      deserialize(input, run) {
        if (typeof input === 'string' || typeof input === 'boolean' || input === null) return input;
        if (typeof input === 'number' || typeof input === 'bigint') return number.deserialize(input, run);
        if (Array.isArray(input)) return readItems(input, converter, run);
        if (isPlainObject(input)) return readEntries(input, converter, run);
        return isObject(input)
          ? run.fail('type', `expected ${EXPECTED}, got an instance`)
          : run.mismatch(EXPECTED, input);
      },
    });
    return converter;
  },
});
