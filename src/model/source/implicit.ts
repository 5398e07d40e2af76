// What the text of a class shows without being split into tokens.
import { NONE } from '../../support/memo';
import type { Class } from '../../support/reflection';
import { type ClassSource, sourceOf } from './class-source';

/** Whether the text of a class has a word. That is far cheaper to know than what the word does there. */
export function mayMention(cls: Class, word: string): boolean {
  return Function.prototype.toString.call(cls).includes(word);
}

export type Signature = Pick<ClassSource, 'parameters' | 'superArguments' | 'forwardsFrom'>;

/** Most classes have no constructor, and nothing else of their source is needed until a key is missing. */
export function signatureIn(cls: Class): Signature {
  const isImplicit = /^class\b/.test(Function.prototype.toString.call(cls)) && !mayMention(cls, 'constructor');
  return isImplicit ? { parameters: NONE, superArguments: NONE, forwardsFrom: 0 } : sourceOf(cls);
}
