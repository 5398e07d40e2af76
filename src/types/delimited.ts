// A list of scalars in one string: "1,2,3".
import { around, coerced } from '../converter/converter';
import { awaits, writeThen } from '../converter/deferred';
import type { Writing } from '../converter/run';
import { alternativesOf } from '../converter/shapes';
import { checkArguments, composite, type Infer, type TypeRef, type WireType } from '../converter/wire-type';
import { rule } from '../support/rules';
import { quote } from '../support/wording';
import { withDateAsText } from './date';
import { listType } from './list';
import { toType } from './type-ref';

const SEPARATOR = /* @__PURE__ */ rule(
  'a string that is not empty',
  (value) => typeof value === 'string' && value !== '',
);

function delimitedBy(separator: string): ReturnType<typeof composite> {
  const expected = `a string of items separated by ${quote(separator)}`;
  const split = (text: string): string[] => (text === '' ? [] : text.split(separator));

  function join(items: readonly unknown[], run: Writing): string {
    const text = items.join(separator);
    const parts = split(text);
    if (parts.length !== items.length || items.some((each, index) => String(each) !== parts[index])) {
      run.fail(`this list would not read back: an item is null, is empty and alone, or holds ${quote(separator)}`);
    }
    return text;
  }

  return composite('Delimited', (typeContext, item) => {
    const list = (typeContext.direction === 'deserialize' ? typeContext.coercing() : typeContext).convert(
      listType(item),
    );
    typeContext.later(() => {
      if (alternativesOf(typeContext.convert(item)).some(({ kind }) => kind !== 'scalar')) {
        typeContext.report(`has t.delimited items, ${item.name}, that are not scalars. Use t.json.`);
      }
    });
    return around(list, {
      expected,
      hasEmptyForm: true,
      deserialize(input, run) {
        if (typeof input === 'string') return list.deserialize(split(input), run);
        if (!typeContext.coerce || input === null) return run.mismatch(expected, input);
        // A query may repeat the key, as in ids=1,2&ids=3.
        const items = [input].flat().flatMap((part) => (typeof part === 'string' ? split(part) : [part]));
        return list.deserialize(items, run);
      },
      serialize(value, run) {
        if (awaits(value, run)) return run.writeContent(value, this);
        const items = typeContext.coerce && typeof value === 'string' ? split(value) : value;
        return writeThen(
          () => list.serialize(items, run),
          items,
          run,
          (plain) => (Array.isArray(plain) ? join(plain.map(withDateAsText), run) : plain),
        );
      },
      coerce: (value) => coerced(list, typeof value === 'string' ? split(value) : value),
      shape: () => ({ kind: 'scalar', of: ['string'], separator }),
      describe: () => ({ type: 'string' }),
    });
  });
}

const families = new Map<string, ReturnType<typeof composite>>();

export function delimited<const Item extends TypeRef>(item: Item, separator = ','): WireType<Infer<Item>[]> {
  checkArguments('t.delimited', { separator }, { separator: SEPARATOR });
  if (!families.has(separator)) families.set(separator, delimitedBy(separator));
  return families.get(separator)!(toType(item));
}
