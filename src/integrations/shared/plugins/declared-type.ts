// What a declaration adds to the other libraries' decorators, which name an item and not the collection around it.
import { around } from '../../../converter/converter';
import { composite, defineType, type WireType } from '../../../converter/wire-type';
import { nativeName, type Class } from '../../../support/reflection';
import { listType } from '../../../types/list';
import { map } from '../../../types/map';
import { set } from '../../../types/set';

/** For a declaration that does not show whether it is a list, as `Item[] | null` does not. */
export const oneOrMany = composite('OrList', (typeContext, item) => {
  const [one, many] = [typeContext.convert(item), typeContext.convert(listType(item))];
  return around(one, {
    deserialize: (input, run) => (Array.isArray(input) ? many : one).deserialize(input, run),
    owns: (value) => many.owns(value) || one.owns(value),
    shape: () => ({ kind: 'union', members: [one, many] }),
    describe: (describer) => ({ anyOf: [one.describe(describer), many.describe(describer)] }),
  });
});

/** The collection of `item` that an emitted class stands for, if it stands for one. */
export function collectionOf(emitted: Class | undefined, item: WireType): WireType | undefined {
  const name = emitted && nativeName(emitted);
  if (name === 'Array') return listType(item);
  if (name === 'Set') return set(item);
  return name === 'Map' ? map(String, item) : undefined;
}

export function isCollection(cls: Class | undefined): boolean {
  return cls !== undefined && ['Array', 'Set', 'Map'].includes(nativeName(cls) ?? '');
}

/** Whether the compiler said nothing of use: for a union, an interface, or with no metadata at all. */
export function saysNothing(emitted: Class | undefined): boolean {
  return emitted === undefined || nativeName(emitted) === 'Object';
}

/** Whether a declaration names a class of the user's or of a package. */
export function namesClass(emitted: Class | undefined): emitted is Class {
  return emitted !== undefined && nativeName(emitted) === undefined;
}

/** The class if it can be read. The other libraries do not mind one without decorators, so `otherwise` serves that. */
export function classOr(cls: Class | undefined, otherwise: WireType): WireType {
  if (cls === undefined) return otherwise;
  return defineType({
    name: cls.name,
    plan: (typeContext) => (typeContext.knows(cls) ? typeContext.convertClass(cls) : typeContext.convert(otherwise)),
  });
}
