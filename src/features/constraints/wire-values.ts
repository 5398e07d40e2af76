// A constraint tests the value that was read, and a schema the one that was sent. The two differ for a date, a
// `t.delimited` list or an enum by name, so keywords would refuse what the constraint accepts.
import type { Converter, ScalarKind } from '../../converter/converter';
import { alternativesOf } from '../../converter/shapes';

const SAMPLES: Record<ScalarKind, unknown> = { string: '', number: 0, boolean: true, null: null };

/** The JSON types whose values a converter reads as something else. */
export function convertedTypesOf(converter: Converter): string[] {
  return alternativesOf(converter).flatMap((shape): string[] => {
    switch (shape.kind) {
      case 'scalar':
        return shape.of.filter((kind) => {
          const values = shape.values?.filter((value) => typeof value === kind) ?? [SAMPLES[kind]];
          return kind !== 'null' && !values.every((value) => converter.owns(value));
        });
      case 'list':
      case 'tuple':
        return converter.owns([]) ? [] : ['array'];
      case 'any':
        return converter.owns('') ? [] : ['any'];
      default:
        return ['object'];
    }
  });
}

/** The converter of the items that `each` tests: those of a list, a set or a map, but not of a plain object. */
export function itemsOf(converter: Converter, type: 'array' | 'object'): Converter | undefined {
  for (const shape of alternativesOf(converter)) {
    if (shape.kind === 'list' && type === 'array' && [[], new Set()].some((list) => converter.owns(list))) {
      return shape.item;
    }
    if (shape.kind === 'record' && type === 'object' && converter.owns(new Map())) return shape.value;
  }
  return undefined;
}

/** `@ArrayUnique` compares objects by identity, so two equal ones pass it. */
export function holdsOnlyPrimitives(converter: Converter): boolean {
  const items = itemsOf(converter, 'array');
  return (
    items !== undefined &&
    alternativesOf(items).every(
      (shape) => shape.kind === 'scalar' && (shape.values !== undefined || convertedTypesOf(items).length === 0),
    )
  );
}
