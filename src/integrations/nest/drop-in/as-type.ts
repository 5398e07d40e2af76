// The `type` option. Nest has class-transformer make an instance of that class from the result, and writes the instance.
// That copy has forgotten where its values came from, so it is compared with the result afterwards.
import type { ClassTransformOptions } from 'class-transformer';
import { columnsOf } from '../../../features/orms/known';
import { isSet, type PlainObject } from '../../../support/kinds';
import { entryOf } from '../../../support/memo';
import type { Class } from '../../../support/reflection';
import { isScalar } from './class-rules';
import type { Output } from './output';

/** @param options Those for class-transformer's input. */
export function asInstanceOf(
  type: Class,
  value: object,
  output: Output,
  options: ClassTransformOptions | undefined,
): unknown {
  const source = output.rulesOf(value).orm?.hasStore ? withColumnsAsKeys(value) : value;
  return mended(output.library.toInstance(type, source, options), value, output, false);
}

/** class-transformer would copy the ORM's store, in which no decorator hides anything. */
function withColumnsAsKeys(entity: object): object {
  return new Proxy(
    {},
    {
      get: (_, key) => Reflect.get(entity, key),
      has: (_, key) => key in entity,
      ownKeys: () => columnsOf(entity),
      getOwnPropertyDescriptor: (_, key) => ({ value: Reflect.get(entity, key), enumerable: true, configurable: true }),
    },
  );
}

/**
 * Takes from a copy what the moved classes of its source hide. Where class-transformer has cloned a value that it does
 * not understand, such as an id, the value itself is put back.
 */
function mended(copy: unknown, source: unknown, output: Output, isTransformed: boolean): unknown {
  if (copy === source || typeof copy !== 'object' || typeof source !== 'object' || !copy || !source) return copy;
  if (Array.isArray(copy)) {
    const items = Array.isArray(source) || isSet(source) ? [...source] : [source];
    return copy.map((item, index) => mended(item, items[index] ?? items[0], output, isTransformed));
  }

  const [rules, own] = [output.rulesOf(copy), output.rulesOf(source)];
  if (rules === own && (own.isClasswires || own.isWrapper || isScalar(source, own)))
    return isTransformed ? copy : source;
  const inputs = rules.cls && rules.isDecorated ? inputMembersOf(rules.cls, output) : undefined;
  for (const key of Object.keys(copy)) {
    const input = inputs?.get(key);
    const from: string = input?.exposure?.name && input.exposure.name in source ? input.exposure.name : key;
    if (own.isMoved && output.moved.keepsBack(source, from, input?.isExposed === true) && from in source) {
      delete (copy as PlainObject)[key];
      continue;
    }
    const item = (copy as PlainObject)[key];
    if (typeof item !== 'object' || item === null) continue;
    const kept = mended(
      item,
      (source as PlainObject)[from],
      output,
      isTransformed || Boolean(input?.transforms.length),
    );
    if (kept !== item) Reflect.set(copy, key, kept);
  }
  return copy;
}

const known = new WeakMap<Class, ReturnType<Output['library']['membersOf']>>();

function inputMembersOf(cls: Class, { library }: Output): ReturnType<Output['library']['membersOf']> {
  return entryOf(known, cls, () => library.membersOf(cls, 'deserialize'));
}
