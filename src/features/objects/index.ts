// `t.object`: a plain object with fixed keys. It is read and written as a class that nobody else sees, so that every rule
// for keys, formats and schemas holds for it too:
//
//   t.object({ lat: Number, label: String }, { optional: ['label'] })
//
//   class { @Type(() => t.param(0)) lat; @Field(() => t.param(1), { optional: true }) label; constructor() { return {}; } }
import { around, classesOf, type Converter, type JsonSchema, type TypeContext } from '../../converter/converter';
import {
  checkArguments,
  composite,
  type Infer,
  isWireType,
  type TypeRef,
  type WireType,
} from '../../converter/wire-type';
import { openRecord, recordClass } from '../../decorators/record';
import type { FieldSettings } from '../../decorators/settings';
import { converterOf } from '../../engine/link';
import { DefinitionError } from '../../errors/errors';
import { wrapped } from '../../plan/feature';
import type { ClassPlan } from '../../plan/plan';
import { perView } from '../../plan/shared-plans';
import { narrowedTo } from '../../plan/variations';
import { describeObject } from '../../schema/object-schema';
import { getKey, isInheritedKey, isObject, isPlainObject, type PlainObject } from '../../support/kinds';
import { entryOf, memoized } from '../../support/memo';
import { originalOf } from '../../support/original';
import { type Class, classOf } from '../../support/reflection';
import { listRule, oneOf } from '../../support/rules';
import { param } from '../../types/generic';
import { toType } from '../../types/type-ref';

type Shape = Readonly<Record<string, TypeRef>>;

type Flat<Value> = { [Key in keyof Value]: Value[Key] } & {};

type ObjectOf<Given extends Shape, Optional> = Flat<
  { -readonly [Key in Exclude<keyof Given, Optional>]: Infer<Given[Key]> } & {
    -readonly [Key in Extract<keyof Given, Optional>]?: Infer<Given[Key]>;
  }
>;

function classWith(keys: readonly string[], optional: readonly string[]): Class {
  function Plain(): object {
    return {};
  }
  Object.defineProperty(Plain, 'name', { value: `{ ${keys.join(', ')} }` });
  recordClass(Plain, { settings: { name: 'Object', isAnonymous: true } });
  keys.forEach((member, index) => {
    const type = param(index);
    const settings: FieldSettings = {
      type: () => type,
      optional: optional.includes(member),
      inEveryGroup: true,
      ...(isInheritedKey(member) && { get: (object) => getKey(originalOf(object) as PlainObject, member) }),
    };
    openRecord(Plain).members.push({ member, settings });
  });
  return Plain;
}

function objectConverter(cls: Class, typeContext: TypeContext, types: readonly WireType[]): Converter {
  const inner = typeContext.convertClass(cls, types);
  const [plan] = classesOf(inner) as ClassPlan[];
  /** An instance may stand where an interface is declared. What its class hides stays hidden. */
  const writersIn = perView(plan, (origin) =>
    memoized((own: Class) =>
      plan.planner.models.isDecorated(own, 'serialize') && !typeContext.exceedsMaxDepth
        ? converterOf(narrowedTo(origin, own))
        : inner,
    ),
  );
  return around(inner, {
    serialize(value, run) {
      const own = isObject(value) && !run.isWrapper?.(value) ? classOf(value) : undefined;
      return (own === undefined ? inner : writersIn(run)(own)).serialize(value, run);
    },
    patch: inner.patch,
    // In a union, only a literal key tells one plain object from another.
    isOpaque: true,
    describe: (describer) =>
      wrapped<JsonSchema>(describeObject(plan, describer), plan, ({ wrapReference }) => wrapReference),
  });
}

const families = new Map<string, ReturnType<typeof composite>>();

export function object<const Given extends Shape, const Optional extends keyof Given & string = never>(
  shape: Given,
  options: { readonly optional?: readonly Optional[] } = {},
): WireType<ObjectOf<Given, NoInfer<Optional>>> {
  if (!isPlainObject(shape) || isWireType(shape)) {
    throw new DefinitionError('t.object() needs a type for each key, as in t.object({ lat: Number }).');
  }
  const keys = Object.keys(shape);
  const reserved = keys.find((key) => key === 'constructor' || key === '__proto__');
  if (reserved !== undefined) throw new DefinitionError(`t.object() cannot have the key "${reserved}". Use t.record.`);
  checkArguments('t.object', options, { optional: listRule(oneOf(...keys), 'a list of its keys') });
  const optional = keys.filter((key) => options.optional?.includes(key as Optional));
  const family = entryOf(families, JSON.stringify([keys, optional]), () => {
    const cls = classWith(keys, optional);
    return composite('Object', (typeContext, ...types) => objectConverter(cls, typeContext, types));
  });
  return family(...keys.map((key) => toType(shape[key])));
}
