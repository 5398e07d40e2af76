// Sets, which are lists on the wire.
import { around } from './converter';
import { isSet } from './kinds';
import { listOf } from './list';
import { FAILED } from './run';
import { toType } from './type-ref';
import { composite, type Infer, type TypeRef, type WireType } from './wire-type';

const setOf = composite('Set', (site, item) => {
  const list = site.convert(listOf(item));
  return around(list, {
    deserialize(input, run) {
      const items = list.deserialize(isSet(input) ? [...input] : input, run);
      return items === FAILED ? FAILED : new Set(items as unknown[]);
    },
    serialize(value, run) {
      if (isSet(value)) return list.serialize([...value], run);
      return site.coerce && Array.isArray(value) ? list.serialize(value, run) : run.mismatch('a Set', value);
    },
    owns: isSet,
  });
});

export function set<const Item extends TypeRef>(item: Item): WireType<Set<Infer<Item>>> {
  return setOf(toType(item));
}
