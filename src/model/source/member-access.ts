// The ways in which compiled source reaches a member of `this`.
import type { Class } from '../../support/reflection';
import { expressionAt, isGroup, isOnly, isWord, nameIn, resultOf, splitAtCommas, tokenize, type Token } from './tokens';

/** A call that a compiler wrote in place of a field or a private member. */
export interface LoweredAccess {
  readonly member: string;
  /** Empty if none is given. Undefined if it is kept elsewhere, as by Babel's legacy decorators. */
  readonly value: readonly Token[] | undefined;
  /** The map of a private member, if the call could as well be one that the author wrote. */
  readonly variable?: string;
}

function literalIn(tokens: readonly Token[]): string | undefined {
  return tokens.length === 1 && !isWord(tokens[0]) ? nameIn(tokens[0]) : undefined;
}

/** The member that follows the `this` at an index, and the index after it. */
export function memberAt(tokens: readonly Token[], index: number): [string | undefined, number] {
  const next = tokens[index + 1];
  if (isGroup(next, '[')) return [literalIn(next.tokens), index + 2];
  return [next === '.' ? nameIn(tokens[index + 2]) : undefined, index + 3];
}

/**
 * Reads the arguments at an index as `define(this, "name", value)`, `set(this, map, value)` or `map.set(this, value)`.
 * A private member is named for its map.
 */
export function loweredAccess(tokens: readonly Token[], index: number): LoweredAccess | undefined {
  const list = tokens[index];
  if (!isGroup(list, '(') || index === 0 || list.tokens[0] !== 'this') return undefined;
  const [subject, key = [], value = [], more] = splitAtCommas(list.tokens);
  if (!isOnly(subject, 'this')) return undefined;
  const [map, dot, method] = tokens.slice(Math.max(0, index - 3), index);
  if (isWord(map) && dot === '.' && tokens[index - 4] !== '.' && ['get', 'set', 'add'].includes(method as string)) {
    return { member: `#${map}`, value: described(key) };
  }
  const name = literalIn(key);
  if (name !== undefined) return { member: name, value: more === undefined ? described(value) : undefined };
  const [variable] = key;
  if (key.length !== 1 || !isWord(variable)) return undefined;
  const stored = described(value);
  return { member: `#${variable}`, value: stored, variable: stored === value ? variable : undefined };
}

/** The value itself, if it is given as a property descriptor. */
function described(value: readonly Token[]): readonly Token[] {
  const entries = value.length === 1 && isGroup(value[0], '{') ? splitAtCommas(value[0].tokens) : [];
  const isDescriptor = entries.some(([key]) => key === 'writable' || key === 'enumerable');
  return (isDescriptor ? entries.find(([key]) => key === 'value')?.slice(2) : undefined) ?? value;
}

const gettersByClass = new WeakMap<Class, ReadonlyMap<string, string>>();

/** The class's own getters that just return a member, each with that member. It outlasts the renaming of `#id`. */
export function plainGettersOf(cls: Class): ReadonlyMap<string, string> {
  if (!gettersByClass.has(cls)) {
    const getters = Object.entries(Object.getOwnPropertyDescriptors(cls.prototype)).flatMap(([name, { get }]) => {
      const member = get && returnedBy(tokenize(Function.prototype.toString.call(get)));
      return member === undefined ? [] : [[name, member] as const];
    });
    gettersByClass.set(cls, new Map(getters));
  }
  return gettersByClass.get(cls)!;
}

function returnedBy(getter: readonly Token[]): string | undefined {
  const body = getter.at(-1);
  // A getter with a computed name is esbuild's, which serves every `accessor` alike.
  if (!isGroup(body, '{') || isGroup(getter[1], '[')) return undefined;
  const start = body.tokens.indexOf('return') + 1;
  const value = resultOf(expressionAt(body.tokens, start));
  if (start === 0 || body.tokens.slice(start + value.length).some((token) => token !== ';')) return undefined;
  const [member, end] = memberAt(value, 0);
  if (value[0] === 'this') return end === value.length ? member : undefined;
  const isOneCall = value.slice(0, -1).every((token) => typeof token === 'object' || token === '.' || isWord(token));
  return isOneCall ? loweredAccess(value, value.length - 1)?.member : undefined;
}
