// Sets, which are lists on the wire.
import { around, coerced } from '../converter/converter';
import { awaits } from '../converter/deferred';
import { FAILED } from '../converter/run';
import { composite, type Infer, type TypeRef, type WireType } from '../converter/wire-type';
import { isSet } from '../support/kinds';
import { listType } from './list';
import { toType } from './type-ref';

const setOf = /* @__PURE__ */ composite('Set', (typeContext, item) => {
  const list = typeContext.convert(listType(item));
  return around(list, {
    deserialize(input, run) {
      const items = list.deserialize(isSet(input) ? [...input] : input, run);
      return items === FAILED ? FAILED : new Set(items as unknown[]);
    },
    serialize(value, run) {
      if (isSet(value)) return list.serialize([...value], run);
      if (awaits(value, run)) return run.writeContent(value, this);
      const isList = run.isWrapper?.(value) || (typeContext.coerce && Array.isArray(value));
      return isList ? list.serialize(value, run) : run.mismatch('a Set', value);
    },
    coerce: (value) => (Array.isArray(value) ? new Set(coerced(list, value) as unknown[]) : value),
    owns: isSet,
    partsOf: (value) => [[list, [...(value as Set<unknown>)]]],
  });
});

export function set<const Item extends TypeRef>(item: Item): WireType<Set<Infer<Item>>> {
  return setOf(toType(item));
}
