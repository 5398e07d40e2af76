// How a member is read, by its `@Type`, its `@Transform` and its declaration.
import type { TypeMetadata } from 'class-transformer';
import { around, type Converter, type TypeContext } from '../../converter/converter';
import { defineType, type WireType } from '../../converter/wire-type';
import type { FieldSettings } from '../../decorators/settings';
import { DefinitionError } from '../../errors/errors';
import { nativeName, type Class } from '../../support/reflection';
import { listType } from '../../types/list';
import { toType } from '../../types/type-ref';
import { unknownType } from '../../types/unknown';
import { classOrAnything, collectionOf, namesClass, oneOrMany, saysNothing } from '../shared/plugins/declared-type';
import { orBuilt } from './built-values';
import { discriminatedInput } from './discriminator';
import type { Decorations } from './metadata';
import { choosing, isChosenPerValue, namedClassOf } from './named-type';

/** @param declared What the other decorators say of the member. */
export function inputTypeOf(
  { type, transforms }: Decorations,
  emitted: Class | undefined,
  declared: FieldSettings,
): WireType {
  const implied = toType(declared.fallbackType?.() ?? unknownType);
  const enclose = (item: WireType): WireType =>
    collectionOf(emitted, item) ?? (saysNothing(emitted) ? shapedLike(implied, item) : item);

  if (type !== undefined && isChosenPerValue(type)) {
    const plan = (typeContext: TypeContext): Converter =>
      choosing(typeContext.convert(unknownType), (cls) => typeContext.convert(enclose(foundLate(cls))));
    return defineType({ name: 'Unknown', plan });
  }
  const named = type && itemTypeOf(type);
  const general = implied === unknownType ? classOrAnything(emitted) : implied;
  if (transforms.length === 0) return named === undefined ? general : enclose(named);
  if (type?.options?.discriminator !== undefined) return orBuilt(enclose(named!));
  const cls = type && namedClassOf(type);
  // A scalar was converted before the transform, which is free to make something else of it.
  return orBuilt(namesClass(cls) ? enclose(classOrAnything(cls)) : general);
}

/** Undefined if `@Type` says no more than `Object` or `Array`. */
function itemTypeOf(type: TypeMetadata): WireType | undefined {
  if (type.options?.discriminator !== undefined) return discriminatedInput(type);
  const cls = namedClassOf(type);
  return saysNothing(cls) || collectionOf(cls, unknownType) ? undefined : convertingType(cls);
}

/** `@Type(() => Number)` takes `"42"`, and `@Type(() => Date)` a number of milliseconds. */
function convertingType(cls: Class): WireType {
  if (nativeName(cls) === undefined) return toType(cls);
  return defineType({
    name: cls.name,
    plan(typeContext) {
      const converter = typeContext.coercing().convertClass(cls);
      const prepare = (input: unknown): unknown => {
        if (cls.name === 'Date' && typeof input === 'number') return new Date(input);
        return cls.name === 'String' && typeof input === 'boolean' ? String(input) : input;
      };
      return around(converter, { deserialize: (input, run) => converter.deserialize(prepare(input), run) });
    },
  });
}

/** A class that is met only once a value is read, and must be checked then. */
function foundLate(cls: Class): WireType {
  if (nativeName(cls) !== undefined) return saysNothing(cls) ? unknownType : convertingType(cls);
  return defineType({
    name: cls.name,
    plan(typeContext) {
      const converter = typeContext.convertFound(cls);
      if (converter !== undefined) return converter;
      throw new DefinitionError(
        `${typeContext.owner} has the type ${cls.name}, which has no fields. Decorate that class.`,
      );
    },
  });
}

/** Where the declaration does not show whether it is a list, constraints such as `@IsArray` and `@IsInt` may. */
function shapedLike(implied: WireType, item: WireType): WireType {
  if (implied.parts?.length === 1 && implied === listType(implied.parts[0])) return listType(item);
  return [String, Number, Boolean, Date].some((cls) => implied === toType(cls)) ? item : oneOrMany(item);
}
