// The `discriminator` option of `@Type`, which belongs to a member where classwire's belongs to a class.
import type { TypeMetadata } from 'class-transformer';
import { around, classesOf, type Converter, type JsonSchema } from '../../converter/converter';
import { mapPlain } from '../../converter/deferred';
import { FAILED } from '../../converter/run';
import { defineType, type WireType } from '../../converter/wire-type';
import { tagOf } from '../../features/subclasses/tag';
import { withOwnKeys } from '../../plan/variations';
import { isObject, type PlainObject, setKey } from '../../support/kinds';
import { type Class, classOf } from '../../support/reflection';
import { either, quote } from '../../support/wording';
import { undeclaredType } from '../../types/untyped';
import { classOr } from '../shared/plugins/declared-type';
import type { Demands } from '../shared/plugins/demands';
import { fieldlessType } from '../shared/plugins/fieldless';
import { namedClassOf, planOf } from './named-type';

function tagged(property: string, tag: JsonSchema, schema: JsonSchema, isRequired: boolean): JsonSchema {
  return {
    type: 'object',
    properties: { [property]: tag },
    ...(isRequired && { required: [property] }),
    allOf: [schema],
  };
}

/** A tag that is unknown or absent gives the named class, if that has fields to read. */
export function discriminatedInput(type: TypeMetadata, demands: Demands): WireType {
  const { property, subTypes } = type.options.discriminator!;
  const { keepDiscriminatorProperty: keepsTag } = type.options;
  const base = namedClassOf(type);
  const tags = subTypes.map(({ name }) => name);
  return defineType({
    name: base.name,
    plan(typeContext) {
      const variants = new Map<unknown, Converter>(
        subTypes.map(({ name, value }) => [name, typeContext.convert(classOr(value, fieldlessType(demands, value)))]),
      );
      const fallback = typeContext.knows(base) ? typeContext.convertClass(base) : undefined;
      const members = [...variants.values(), ...(fallback ? [fallback] : [])];
      return around(typeContext.convert(undeclaredType), {
        expected: 'an object',
        takesEmptyText: false,
        deserialize(input, run) {
          if (!isObject(input)) return run.mismatch('an object', input);
          const { [property]: tag, ...untagged } = input;
          const converter = variants.get(tag) ?? fallback;
          if (converter === undefined)
            return run.fail('discriminator', `expected ${either(tags.map(quote))}`, [property]);
          const plan = planOf(converter);
          const isRead = plan?.keys.has(property) === true;
          const instance = converter.deserialize(isRead && (keepsTag || tagOf(plan!)) ? input : untagged, run);
          const isDeclared = plan?.model.fields.some(({ member }) => member === property);
          if (instance !== FAILED && keepsTag && !isDeclared && variants.has(tag))
            Reflect.set(instance as object, property, tag);
          return instance;
        },
        shape: () => ({ kind: 'union', members }),
        classes: () => members.flatMap(classesOf),
        describe: (describer) => ({
          anyOf: [
            ...[...variants].map(([tag, each]) => tagged(property, { const: tag }, each.describe(describer), true)),
            ...(fallback ? [tagged(property, { not: { enum: tags } }, fallback.describe(describer), false)] : []),
          ],
        }),
      });
    },
  });
}

/**
 * Each instance is written as its own class, with its tag unless that class hides it. A plain object is written as the
 * class that its tag names.
 */
export function discriminatedOutput(type: TypeMetadata, writerOf: (cls: Class) => Converter): Converter {
  const { property, subTypes } = type.options.discriminator!;
  const base = writerOf(namedClassOf(type));
  const variants = subTypes.map(({ name, value }) => ({ name, cls: value as Class, writer: writerOf(value) }));
  const keys = new Map<Converter, string | undefined>();

  function tagKeyOf(writer: Converter): string | undefined {
    if (!keys.has(writer)) {
      const plan = planOf(writer);
      const field = plan && withOwnKeys(plan, [property]).fields.find(({ model }) => model.member === property);
      keys.set(writer, field?.when === undefined && field?.path.length === 1 ? field.path[0] : undefined);
    }
    return keys.get(writer);
  }

  return around(base, {
    serialize(value, run) {
      if (!isObject(value)) return base.serialize(value, run);
      const variant =
        variants.find(({ cls }) => cls === classOf(value)) ??
        variants.findLast(({ cls }) => value instanceof cls) ??
        variants.find(({ name }) => name === value[property]);
      return mapPlain((variant?.writer ?? base).serialize(value, run), (plain) => {
        const key = variant && tagKeyOf(variant.writer);
        if (key !== undefined && isObject(plain)) setKey(plain as PlainObject, key, variant!.name);
        return plain;
      });
    },
    shape: () => ({ kind: 'any' }),
    classes: () => [...variants.map(({ writer }) => writer), base].flatMap(classesOf),
    describe: (describer) => ({
      anyOf: [...variants.map(({ writer }) => writer), base].map((each) => each.describe(describer)),
    }),
  });
}
