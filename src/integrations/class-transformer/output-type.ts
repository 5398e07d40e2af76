// How a member is written: by its value, as class-transformer does, whatever the declaration promises.
import type { TypeMetadata } from 'class-transformer';
import { around, classesOf, type Converter, type JsonSchema, type TypeContext } from '../../converter/converter';
import { defineType, type WireType } from '../../converter/wire-type';
import { isMap, isSet } from '../../support/kinds';
import { nativeName, type Class } from '../../support/reflection';
import { writeItems } from '../../types/list';
import { entriesOf } from '../../types/map';
import { writeEntries } from '../../types/record';
import { undeclaredType } from '../../types/untyped';
import { isCollection, saysNothing } from '../shared/plugins/declared-type';
import { discriminatedOutput } from './discriminator';
import type { Decorations } from './metadata';
import { choosing, isChosenPerValue, namedClassOf } from './named-type';
import { writingAs } from './write-as';

/** What class-transformer makes of a value under `@Type(() => String)` and its like. */
const CONVERSIONS: Record<string, (value: never) => unknown> = {
  String,
  Number,
  Boolean,
  Date: (value) => new Date(value),
};

export function outputTypeOf({ type, transforms }: Decorations, emitted: Class | undefined): WireType {
  return defineType({
    name: 'Unknown',
    plan(typeContext) {
      const byValue = typeContext.convert(undeclaredType);
      if (type !== undefined && isChosenPerValue(type)) {
        return choosing(byValue, (cls) => eachOf(itemWriter(cls, typeContext, typeContext.convertFound(cls)), byValue));
      }
      const item = type && namedWriter(type, typeContext);
      const writer = item === undefined ? byValue : eachOf(item, byValue);
      // Nothing says what a transform returns.
      if (transforms.length > 0) return writer;
      const declared = item ?? (emitted && typeContext.knows(emitted) ? typeContext.convertClass(emitted) : undefined);
      return around(writer, {
        shortcut: writer.shortcut,
        classes: () => (declared === undefined || isCollection(emitted) ? [] : classesOf(declared)),
        describe: (describer) => enclosed(declared?.describe(describer), emitted),
      });
    },
  });
}

function namedWriter(type: TypeMetadata, typeContext: TypeContext): Converter {
  const writerOf = (cls: Class) =>
    itemWriter(cls, typeContext, typeContext.knows(cls) ? typeContext.convertClass(cls) : undefined);
  return type.options?.discriminator ? discriminatedOutput(type, writerOf) : writerOf(namedClassOf(type));
}

/** @param converter That of the class, if anything is known of it. */
function itemWriter(cls: Class, typeContext: TypeContext, converter: Converter | undefined): Converter {
  const byValue = typeContext.convert(undeclaredType);
  if (converter === undefined) return byValue;
  const convert = CONVERSIONS[nativeName(cls) ?? ''];
  if (convert === undefined) return writingAs(cls, converter, byValue);
  return around(converter, { serialize: (value, run) => converter.serialize(convert(value as never), run) });
}

/** Applies `item` to a value, or to all that a collection holds. */
function eachOf(item: Converter, byValue: Converter): Converter {
  const each: Converter = around(byValue, {
    serialize(value, run) {
      if (value === null || value === undefined) return null;
      if (Array.isArray(value)) return writeItems(value, each, run);
      if (isSet(value)) return writeItems([...value], each, run);
      if (!item.owns(value) && run.isWrapper(value)) return run.writeContent(value, each);
      if (!isMap(value)) return item.serialize(value, run);
      const entries = entriesOf(value, (key) => byValue.serialize(key, run), run);
      return writeEntries(entries, () => each, run);
    },
  });
  return each;
}

/** The schema of a declaration, given that of its items. */
function enclosed(item: JsonSchema | undefined, emitted: Class | undefined): JsonSchema {
  const name = emitted && nativeName(emitted);
  if (name === 'Array' || name === 'Set') return { type: 'array', items: item ?? {} };
  if (name === 'Map') return { type: 'object', additionalProperties: item ?? {} };
  if (item === undefined) return {};
  return saysNothing(emitted) ? { anyOf: [item, { type: 'array', items: item }, { type: 'null' }] } : item;
}
