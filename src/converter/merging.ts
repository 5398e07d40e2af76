// How a type takes a patch: by merging what was sent with what is there, in place of replacing it.
import { FAILED, type Failed, type Reading } from './run';

export type Sent = readonly (readonly [property: string, value: unknown])[];

/** A change that has been checked but not made. */
export interface Patch {
  /** What the target would be like afterwards. */
  readonly draft: unknown;
  /** Each property that it sets, however deep, with the value that was read for it. */
  sent?(): Sent;
  /** Makes the change, pushing what takes it back. Absent when the draft simply replaces the target. */
  commit?(undo: (() => void)[]): void | Failed;
}

export interface Mergeable {
  /** Prepares changing `target` by an input, if values of this type can be merged. */
  patch?(input: unknown, target: unknown, run: Reading): Patch | Failed;
}

/** For a collection: reads the input whole, and lets `merge` make a new value of the target and that. */
export function merging<Value>(
  read: (input: unknown, run: Reading) => Value | Failed,
  merge: (target: Value, sent: Value) => Value,
): Mergeable {
  return {
    patch(input, target, run) {
      const sent = read(input, run);
      return sent === FAILED ? FAILED : { draft: merge(target as Value, sent) };
    },
  };
}

/** For a type that adds null to `inner`. Null replaces the target. */
export function mergingUnlessNull(inner: Mergeable): Mergeable {
  if (inner.patch === undefined) return {};
  return { patch: (input, target, run) => (input === null ? { draft: null } : inner.patch!(input, target, run)) };
}
