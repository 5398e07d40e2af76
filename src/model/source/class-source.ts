// What the compiled source of one class shows: its constructor's parameters, and what it stores on `this`.
//
// A parameter decorator is told a position and no name, and nothing tells which properties have a default. Both are in
// `Class.toString()`, whatever a compiler or a minifier has made of the class:
//
//   class User { role = 'guest'; constructor(@Field() readonly id: number) {} }       as written
//   class n{constructor(t){this.id=t,this.role="guest"}}                              as it runs
//
//   parameters   t
//   stores       id <- t, role <- "guest"
//
// This file only reports what it sees. signature.ts concludes that parameter 0 is `id`, and ../initial-values.ts that
// `role` has a default. The source is never run, and where it leaves a doubt, they give no answer in place of a guess.
import { NONE } from '../../support/memo';
import type { Class } from '../../support/reflection';
import { fromFunction, type Constructor } from './es5';
import { loweredAccess, memberAt, plainGettersOf } from './member-access';
import { declaredIn, isFunctionBody, variablesIn, withoutShadowing } from './scopes';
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
  type Token,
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
  readonly value: readonly Token[];
  readonly inConstructor: boolean;
  /** Whether it stands in a block or behind a condition, as no initializer does once it is compiled. */
  readonly isGuarded?: boolean;
}

export interface ClassSource {
  /** Without a rest parameter. */
  readonly parameters: readonly Parameter[];
  /** What is passed to `super`, up to the first spread. */
  readonly superArguments: readonly (readonly Token[])[];
  /** If `super` is then passed the remaining arguments, the position at which those start. */
  readonly forwardsFrom?: number;
  readonly stores: readonly Store[];
  /** The members whose initial values are kept outside the class, as by Babel's legacy decorators. */
  readonly deferred: readonly string[];
  /** The constructor's variables that have no value unless an argument gives one. */
  readonly inputs: readonly string[];
  /** Whether code that is not shown may store more: a method is called, or the runtime keeps no source. */
  readonly isOpaque: boolean;
  /** Whether `this` is passed to a function. That may store more too, but standard decorators always do it. */
  readonly passesThis: boolean;
}

const ASSIGNS = new Set<Token>(['=', '??=', '||=']);
const IMPLICIT: Constructor = { parameters: [], body: tokenize('super(...arguments)') };

const sources = new WeakMap<Class, ClassSource>();

export function sourceOf(cls: Class): ClassSource {
  if (!sources.has(cls)) sources.set(cls, new SourceReader(cls).result());
  return sources.get(cls)!;
}

class SourceReader {
  private readonly tokens: Token[];
  private readonly superCalls: Token[][][] = [];
  private readonly stores: Store[] = [];
  private readonly deferred: string[] = [];
  private statements: readonly Token[] = [];
  private isOpaque = false;
  private passesThis = false;

  constructor(private readonly cls: Class) {
    this.tokens = tokenize(Function.prototype.toString.call(cls));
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
      deferred: this.deferred,
      inputs: inputsOf({ parameters, body }),
      isOpaque: this.isOpaque,
      passesThis: this.passesThis,
    };
  }

  private findConstructor(): Constructor {
    const body = this.tokens.at(-1);
    // Of native code and bytecode, only a note in square brackets is shown.
    if (!isGroup(body, '{') || (body.tokens.length === 1 && isGroup(body.tokens[0], '['))) {
      this.isOpaque = true;
      return { parameters: Array.from({ length: this.cls.length }, () => []), body: [] };
    }
    if (this.tokens[0] === 'function') return fromFunction(constructorOf(this.tokens.at(-2), body));
    return this.readMembers(body.tokens);
  }

  /** Where `super` is called in several branches, only an argument that is the same in all is known. */
  private agreedSuperArguments(): Token[][] {
    const [first = [], ...others] = this.superCalls;
    return first.map((argument, index) => {
      if (others.every((other) => other[index]?.join() === argument.join())) return argument;
      return argument[0] === '...' ? ['...'] : [];
    });
  }

  /** Records the fields, and returns the constructor. */
  private readMembers(tokens: readonly Token[]): Constructor {
    let found = IMPLICIT;
    let head: Token[] = [];
    for (let index = 0; index <= tokens.length; index++) {
      const token = tokens[index] ?? ';';
      if (isGroup(token, '{')) {
        if (head.length === 2 && nameIn(head[0]) === 'constructor') found = constructorOf(head[1], token);
      } else if (token === '=' || token === ';') {
        const value = token === '=' ? expressionAt(tokens, index + 1) : NONE;
        const member = head[0] === 'static' && head.length > 1 ? undefined : nameIn(head.at(-1));
        if (member !== undefined) this.stores.push({ member, value: resultOf(value), inConstructor: false });
        index += value.length;
      } else {
        head.push(token);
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
  private readStatements(tokens: readonly Token[], inValue: boolean): void {
    let valueEnd = inValue ? tokens.length : 0;
    for (let index = 0; index < tokens.length; index++) {
      const token = tokens[index];
      if (token === '=>') {
        const body = expressionAt(tokens, index + 1);
        // A callback that is not kept as a value may well run now, as in a mixin that copies initial values.
        this.passesThis ||= index >= valueEnd && mentions(body, 'this');
        index += body.length;
      } else if (token === 'this') valueEnd = Math.max(valueEnd, this.readThis(tokens, index, index < valueEnd));
      else if (typeof token === 'string' || isFunctionBody(tokens, index)) continue;
      else if (tokens[index - 1] === 'super') this.superCalls.push(splitAtCommas(token.tokens));
      else if (index < valueEnd || !this.readCall(tokens, index)) this.readStatements(token.tokens, index < valueEnd);
    }
  }

  /** Returns the index at which the value ends, if one is stored. */
  private readThis(tokens: readonly Token[], index: number, inValue: boolean): number {
    const [member, after] = memberAt(tokens, index);
    if (member !== undefined && ASSIGNS.has(tokens[after])) {
      const value = expressionAt(tokens, after + 1);
      const isGuarded = tokens !== this.statements || !startsStatement(tokens, index);
      this.stores.push({ member, value: resultOf(value), inConstructor: true, isGuarded });
      return after + 1 + value.length;
    }
    if (inValue) return 0;
    if (member === undefined ? isGroup(tokens[index + 1], '[') : isGroup(tokens[after], '(')) this.isOpaque = true;
    else if (tokens[index - 1] === '=' && expressionAt(tokens, index).length === 1) this.passesThis = true;
    return 0;
  }

  /** Whether the token at an index is the arguments of a call that stands for a store. */
  private readCall(tokens: readonly Token[], index: number): boolean {
    const list = (tokens[index] as Group).tokens;
    if (tokens[index - 1] === 'assign' && isOnly(expressionAt(list, 0), 'this')) {
      splitAtCommas(list).forEach((source) => this.readAssigned(source));
      return (this.isOpaque = true);
    }
    const access = loweredAccess(tokens, index);
    if (access === undefined) {
      const callee = tokens[index - 1];
      const isCall = typeof callee === 'object' || (isWord(callee) && callee !== 'if' && callee !== 'return');
      this.passesThis ||= isCall && splitAtCommas(list).some((argument) => isOnly(argument, 'this'));
      return false;
    }
    const { member, value, variable } = access;
    if (variable !== undefined && !this.isPrivateMap(variable)) this.passesThis = true;
    if (value === undefined) this.deferred.push(member);
    else this.stores.push({ member, value: resultOf(value), inConstructor: true });
    this.readStatements(value ?? [], true);
    return true;
  }

  /** Records the keys of `{ id, name: n }`, as an argument of `Object.assign(this, …)`. */
  private readAssigned([literal, more]: readonly Token[]): void {
    if (!isGroup(literal, '{') || more !== undefined) return;
    for (const [key, colon, ...value] of splitAtCommas(literal.tokens)) {
      const member = colon === undefined || colon === ':' ? nameIn(key) : undefined;
      if (member !== undefined) this.stores.push({ member, value: colon ? value : [key], inConstructor: true });
    }
  }

  /** A private member is both defined and used. ES5 also passes the class itself, to check for `new`. */
  private isPrivateMap(variable: string): boolean {
    const member = `#${variable}`;
    const known = [...this.stores.map((store) => store.member), ...plainGettersOf(this.cls).values()];
    const uses = groupsIn(this.tokens).flatMap(({ tokens }) =>
      tokens.filter((_, index) => loweredAccess(tokens, index)?.member === member),
    );
    return known.includes(member) || uses.length > 1 || this.tokens[1] === variable;
  }
}

function constructorOf(list: Token | undefined, body: Group): Constructor {
  return { parameters: splitAtCommas(isGroup(list, '(') ? list.tokens : []), body: body.tokens };
}

/** Whether a value comes from one of these variables. `a === void 0 ? 1 : a` is a default, as ES5 spells it. */
export function needsInput(value: readonly Token[], inputs: readonly string[]): boolean {
  const isDefault = /^(\S+ === (void 0|undefined)|(void 0|undefined) === \S+) \? (?!void|undefined)/.test(
    value.map((token) => (typeof token === 'string' ? token : '()')).join(' '),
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
  const variables = parameters.flatMap(variablesIn);
  const inputs = ['arguments', ...variables.filter(({ value }) => value.length === 0).map(({ name }) => name)];
  for (const { name, value } of declaredIn(body)) {
    const isParameter = variables.some((variable) => variable.name === name);
    if (!isParameter && needsInput(value, inputs)) inputs.push(name);
  }
  return inputs;
}
