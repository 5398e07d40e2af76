// The class that `@Type` names: the same for every value, or chosen by the object that holds it.
import type { TypeHelpOptions, TypeMetadata } from 'class-transformer';
import { around, type Converter, type Direction } from '../../converter/converter';
import { DefinitionError } from '../../errors/errors';
import type { ClassPlan } from '../../plan/plan';
import { isClass, type Class } from '../../support/reflection';

/** A value, with what its `@Type` function chose for it. */
export class Chosen {
  constructor(
    readonly cls: Class | undefined,
    readonly value: unknown,
  ) {}
}

/** Whether the function looks at its argument. Many name one and do not, as in `@Type((type) => Photo)`. */
export function isChosenPerValue({ typeFunction, options }: TypeMetadata): boolean {
  if (!typeFunction?.length || options?.discriminator !== undefined) return false;
  const { proxy: untouchable, revoke } = Proxy.revocable({} as TypeHelpOptions, {});
  revoke();
  try {
    typeFunction(untouchable);
    return false;
  } catch {
    return true;
  }
}

/**
 * Asks a function that looks at its argument. No instance exists yet, so `newObject` is the source too. A class that
 * only the instance would hold cannot be found there, and input must not go unchecked for that.
 */
export function chooseClass(type: TypeMetadata, object: object, direction: Direction): Class | undefined {
  let wantsInstance = false;
  const cls: unknown = type.typeFunction({
    object,
    property: type.propertyName,
    get newObject() {
      wantsInstance = true;
      return object;
    },
  });
  if (isClass(cls)) return cls;
  if (wantsInstance && direction === 'deserialize') throw new Error('the keys beside this one name no class for it');
  return undefined;
}

/** A bare `@Type()` stands for the declared type. */
export function namedClassOf({ typeFunction, reflectedType, propertyName }: TypeMetadata): Class {
  if (typeFunction === undefined) return reflectedType ?? Object;
  const cls: unknown = typeFunction({ newObject: {}, object: {}, property: propertyName });
  if (isClass(cls)) return cls;
  // An enum is no class, and class-transformer leaves its values alone.
  if (typeof cls === 'object' && cls !== null) return Object;
  throw new DefinitionError('Its @Type gives no class. If the class is imported, look for a circular import.');
}

/** Converts `Chosen` values. `general` is for those without a class, and stands for all of them in schemas. */
export function choosing(general: Converter, converterFor: (cls: Class) => Converter): Converter {
  const converters = new WeakMap<Class, Converter>();
  function converterOf({ cls }: Chosen): Converter {
    if (cls === undefined) return general;
    if (!converters.has(cls)) converters.set(cls, converterFor(cls));
    return converters.get(cls)!;
  }
  return around(general, {
    deserialize: (input, run) =>
      input instanceof Chosen ? converterOf(input).deserialize(input.value, run) : general.deserialize(input, run),
    serialize: (given, run) => converterOf(given as Chosen).serialize((given as Chosen).value, run),
  });
}

/** The plan behind a converter, if it is one for a class with fields. */
export function planOf(converter: Converter): ClassPlan | undefined {
  const shape = converter.shape();
  return shape.kind === 'instance' ? (shape.plan as ClassPlan) : undefined;
}
