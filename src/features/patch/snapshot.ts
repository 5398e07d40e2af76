// Keeps the user's objects as they are while a patch is only being tried.
import { peek } from '../../model/access';
import type { FieldModel } from '../../model/model';
import { childrenIn } from '../../support/kinds';
import { originalOf } from '../../support/original';
import { classOf } from '../../support/reflection';
import { ormOf } from '../orms/known';

/** Returns what puts an object back as it is now. `fields` are those whose state may lie behind a setter. */
export function snapshot(object: object, fields: readonly FieldModel[] = []): () => void {
  const original = originalOf(object);
  const putBack = keepOwnProperties(original);
  const ofOrm = ormOf(classOf(original))?.snapshot?.(original, keepOwnProperties);
  const hidden = fields
    .filter(({ isPlain, set }) => !isPlain && set)
    .map((field) => [field, peek(field, object)] as const);
  return () => {
    for (const [field, value] of hidden) {
      try {
        if (peek(field, object) !== value) field.set!(object, value);
      } catch {
        // The properties below are then all that can be restored.
      }
    }
    putBack();
    ofOrm?.forEach((step) => step());
  };
}

function keepOwnProperties(object: object): () => void {
  // `Reflect.ownKeys` takes several times as long.
  const keys = [...Object.getOwnPropertyNames(object), ...Object.getOwnPropertySymbols(object)];
  const found = keys.map((key) => Object.getOwnPropertyDescriptor(object, key)!);
  // A library that tracks changes may keep a value behind an accessor of the object's own.
  const tracked = keys
    .filter((_, index) => found[index].enumerable && found[index].get && found[index].set)
    .map((key) => [key, Reflect.get(object, key)] as const);
  return () => {
    const descriptors = new Map(keys.map((key, index) => [key, found[index]]));
    for (const [key, value] of tracked)
      if (!Object.is(Reflect.get(object, key), value)) Reflect.set(object, key, value);
    for (const key of Reflect.ownKeys(object)) if (!descriptors.has(key)) Reflect.deleteProperty(object, key);
    // An object may watch for changes, so what has not changed is left alone.
    for (const [key, before] of descriptors) {
      const now = Object.getOwnPropertyDescriptor(object, key);
      if (now === undefined || !Object.is(now.value, before.value)) Reflect.defineProperty(object, key, before);
    }
  };
}

/** Runs code that is handed `target` or its children, and takes back what it did to them, such as adopting them. */
export function withRollback<Result>(target: object, fields: readonly FieldModel[], action: () => Result): Result {
  const children = fields.filter(({ isStored }) => isStored).flatMap((field) => childrenIn(peek(field, target)));
  const undo = [snapshot(target, fields), ...children.map((child) => snapshot(child))];
  try {
    return action();
  } finally {
    undo.forEach((step) => step());
  }
}

/** Children in a new value that were adopted by a trial copy of their parent are handed to the real one. */
export function handOver(value: unknown, copies: readonly unknown[], parent: object): void {
  for (const child of childrenIn(value)) {
    for (const [key, held] of Object.entries(child)) if (copies.includes(held)) Reflect.set(child, key, parent);
  }
}
