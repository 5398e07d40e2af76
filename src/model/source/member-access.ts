// The ways in which compiled source reaches a member of `this`.
import type { Class } from '../../support/reflection';
import { expressionAt, isGroup, isOnly, isWord, nameIn, resultOf, splitAtCommas, tokenize, type Node } from './tokens';

/** A call that a compiler wrote in place of a field or a private member. */
export interface LoweredAccess {
  readonly member: string;
  /** Empty if none is given. Undefined if it is kept elsewhere, as by Babel's legacy decorators. */
  readonly value: readonly Node[] | undefined;
  /** The map of a private member, if the call could as well be one that the author wrote. */
  readonly variable?: string;
}

function literalIn(nodes: readonly Node[]): string | undefined {
  return nodes.length === 1 && !isWord(nodes[0]) ? nameIn(nodes[0]) : undefined;
}

/** The member that follows the `this` at an index, and the index after it. */
export function memberAt(nodes: readonly Node[], index: number): [string | undefined, number] {
  const next = nodes[index + 1];
  if (isGroup(next, '[')) return [literalIn(next.nodes), index + 2];
  return [next === '.' ? nameIn(nodes[index + 2]) : undefined, index + 3];
}

/**
 * Reads the arguments at an index as `define(this, "name", value)`, `set(this, map, value)` or `map.set(this, value)`.
 * A private member is named for its map.
 */
export function loweredAccess(nodes: readonly Node[], index: number): LoweredAccess | undefined {
  const list = nodes[index];
  if (!isGroup(list, '(') || index === 0 || list.nodes[0] !== 'this') return undefined;
  const [subject, key = [], value = [], more] = splitAtCommas(list.nodes);
  if (!isOnly(subject, 'this')) return undefined;
  const [map, dot, method] = nodes.slice(Math.max(0, index - 3), index);
  if (isWord(map) && dot === '.' && nodes[index - 4] !== '.' && ['get', 'set', 'add'].includes(method as string)) {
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
function described(value: readonly Node[]): readonly Node[] {
  const entries = value.length === 1 && isGroup(value[0], '{') ? splitAtCommas(value[0].nodes) : [];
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

function returnedBy(getter: readonly Node[]): string | undefined {
  const body = getter.at(-1);
  // A getter with a computed name is esbuild's, which serves every `accessor` alike.
  if (!isGroup(body, '{') || isGroup(getter[1], '[')) return undefined;
  const start = body.nodes.indexOf('return') + 1;
  const value = resultOf(expressionAt(body.nodes, start));
  if (start === 0 || body.nodes.slice(start + value.length).some((node) => node !== ';')) return undefined;
  const [member, end] = memberAt(value, 0);
  if (value[0] === 'this') return end === value.length ? member : undefined;
  const isOneCall = value.slice(0, -1).every((node) => typeof node === 'object' || node === '.' || isWord(node));
  return isOneCall ? loweredAccess(value, value.length - 1)?.member : undefined;
}
