// What the compiled source of one class shows: its constructor's parameters, and what it stores on `this`.
import type { Class } from '../../support/reflection';
import { fromFunction, type Constructor } from './es5';
import { loweredAccess, memberAt, plainGettersOf } from './member-access';
import { bindingsIn, declaredIn, isFunctionBody, withoutShadowing } from './scopes';
import {
  expressionAt,
  groupsIn,
  isGroup,
  isOnly,
  isWord,
  mentions,
  nameIn,
  resultOf,
  splitAtCommas,
  startsStatement,
  tokenize,
  type Group,
  type Node,
} from './tokens';

export interface Parameter {
  /** Undefined for a destructured parameter. */
  readonly name: string | undefined;
  readonly hasDefault: boolean;
}

/** A class field, or an assignment to `this` in the constructor. `value` is empty for a field with no initializer. */
export interface Store {
  /** That of a private member starts with `#`, and may not be the name that its author gave it. */
  readonly member: string;
  readonly value: readonly Node[];
  readonly inConstructor: boolean;
  /** Whether it stands in a block or behind a condition, as no initializer does once it is compiled. */
  readonly isGuarded?: boolean;
}

export interface ClassSource {
  /** Without a rest parameter. */
  readonly parameters: readonly Parameter[];
  /** What is passed to `super`, up to the first spread. */
  readonly superArguments: readonly (readonly Node[])[];
  /** If `super` is then passed the remaining arguments, the position at which those start. */
  readonly forwardsFrom?: number;
  readonly stores: readonly Store[];
  /** The constructor's variables that have no value unless an argument gives one. */
  readonly inputs: readonly string[];
  /** Whether code that is not shown may store more: a method is called, or the runtime keeps no source. */
  readonly isOpaque: boolean;
  /** Whether `this` is passed to a function. That may store more too, but standard decorators always do it. */
  readonly passesThis: boolean;
}

const ASSIGNS = new Set<Node>(['=', '??=', '||=']);
const IMPLICIT: Constructor = { parameters: [], body: tokenize('super(...arguments)') };

const sources = new WeakMap<Class, ClassSource>();

export function sourceOf(cls: Class): ClassSource {
  if (!sources.has(cls)) sources.set(cls, new SourceReader(cls).result());
  return sources.get(cls)!;
}

class SourceReader {
  private readonly nodes: Node[];
  private readonly superCalls: Node[][][] = [];
  private readonly stores: Store[] = [];
  private statements: readonly Node[] = [];
  private isOpaque = false;
  private passesThis = false;

  constructor(private readonly cls: Class) {
    this.nodes = tokenize(Function.prototype.toString.call(cls));
  }

  result(): ClassSource {
    const { parameters, body } = this.findConstructor();
    this.statements = withoutShadowing(body);
    this.readStatements(this.statements, false);
    const rest = parameters.at(-1)?.[0] === '...' ? parameters.at(-1)![1] : undefined;
    const named = parameters.slice(0, rest === undefined ? undefined : -1);
    const passed = this.agreedSuperArguments();
    const spread = passed.findIndex(([first]) => first === '...');
    const forwarded = spread >= 0 && passed[spread].length === 2 ? passed[spread][1] : '';
    return {
      parameters: named.map(([name, next]) => ({ name: isWord(name) ? name : undefined, hasDefault: next === '=' })),
      superArguments: spread < 0 ? passed : passed.slice(0, spread),
      forwardsFrom: forwarded === 'arguments' ? 0 : forwarded === rest ? named.length : undefined,
      stores: this.stores,
      inputs: inputsOf({ parameters, body }),
      isOpaque: this.isOpaque,
      passesThis: this.passesThis,
    };
  }

  private findConstructor(): Constructor {
    const body = this.nodes.at(-1);
    // Of native code and bytecode, only a note in square brackets is shown.
    if (!isGroup(body, '{') || (body.nodes.length === 1 && isGroup(body.nodes[0], '['))) {
      this.isOpaque = true;
      return { parameters: Array.from({ length: this.cls.length }, () => []), body: [] };
    }
    if (this.nodes[0] === 'function') return fromFunction(constructorOf(this.nodes.at(-2), body));
    return this.readMembers(body.nodes);
  }

  /** Where `super` is called in several branches, only an argument that is the same in all is known. */
  private agreedSuperArguments(): Node[][] {
    const [first = [], ...others] = this.superCalls;
    return first.map((argument, index) => {
      if (others.every((other) => other[index]?.join() === argument.join())) return argument;
      return argument[0] === '...' ? ['...'] : [];
    });
  }

  /** Records the fields, and returns the constructor. */
  private readMembers(nodes: readonly Node[]): Constructor {
    let found = IMPLICIT;
    let head: Node[] = [];
    for (let index = 0; index <= nodes.length; index++) {
      const node = nodes[index] ?? ';';
      if (isGroup(node, '{')) {
        if (head.length === 2 && nameIn(head[0]) === 'constructor') found = constructorOf(head[1], node);
      } else if (node === '=' || node === ';') {
        const value = node === '=' ? expressionAt(nodes, index + 1) : [];
        const member = head[0] === 'static' && head.length > 1 ? undefined : nameIn(head.at(-1));
        if (member !== undefined) this.stores.push({ member, value: resultOf(value), inConstructor: false });
        index += value.length;
      } else {
        head.push(node);
        continue;
      }
      head = [];
    }
    return found;
  }

  /**
   * Skips nested functions. What a stored value does with `this` is ignored, as it is in the initializer of a field,
   * because compilers turn the one into the other.
   */
  private readStatements(nodes: readonly Node[], inValue: boolean): void {
    let valueEnd = inValue ? nodes.length : 0;
    for (let index = 0; index < nodes.length; index++) {
      const node = nodes[index];
      if (node === '=>') {
        const body = expressionAt(nodes, index + 1);
        // A callback that is not kept as a value may well run now, as in a mixin that copies initial values.
        this.passesThis ||= index >= valueEnd && mentions(body, 'this');
        index += body.length;
      } else if (node === 'this') valueEnd = Math.max(valueEnd, this.readThis(nodes, index, index < valueEnd));
      else if (typeof node === 'string' || isFunctionBody(nodes, index)) continue;
      else if (nodes[index - 1] === 'super') this.superCalls.push(splitAtCommas(node.nodes));
      else if (index < valueEnd || !this.readCall(nodes, index)) this.readStatements(node.nodes, index < valueEnd);
    }
  }

  /** Returns the index at which the value ends, if one is stored. */
  private readThis(nodes: readonly Node[], index: number, inValue: boolean): number {
    const [member, after] = memberAt(nodes, index);
    if (member !== undefined && ASSIGNS.has(nodes[after])) {
      const value = expressionAt(nodes, after + 1);
      const isGuarded = nodes !== this.statements || !startsStatement(nodes, index);
      this.stores.push({ member, value: resultOf(value), inConstructor: true, isGuarded });
      return after + 1 + value.length;
    }
    if (inValue) return 0;
    if (member === undefined ? isGroup(nodes[index + 1], '[') : isGroup(nodes[after], '(')) this.isOpaque = true;
    else if (nodes[index - 1] === '=' && expressionAt(nodes, index).length === 1) this.passesThis = true;
    return 0;
  }

  /** Whether the node at an index is the arguments of a call that stands for a store. */
  private readCall(nodes: readonly Node[], index: number): boolean {
    const list = (nodes[index] as Group).nodes;
    if (nodes[index - 1] === 'assign' && isOnly(expressionAt(list, 0), 'this')) {
      splitAtCommas(list).forEach((source) => this.readAssigned(source));
      return (this.isOpaque = true);
    }
    const access = loweredAccess(nodes, index);
    if (access === undefined) {
      const callee = nodes[index - 1];
      const isCall = typeof callee === 'object' || (isWord(callee) && callee !== 'if' && callee !== 'return');
      this.passesThis ||= isCall && splitAtCommas(list).some((argument) => isOnly(argument, 'this'));
      return false;
    }
    const { member, value, variable } = access;
    if (variable !== undefined && !this.isPrivateMap(variable)) this.passesThis = true;
    if (value === undefined) this.isOpaque = true;
    else this.stores.push({ member, value: resultOf(value), inConstructor: true });
    this.readStatements(value ?? [], true);
    return true;
  }

  /** Records the keys of `{ id, name: n }`, as an argument of `Object.assign(this, …)`. */
  private readAssigned([literal, more]: readonly Node[]): void {
    if (!isGroup(literal, '{') || more !== undefined) return;
    for (const [key, colon, ...value] of splitAtCommas(literal.nodes)) {
      const member = colon === undefined || colon === ':' ? nameIn(key) : undefined;
      if (member !== undefined) this.stores.push({ member, value: colon ? value : [key], inConstructor: true });
    }
  }

  /** A private member is both defined and used. ES5 also passes the class itself, to check for `new`. */
  private isPrivateMap(variable: string): boolean {
    const member = `#${variable}`;
    const known = [...this.stores.map((store) => store.member), ...plainGettersOf(this.cls).values()];
    const uses = groupsIn(this.nodes).flatMap(({ nodes }) =>
      nodes.filter((_, index) => loweredAccess(nodes, index)?.member === member),
    );
    return known.includes(member) || uses.length > 1 || this.nodes[1] === variable;
  }
}

function constructorOf(list: Node | undefined, body: Group): Constructor {
  return { parameters: splitAtCommas(isGroup(list, '(') ? list.nodes : []), body: body.nodes };
}

/** Whether a value comes from one of these variables. `a === void 0 ? 1 : a` is a default, as ES5 spells it. */
export function needsInput(value: readonly Node[], inputs: readonly string[]): boolean {
  const isDefault = /^(\S+ === (void 0|undefined)|(void 0|undefined) === \S+) \? (?!void|undefined)/.test(
    value.map((node) => (typeof node === 'string' ? node : '()')).join(' '),
  );
  return !isDefault && inputs.some((input) => mentions(value, input));
}

/** Whether a class always gives a member a value, or none, that owes nothing to its arguments or to what the member held. */
export function definesAfresh(cls: Class, member: string): boolean {
  const { stores, parameters, inputs } = sourceOf(cls);
  const variables = ['this', ...inputs, ...parameters.flatMap(({ name }) => name ?? [])];
  const own = stores.filter((store) => store.member === member);
  return (
    own.length > 0 &&
    own.every(({ value, isGuarded }) => !isGuarded && !variables.some((variable) => mentions(value, variable)))
  );
}

function inputsOf({ parameters, body }: Constructor): string[] {
  const bindings = parameters.flatMap(bindingsIn);
  const inputs = ['arguments', ...bindings.filter(({ value }) => value.length === 0).map(({ name }) => name)];
  for (const { name, value } of declaredIn(body)) {
    const isParameter = bindings.some((binding) => binding.name === name);
    if (!isParameter && needsInput(value, inputs)) inputs.push(name);
  }
  return inputs;
}
