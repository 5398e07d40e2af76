// A type or null.
import { around, type Converter, scalarShape, type JsonSchema } from '../converter/converter';
import { mergingUnlessNull } from '../converter/merging';
import { composite, type Infer, type TypeRef, type WireType } from '../converter/wire-type';
import { memoized } from '../support/memo';
import { toType } from './type-ref';

/** A schema that also accepts null. */
export function orNull(schema: JsonSchema): JsonSchema {
  const { type, anyOf } = schema;
  if (Object.keys(schema).length === 0 || [type].flat().includes('null')) return schema;
  if (typeof type === 'string' && !['const', 'enum', 'anyOf', 'oneOf', 'not'].some((keyword) => keyword in schema)) {
    return { ...schema, type: [type, 'null'] };
  }
  const members = Array.isArray(anyOf) && Object.keys(schema).length === 1 ? (anyOf as JsonSchema[]) : [schema];
  return members.some((member) => member.type === 'null') ? schema : { anyOf: [...members, { type: 'null' }] };
}

const nullableConverter = /* @__PURE__ */ memoized((inner: Converter): Converter => {
  const nothing = around(inner, {
    expected: 'null',
    owns: (value) => value === null,
    shape: scalarShape('null'),
    classes: () => [],
  });
  return around(inner, {
    shortcut: { kind: 'nullable', inner },
    deserialize: (input, run) => (input === null ? null : inner.deserialize(input, run)),
    coerce: inner.coerce,
    owns: (value) => value === null || inner.owns(value),
    partsOf: (value) => (value === null ? [] : [[inner, value]]),
    shape: () => ({ kind: 'union', members: [inner, nothing] }),
    describe: (describer) => orNull(inner.describe(describer)),
    ...mergingUnlessNull(inner),
  });
});

export const nullableType = /* @__PURE__ */ composite('OrNull', (typeContext, type) =>
  nullableConverter(typeContext.convert(type)),
);

export function nullable<const Inner extends TypeRef>(type: Inner): WireType<Infer<Inner> | null> {
  return nullableType(toType(type));
}
