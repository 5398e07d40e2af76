// `t.schema`: a type with the rules of a Standard Schema. The type alone decides what goes in and out.
import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';
import { around, type Converter, type JsonSchema } from '../../converter/converter';
import { type Failed, FAILED, type Reading } from '../../converter/run';
import { composite, type Infer, type TypeRef, type WireType } from '../../converter/wire-type';
import { DefinitionError } from '../../errors/errors';
import type { Path } from '../../errors/issue';
import { memoized } from '../../support/memo';
import { toType } from '../../types/type-ref';
import { fieldsOf, narrowedBy, partAt } from './foreign-keywords';

type Schema = StandardSchemaV1 & { readonly '~standard': Partial<StandardJSONSchemaV1.Props> };

function checked(inner: Converter, schema: Schema, owner: string): Converter {
  const standard = schema['~standard'];
  const source = `${owner} has a t.schema that`;

  /** Whether a value that the type has read passes. */
  function passes(value: unknown, run: Reading): boolean {
    const result = run.attempt(() => standard.validate(value), value, source) as
      StandardSchemaV1.Result<unknown> | Failed;
    if (result === FAILED) return false;
    if (!result.issues) return true;
    if (result.issues.length === 0) run.fail('constraint', 'the value was rejected');
    for (const issue of result.issues) {
      // zod calls the name of a rule `code`, and valibot `type`.
      const { code, type } = issue as { code?: unknown; type?: unknown };
      const path = [...run.path, ...sentPathOf(issue.path ?? [], inner)];
      const name = { value: String(code ?? type ?? standard.vendor) };
      run.add(Object.defineProperty({ path, code: 'constraint', message: issue.message }, 'constraint', name));
    }
    return false;
  }

  return around(inner, {
    deserialize(input, run) {
      const value = inner.deserialize(input, run);
      return value !== FAILED && passes(value, run) ? value : FAILED;
    },
    ...(inner.patch && {
      patch(input, target, run) {
        const patch = inner.patch!(input, target, run);
        return patch !== FAILED && passes(patch.draft, run) ? patch : FAILED;
      },
    }),
    coerce: inner.coerce,
    describe: (describer) => narrowedBy(inner.describe(describer), jsonSchemaOf(schema), inner),
  });
}

/** The schema speaks of properties, and an issue of the keys that the client sent. */
function sentPathOf(
  [first, ...rest]: NonNullable<StandardSchemaV1.Issue['path']>,
  converter: Converter | undefined,
): Path {
  if (first === undefined) return [];
  const key = typeof first === 'object' ? first.key : first;
  const step = typeof key === 'number' ? key : String(key);
  const field = converter && fieldsOf(converter).find(({ model }) => model.property === step);
  if (field !== undefined) return [...field.path, ...sentPathOf(rest, field.converter)];
  return [step, ...sentPathOf(rest, converter && partAt(converter, step))];
}

/** A schema may have no JSON Schema, or none for what it says, as for a date. */
function jsonSchemaOf({ '~standard': { jsonSchema } }: Schema): JsonSchema {
  try {
    return jsonSchema?.input({ target: 'draft-2020-12' }) ?? {};
  } catch {
    return {};
  }
}

const families = /* @__PURE__ */ memoized((schema: Schema) =>
  composite(
    ({ name }) => name,
    (typeContext, type) => {
      const inner = typeContext.convert(type);
      return typeContext.direction === 'serialize' ? inner : checked(inner, schema, typeContext.owner);
    },
  ),
);

export function schema<const Ref extends TypeRef>(type: Ref, rules: StandardSchemaV1): WireType<Infer<Ref>> {
  if (typeof rules?.['~standard']?.validate !== 'function') {
    throw new DefinitionError('t.schema() needs a type and a Standard Schema, as in t.schema(String, z.email()).');
  }
  return families(rules)(toType(type));
}
