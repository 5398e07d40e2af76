// Lets the getters, methods and hooks of a class work on a row, or on an instance of another class.
import type { ClassPlan } from '../plan/class-plan';
import type { Hooks } from './hooks';

const ROW = Symbol('row');

/** Whether writing a class calls any code that expects one of its instances. */
export function needsStandIn({ model, fields, migration, when, tag }: ClassPlan, shared: Hooks): boolean {
  const { preSerialize, postSerialize } = model.hooks;
  const computes = fields.some((field) => field.path[0] !== tag?.key && (!field.model.isPlain || field.when));
  const hasHooks = preSerialize.length || postSerialize.length || shared.preSerialize || shared.postSerialize;
  return Boolean(computes || migration || when || hasHooks);
}

/** An instance of the class whose properties are the row's. What is set on it does not reach the row. */
export function standIn(row: object, { model }: ClassPlan): object {
  const prototype = model.cls.prototype as object;
  const handler: ProxyHandler<object> = {
    get(changes, key, self) {
      if (key === ROW) return row;
      if (Object.hasOwn(changes, key) || key === 'constructor') return Reflect.get(changes, key);
      const value: unknown = Reflect.get(row, key);
      // A row's data must not displace a method, nor what every object inherits displace the class's own.
      const isMethod = typeof value === 'function' || isMethodOf(prototype, key);
      return value === undefined || (isMethod && key in prototype) ? Reflect.get(prototype, key, self) : value;
    },
    has: (changes, key) => key in row || key in changes,
  };
  return new Proxy(Object.create(prototype), handler);
}

function isMethodOf(prototype: object | null, key: string | symbol): boolean {
  if (prototype === null) return false;
  const descriptor = Object.getOwnPropertyDescriptor(prototype, key);
  return descriptor ? typeof descriptor.value === 'function' : isMethodOf(Object.getPrototypeOf(prototype), key);
}

/** The object that a value stands in for, or the value itself. */
export function originalOf(value: object): object {
  return (value as { [ROW]?: object })[ROW] ?? value;
}
