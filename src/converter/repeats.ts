// What a type does about an object that it meets again: the `cycles` option, and the ids by which objects of an input
// refer to each other. What a class does about one is in features/references/.
import { getKey, isObject, type PlainObject } from '../support/kinds';
import type { Reading, Writing } from './run';

export interface RepeatPolicy {
  readonly cycles: 'error' | 'omit' | 'preserve';
}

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

/** The input that a reference leads to, or else the input itself. */
export function referredTo(input: PlainObject, { cycles }: RepeatPolicy, run: Reading): PlainObject {
  const id = cycles === 'preserve' ? idIn(input, REFERENCE_KEY) : undefined;
  return id === undefined ? input : (inputWithId(id, run) ?? input);
}

/** Whether an object inside itself is an error, which the writer of its fields must then watch for. */
export function refusesRepeats({ cycles }: RepeatPolicy): boolean {
  return cycles === 'error';
}

export function omitsRepeats({ cycles }: RepeatPolicy): boolean {
  return cycles === 'omit';
}

/** Marks the lists and plain objects that are being written, so that one that holds itself is noticed. */
const CONTAINER = Symbol('container');

/** Notes that a container is being written, until the run releases it. Returns false for a repeat that is left out. */
export function holdContainer(container: object, { cycles }: RepeatPolicy, run: Writing): boolean {
  if (cycles !== 'error' && run.isHeld(container, CONTAINER)) {
    if (cycles === 'omit') return false;
    run.fail("this list or plain object contains itself, and only instances have ids; set cycles: 'omit'");
  }
  run.hold(container, CONTAINER);
  return true;
}
