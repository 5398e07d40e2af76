// What the compiled source of one class shows: its constructor's parameters, and what it stores on `this`.
import type { Class } from '../../types/kinds';
import {
  expressionAt,
  isGroup,
  isWord,
  mentions,
  nameIn,
  splitAtCommas,
  tokenize,
  type Group,
  type Node,
} from './tokens';

export interface Parameter {
  /** Undefined for a destructured or rest parameter. */
  readonly name: string | undefined;
  readonly hasDefault: boolean;
}

/** A class field, or an assignment to `this` in the constructor. `value` is empty for a field with no initializer. */
export interface Store {
  readonly member: string;
  readonly value: readonly Node[];
  readonly inConstructor: boolean;
}

export interface ClassSource {
  /** Undefined if the class has no constructor, or one that only hands its arguments to its parent. */
  readonly parameters: readonly Parameter[] | undefined;
  readonly superArguments: readonly (readonly Node[])[];
  readonly stores: readonly Store[];
  /** Whether code that is not shown may store more: `this` is passed on, or the runtime keeps no source. */
  readonly isOpaque: boolean;
}

const THIS = /^_*this\d*$/;
const ASSIGNS = new Set<Node>(['=', '??=', '||=']);
const CONTROL = new Set<Node>(['if', 'for', 'while', 'switch', 'catch']);

const sources = new WeakMap<Class, ClassSource>();

export function sourceOf(cls: Class): ClassSource {
  if (!sources.has(cls)) sources.set(cls, new SourceReader(cls).result());
  return sources.get(cls)!;
}

class SourceReader {
  private parameters: Node[][] | undefined;
  private superArguments: Node[][] = [];
  private readonly stores: Store[] = [];
  private isOpaque = false;
  private forwardsArguments = false;

  constructor(private readonly cls: Class) {}

  result(): ClassSource {
    const nodes = tokenize(Function.prototype.toString.call(this.cls));
    const body = nodes.at(-1);
    if (!isGroup(body, '{') || (body.nodes.length === 1 && isGroup(body.nodes[0], '['))) {
      // Only "[native code]" or "[bytecode]" is shown.
      const parameters = Array.from({ length: this.cls.length }, () => ({ name: undefined, hasDefault: false }));
      return { parameters, superArguments: [], stores: [], isOpaque: true };
    }
    if (nodes[0] === 'function') this.readConstructor(nodes.at(-2), body);
    else this.readMembers(body.nodes);
    const { superArguments, stores, isOpaque } = this;
    const parameters = this.forwardsArguments ? undefined : this.parameters?.map(readParameter);
    return { parameters, superArguments, stores, isOpaque };
  }

  private readMembers(nodes: readonly Node[]): void {
    let head: Node[] = [];
    for (let index = 0; index <= nodes.length; index++) {
      const node = nodes[index] ?? ';';
      if (isGroup(node, '{')) {
        if (head.length === 2 && nameIn(head[0]) === 'constructor') this.readConstructor(head[1], node);
      } else if (node === '=' || node === ';') {
        const value = node === '=' ? expressionAt(nodes, index + 1) : [];
        const member = head[0] === 'static' && head.length > 1 ? undefined : nameIn(head.at(-1));
        if (member !== undefined) this.stores.push({ member, value, inConstructor: false });
        index += value.length;
      } else {
        head.push(node);
        continue;
      }
      head = [];
    }
  }

  private readConstructor(list: Node | undefined, body: Group): void {
    this.parameters = splitAtCommas(isGroup(list, '(') ? list.nodes : []);
    this.readStatements(body.nodes);
    const [first] = this.parameters;
    const rest = first === undefined ? 'arguments' : first[0] === '...' && first[1];
    this.forwardsArguments = typeof rest === 'string' && mentions(body.nodes, rest);
  }

  /** Skips nested functions, in which a name may mean another variable. */
  private readStatements(nodes: readonly Node[]): void {
    for (let index = 0; index < nodes.length; index++) {
      const node = nodes[index];
      const before = nodes[index - 1];
      if (node === '=>') index += expressionAt(nodes, index + 1).length;
      else if (typeof node === 'string') {
        if (THIS.test(node)) this.readThis(nodes, index);
      } else if (node.opener === '(' && before === 'super') this.superArguments = splitAtCommas(node.nodes);
      else if (node.opener === '{' && isGroup(before, '(') && !CONTROL.has(nodes[index - 2])) continue;
      else if (!this.readDefinition(node)) this.readStatements(node.nodes);
    }
  }

  private readThis(nodes: readonly Node[], index: number): void {
    const next = nodes[index + 1];
    const isIndexed = isGroup(next, '[');
    const member = isIndexed ? literalIn(next.nodes) : next === '.' ? nameIn(nodes[index + 2]) : undefined;
    const after = index + (isIndexed ? 2 : 3);
    if (member === undefined || isGroup(nodes[after], '(')) this.isOpaque = true;
    else if (ASSIGNS.has(nodes[after])) {
      const value = expressionAt(nodes, after + 1);
      // In a chain such as this.a = this.b = c, each member gets the last part.
      const isChain = value[3] === '=' && value[1] === '.';
      this.stores.push({
        member,
        value: isChain ? value.slice(value.lastIndexOf('=') + 1) : value,
        inConstructor: true,
      });
    }
  }

  /** Compilers lower a class field to a call such as `define(this, "name", value)`. */
  private readDefinition({ opener, nodes }: Group): boolean {
    const [subject, name, value = []] = splitAtCommas(nodes);
    const member = name && literalIn(name);
    if (opener !== '(' || member === undefined || subject.length !== 1 || !THIS.test(String(subject[0]))) return false;
    const descriptor = value.length === 1 && isGroup(value[0], '{') ? splitAtCommas(value[0].nodes) : [];
    const described = descriptor.some(([key]) => key === 'enumerable') && descriptor.find(([key]) => key === 'value');
    // Babel passes a descriptor that it keeps elsewhere.
    if (splitAtCommas(nodes).length > 3) this.isOpaque = true;
    else this.stores.push({ member, value: described ? described.slice(2) : value, inConstructor: true });
    return true;
  }
}

function literalIn(nodes: readonly Node[]): string | undefined {
  return nodes.length === 1 && !isWord(nodes[0]) ? nameIn(nodes[0]) : undefined;
}

function readParameter([first, second]: readonly Node[]): Parameter {
  return { name: isWord(first) ? first : undefined, hasDefault: second === '=' };
}
