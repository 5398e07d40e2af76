// Questions about classes: whose an object is, what a class extends, and what it declares.

/** Any class, even one that is abstract or has a private constructor. */
// eslint-disable-next-line @typescript-eslint/no-unsafe-function-type -- no construct signature fits private constructors
export type Class<Instance = unknown> = Function & { readonly prototype: Instance };

/** The class of an object, by its prototype: an own key named `constructor` is data. Undefined for a plain object. */
export function classOf(value: object): Class | undefined {
  const cls: unknown = Object.getPrototypeOf(value)?.constructor;
  return typeof cls === 'function' && !isRootClass(cls) ? cls : undefined;
}

function isRootClass(cls: Class): boolean {
  return cls === Object || (Object.getPrototypeOf(cls.prototype ?? cls) === null && cls.name === 'Object');
}

/** The class that a class extends. */
export function parentOf(cls: Class): Class | undefined {
  return classOf(cls.prototype as object);
}

/** A class and its ancestors, the oldest first. */
export function lineageOf(cls: Class): Class[] {
  const parent = parentOf(cls);
  return parent === undefined ? [cls] : [...lineageOf(parent), cls];
}

export function isClass(value: unknown): value is Class {
  return typeof value === 'function' && typeof value.prototype === 'object' && value.prototype !== null;
}

/** Whether `cls` is `ancestor` or extends it. */
export function descendsFrom(cls: Class, ancestor: Class): boolean {
  return cls === ancestor || (cls.prototype as object) instanceof ancestor;
}

/** The accessor or method that the instances of a class inherit under a name. */
export function descriptorOf(cls: Class | undefined, name: string): PropertyDescriptor | undefined {
  if (cls === undefined) return undefined;
  return Object.getOwnPropertyDescriptor(cls.prototype, name) ?? descriptorOf(parentOf(cls), name);
}

/** The nearest class of a lineage whose own prototype has an accessor or a method. */
export function declarerOf(cls: Class, name: string): Class | undefined {
  return lineageOf(cls).findLast(({ prototype }) => Object.hasOwn(prototype as object, name));
}

export function hasOnlySetter(cls: Class, name: string): boolean {
  const { get, set } = descriptorOf(cls, name) ?? {};
  return set !== undefined && get === undefined;
}

/** The name of a class that the runtime itself provides, in any realm. */
export function nativeName(cls: Class): string | undefined {
  const isGlobal = (globalThis as Record<string, unknown>)[cls.name] === cls;
  return isGlobal || /^[^{]*\{\s*\[native code\]/.test(Function.prototype.toString.call(cls)) ? cls.name : undefined;
}
