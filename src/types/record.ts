// Objects with free keys, and the steps that every type with entries shares.
import { writeEach } from '../converter/containers';
import { coerced, type Converter, type TypeContext } from '../converter/converter';
import { merging } from '../converter/merging';
import { FAILED, type Failed, type Reading, type Writing } from '../converter/run';
import { composite, type Infer, type TypeRef, type WireType } from '../converter/wire-type';
import { indexedLists } from '../support/indexed-lists';
import { isObject, isPlainObject, mapValues, type PlainObject, setKey } from '../support/kinds';
import { lacksItems } from './list';
import { toType } from './type-ref';

/** PHP cannot tell an empty map from an empty list, nor a query the keys 0 and 1 from indices. */
export function asEntries(input: unknown, { coerce }: TypeContext): unknown {
  return Array.isArray(input) && ((coerce && input.length === 0) || indexedLists.has(input)) ? { ...input } : input;
}

export function readEntries(input: PlainObject, converter: Converter, run: Reading): PlainObject | Failed {
  const { failures } = run;
  const level = run.enter();
  const entries = {};
  for (const key of Object.keys(input)) {
    run.steps[level] = key;
    const entry = input[key];
    if (entry !== undefined) setKey(entries, key, converter.deserialize(entry, run));
  }
  run.leave(level);
  run.carry?.(input, entries);
  return run.failures === failures ? entries : FAILED;
}

/** Entries that are `undefined`, or serialize to nothing, are left out. */
export function writeEntries(entries: PlainObject, converterAt: (key: string) => Converter, run: Writing): PlainObject {
  const keys = Object.keys(entries);
  const plain = {};
  writeEach(keys.length, keys, run, (index) => {
    const key = keys[index];
    const value = entries[key];
    const entry = value === undefined ? undefined : converterAt(key).serialize(value, run);
    if (entry !== undefined) setKey(plain, key, entry);
  });
  run.carry?.(entries, plain);
  return plain;
}

/** The runtime copies a whole object far faster than key by key. It takes symbols along, which only a printer ignores. */
function copyOfTexts(entries: PlainObject, run: Writing): PlainObject | undefined {
  if (run.depth >= run.limits.depth) return undefined;
  try {
    const copy = { ...entries };
    for (const key in copy) if (typeof copy[key] !== 'string') return undefined;
    return copy;
  } catch {
    // The slower way finds the key whose getter throws.
    return undefined;
  }
}

export const recordType = /* @__PURE__ */ composite('Record', (typeContext, type) => {
  const converter = typeContext.convert(type);
  const holdsText = converter.shortcut?.kind === 'string';
  const converterAt = (): Converter => converter;
  function deserialize(given: unknown, run: Reading): PlainObject | Failed {
    const input = asEntries(given, typeContext);
    return isObject(input) ? readEntries(input, converter, run) : run.mismatch('an object', input);
  }
  return {
    expected: 'an object',
    shortcut: { kind: 'record', item: converter },
    deserialize,
    serialize(value, run) {
      if (isPlainObject(value)) {
        const plain = (holdsText && run.allowsGaps && copyOfTexts(value, run)) || writeEntries(value, converterAt, run);
        if (run.unloaded === undefined) return plain;
        const leftOut = Object.entries(value).flatMap(([key, entry]) => (Object.hasOwn(plain, key) ? [] : [entry]));
        return lacksItems(leftOut, run) ? undefined : plain;
      }
      // An instance would lose its class's protection here.
      if (isObject(value) && !run.isWrapper?.(value)) return run.fail('expected a plain object, got an instance');
      return run.mismatch('an object', value, this);
    },
    ...merging(deserialize, (target, sent) => ({ ...target, ...sent })),
    coerce:
      converter.coerce &&
      ((value) => (isPlainObject(value) ? mapValues(value, (entry) => coerced(converter, entry)) : value)),
    owns: isPlainObject,
    partsOf: (value) => Object.values(value as object).map((entry) => [converter, entry]),
    shape: () => ({ kind: 'record', value: converter }),
    describe: (describer) => ({ type: 'object', additionalProperties: converter.describe(describer) }),
  };
});

export function record<const Value extends TypeRef>(value: Value): WireType<Record<string, Infer<Value>>> {
  return recordType(toType(value));
}
