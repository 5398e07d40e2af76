// Recognises a stack that has run out.
import { messageOf } from './errors';

/** A limit that is set higher than the stack allows is met as a `RangeError`, or in Firefox an `InternalError`. */
export function isStackOverflow(thrown: unknown): boolean {
  return /call stack|too much recursion/i.test(messageOf(thrown));
}

export const TOO_DEEP_FOR_STACK = 'nested too deeply for the stack of this runtime; lower limits.depth';
