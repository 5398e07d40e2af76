// Maps, which are objects on the wire.
import { around, coerced, type Converter, type JsonSchema } from '../converter/converter';
import { merging } from '../converter/merging';
import { FAILED, type Failed, type Reading, type Writing } from '../converter/run';
import { composite, type Infer, type TypeRef, type WireType } from '../converter/wire-type';
import { isDate, isMap, isObject, isPlainObject, isPromise, kindOf, type PlainObject, setKey } from '../support/kinds';
import { withDateAsText } from './date';
import { asEntries, recordType } from './record';
import { toType } from './type-ref';

const REPEATED_KEY = 'this key repeats another';

/** The entries of a map as a plain object, under the text that `keyOf` gives for each key. */
export function entriesOf(map: Map<unknown, unknown>, keyOf: (key: unknown) => unknown, run: Writing): PlainObject {
  const entries = {};
  for (const [key, value] of map) {
    const plain = withDateAsText(keyOf(key));
    if (plain === undefined || typeof plain === 'object') run.fail(`a Map cannot have ${kindOf(key)} as a key`);
    if (Object.hasOwn(entries, String(plain))) run.fail('two keys of this Map have the same text');
    setKey(entries, String(plain), value);
  }
  return entries;
}

/** A map that a driver or an ORM has made, as it would be on the wire. */
function byTextOfKeys(map: Map<unknown, unknown>, run: Reading): PlainObject | Failed {
  const entries = {};
  for (const [key, value] of map) {
    const isScalar = ['string', 'number', 'bigint', 'boolean'].includes(typeof key);
    if (!isScalar && !isDate(key)) return run.fail('type', `expected a scalar as a key, got ${kindOf(key)}`);
    const text = isScalar ? String(key) : String((key as Date).toJSON());
    if (Object.hasOwn(entries, text)) return run.fail('value', REPEATED_KEY, [text]);
    setKey(entries, text, value);
  }
  return entries;
}

function readKeys(texts: readonly string[], converter: Converter, run: Reading): unknown[] {
  const level = run.enter();
  const seen = new Set();
  const keys = texts.map((text) => {
    run.steps[level] = text;
    const key = converter.deserialize(text, run);
    if (key !== FAILED && seen.has(key)) run.fail('value', REPEATED_KEY);
    seen.add(key);
    return key;
  });
  run.leave(level);
  return keys;
}

/** Keys are text, so a schema can only say which text. */
function describeKeys(schema: JsonSchema): JsonSchema | undefined {
  const values = 'const' in schema ? [schema.const] : schema.enum;
  if (Array.isArray(values)) return { enum: values.map(String) };
  return schema.type === 'string' && Object.keys(schema).length > 1 ? schema : undefined;
}

const mapOf = /* @__PURE__ */ composite('Map', (typeContext, keyType, valueType) => {
  const keys = typeContext.coercing().convert(keyType);
  const strictKeys = typeContext.convert(keyType);
  const record = typeContext.convert(recordType(valueType));
  typeContext.later(() => {
    const shape = keys.shape();
    const parts = shape.kind === 'union' ? shape.members.map((member) => member.shape()) : [shape];
    if (parts.some(({ kind }) => kind !== 'scalar')) {
      typeContext.report(`has a map whose keys, ${keyType.name}, are not scalars. Use [t.tuple(Key, Value)].`);
    }
  });

  function deserialize(given: unknown, run: Reading): Map<unknown, unknown> | Failed {
    const input = isMap(given) ? byTextOfKeys(given, run) : asEntries(given, typeContext);
    if (input === FAILED) return FAILED;
    if (!isObject(input)) return run.mismatch('an object', input);
    const { failures } = run;
    const texts = Object.keys(input).filter((text) => input[text] !== undefined);
    const read = readKeys(texts, keys, run);
    const entries = record.deserialize(input, run) as PlainObject;
    return run.failures === failures ? new Map(texts.map((text, index) => [read[index], entries[text]])) : FAILED;
  }

  return around(record, {
    deserialize,
    serialize(value, run) {
      if (!isMap(value)) {
        const isRecord = typeContext.coerce && !isPromise(value);
        return isRecord ? record.serialize(value, run) : run.mismatch('a Map', value, this);
      }
      const entries = entriesOf(value, (key) => strictKeys.serialize(key, run), run);
      return record.serialize(entries, run);
    },
    ...merging(deserialize, (target, sent) => new Map([...target, ...sent])),
    coerce: (value) =>
      isPlainObject(value)
        ? new Map(
            Object.entries(coerced(record, value) as PlainObject).map(([key, entry]) => [coerced(keys, key), entry]),
          )
        : value,
    owns: isMap,
    partsOf: (value) =>
      [...(value as Map<unknown, unknown>)].flatMap(
        ([key, entry]) =>
          [
            [keys, key],
            [record, { entry }],
          ] as const,
      ),
    describe(describer) {
      const propertyNames = describeKeys(keys.describe(describer));
      return { ...record.describe(describer), ...(propertyNames && { propertyNames }) };
    },
  });
});

export function map<const Key extends TypeRef, const Value extends TypeRef>(
  key: Key,
  value: Value,
): WireType<Map<Infer<Key>, Infer<Value>>> {
  return mapOf(toType(key), toType(value));
}
