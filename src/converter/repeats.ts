// The ids by which objects of an input refer to each other, under `cycles: 'preserve'`.
import { getKey, isObject, type PlainObject } from '../support/kinds';
import type { Reading } from './run';

export const ID_KEY = '$id';
export const REFERENCE_KEY = '$ref';

export function idIn(input: PlainObject, key: string): string | undefined {
  const id = getKey(input, key);
  return typeof id === 'string' || typeof id === 'number' ? String(id) : undefined;
}

const indexes = new WeakMap<Reading, Map<string, PlainObject>>();

/** The object that has an id, anywhere in the input, whether or not it has been read. */
export function inputWithId(id: string, run: Reading): PlainObject | undefined {
  if (!indexes.has(run)) indexes.set(run, indexOf(run.input));
  return indexes.get(run)!.get(id);
}

function indexOf(input: unknown): Map<string, PlainObject> {
  const index = new Map<string, PlainObject>();
  const containers = new Set([input]);
  for (const container of containers) {
    const id = isObject(container) ? idIn(container, ID_KEY) : undefined;
    if (id !== undefined && !index.has(id)) index.set(id, container as PlainObject);
    for (const value of Object.values(container as object)) {
      if (Array.isArray(value) || isObject(value)) containers.add(value);
    }
  }
  return index;
}
