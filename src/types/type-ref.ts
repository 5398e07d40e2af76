// Turns the ways of naming a type into types.
import { defineType, isWireType, type WireType } from '../converter/wire-type';
import { DefinitionError } from '../errors/errors';
import { isClass, type Class } from '../support/reflection';
import { quote } from '../support/wording';
import { listType } from './list';

const classTypes = new WeakMap<Class, WireType>();
const listTypes = new WeakMap<WireType, WireType>();

/** The type that a reference names. Throws if it names none. */
export function toType(ref: unknown): WireType {
  if (typeof ref === 'function') return classTypes.get(ref) ?? classType(ref);
  if (Array.isArray(ref) && ref.length === 1) {
    const item = toType(ref[0]);
    if (!listTypes.has(item)) listTypes.set(item, listType(item));
    return listTypes.get(item)!;
  }
  if (isWireType(ref)) return ref;
  throw new DefinitionError(whyNoType(ref));
}

function classType(cls: Class): WireType {
  if (!isClass(cls)) throw new DefinitionError('A function is not a type. Give the class itself, or call t.….');
  const type = defineType({ name: cls.name, plan: (typeContext) => typeContext.convertClass(cls) });
  classTypes.set(cls, type);
  return type;
}

function whyNoType(ref: unknown): string {
  if (Array.isArray(ref))
    return 'A list type has exactly one item type, as in [User]. For more, use t.tuple or t.union.';
  if (ref === undefined) return 'The type is undefined. If its class is imported, look for a circular import.';
  if (typeof ref === 'object' && ref !== null)
    return 'An object is not a type. For an enum, use t.enum(TheEnum), and for fixed keys t.object({ … }).';
  return `${quote(ref)} is not a type. Use a class, a type from t, or [T] for a list.`;
}
