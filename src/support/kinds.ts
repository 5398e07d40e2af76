// Tells what kind of value something is. No test here relies on `instanceof` alone, so all hold across realms.
import { classOf } from './reflection';

export type PlainObject = Record<string, unknown>;

/** The name under which the platform knows an object: `Date`, `Map`, `Temporal.Instant`, or else `Object`. */
export function builtinNameOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** Whether a value is an object made of properties: a literal, a row or an instance, but no list, date or promise. */
export function isObject(value: unknown): value is PlainObject {
  if (typeof value !== 'object' || value === null) return false;
  if (value.constructor === Object) return true;
  if (Array.isArray(value) || isPromise(value)) return false;
  const tag = builtinNameOf(value);
  return tag === 'Object' || !(OPAQUE.test(tag) || (Symbol.iterator in value && COLLECTIONS.test(tag)));
}

const OPAQUE =
  /^(?:Date|RegExp|URL|String|Number|Boolean|BigInt|Symbol|Blob|File|Request|Response|\w+Stream|Weak\w+|\w*ArrayBuffer|Temporal\..*)$/;
const COLLECTIONS = /^(?:Map|Set|URLSearchParams|FormData|Headers|.*(?:Array|Iterator|Generator))$/;

/** Whether a value is an object that belongs to no class, and inherits from nothing but a root such as `Object`. */
export function isPlainObject(value: unknown): value is PlainObject {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  const isShallow = prototype === Object.prototype || prototype === null || Object.getPrototypeOf(prototype) === null;
  return isShallow && classOf(value) === undefined && isObject(value);
}

export function isDate(value: unknown): value is Date {
  return value instanceof Date || (typeof value === 'object' && builtinNameOf(value) === 'Date');
}

export function isBytes(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value) && (value instanceof Uint8Array || builtinNameOf(value) === 'Uint8Array');
}

/** Far cheaper than `builtinNameOf`, and it rules out most values. */
const isIterable = (value: unknown): boolean => typeof value === 'object' && value !== null && Symbol.iterator in value;

export const isMap = (value: unknown): value is Map<unknown, unknown> =>
  isIterable(value) && builtinNameOf(value) === 'Map';
export const isSet = (value: unknown): value is Set<unknown> => isIterable(value) && builtinNameOf(value) === 'Set';

export function isPromise(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | null | undefined)?.then === 'function';
}

/** The object that a value is, or those in its list, set, map or plain object, to some levels. */
export function childrenIn(value: unknown, levels = 4, found: PlainObject[] = []): PlainObject[] {
  if (typeof value !== 'object' || value instanceof Date) return found;
  const isCollection = Array.isArray(value) || isSet(value) || isMap(value);
  if (isCollection || isPlainObject(value)) {
    for (const item of isCollection ? value.values() : Object.values(value)) {
      if (isPlainObject(item)) found.push(item);
      if (levels > 1) childrenIn(item, levels - 1, found);
    }
  } else if (isObject(value)) found.push(value);
  return found;
}

/** Marks a promise that is being refused as handled, so that its rejection cannot end the process. */
export function abandon(value: unknown): void {
  if (builtinNameOf(value) === 'Promise') (value as Promise<unknown>).catch(() => undefined);
}

/** Names the kind of a value for a message, without showing the value. */
export function kindOf(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (typeof value === 'number' && !Number.isFinite(value)) return Number.isNaN(value) ? 'NaN' : 'an infinite number';
  if (typeof value !== 'object') return `a ${typeof value}`;
  if (Array.isArray(value)) return 'a list';
  if (isPromise(value)) return 'a promise';
  return isObject(value) ? 'an object' : withArticle(builtinNameOf(value));
}

export function withArticle(noun: string): string {
  return `${/^[aeio]/i.test(noun) ? 'an' : 'a'} ${noun}`;
}

/** Sets a key as data, even one named `__proto__`. */
export function setKey(object: PlainObject, key: string, value: unknown): void {
  if (key !== '__proto__') object[key] = value;
  else Object.defineProperty(object, key, { value, writable: true, enumerable: true, configurable: true });
}

export function mapValues(object: PlainObject, change: (value: unknown, key: string) => unknown): PlainObject {
  return Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value, key)]));
}

/** Reads a key of an input. What every object inherits, such as `toString`, was not sent. */
export function getKey(object: PlainObject, key: string): unknown {
  return isInheritedKey(key) && !Object.hasOwn(object, key) ? undefined : object[key];
}

export function isInheritedKey(key: string): boolean {
  return key in Object.prototype;
}
