// Any JSON, kept whole.
import { ByValue } from './by-value';
import { around, type Converter } from './converter';
import { isObject, isPlainObject } from './kinds';
import { readItems } from './list';
import { numberType } from './number';
import { readEntries } from './record';
import { defineType } from './wire-type';

const EXPECTED = 'a JSON value';

export const unknownType = defineType<unknown>({
  name: 'Unknown',
  plan(site) {
    const number = site.convert(numberType);
    const converter: Converter = around(new ByValue(site, {}), {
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
