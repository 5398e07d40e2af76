// Turns the function that a compiler makes of a class for ES5 back into a constructor.
//
//   function User(id) { if (id === void 0) { id = 0; } var _this = _super.call(this) || this; _this.id = id; … }
//
// is read as `constructor(id = 0) { super(); this.id = id; }`.
import { declaredIn } from './scopes';
import { expressionAt, isGroup, isOnly, isVariable, splitAtCommas, type Token } from './tokens';

export interface Constructor {
  readonly parameters: readonly (readonly Token[])[];
  readonly body: readonly Token[];
}

const SOME_DEFAULT = ['=', '0'];

export function fromFunction({ parameters, body }: Constructor): Constructor {
  const locals = declaredIn(body);
  // tsc tests a parameter for `void 0`. SWC and Babel take it, and all that follow, from `arguments`.
  const words = ` ${flatten(body).join(' ')} `;
  const restored = parameters.map(([name]) => {
    const isTested = words.includes(` ${name} === void 0 `) || words.includes(` void 0 === ${name} `);
    return isTested && words.includes(` ${name} = `) ? [name, ...SOME_DEFAULT] : [name];
  });
  for (const { name, value } of locals) {
    const [, position, operator] = /^arguments \. length > (\d{1,3}) (&&|\?)/.exec(value.join(' ')) ?? [];
    if (position !== undefined) restored[Number(position)] = operator === '&&' ? [name, ...SOME_DEFAULT] : [name];
  }
  // A subclass works on what its parent returned, and returns that.
  const last = body.findLast((token) => token !== ';');
  const self = body.includes('return') ? locals.find(({ name }) => name === last)?.name : undefined;
  const [passed] = superCallsIn(body);
  const call = passed === undefined ? [] : ['super', { opener: '(', tokens: passed }, ';'];
  return { parameters: Array.from(restored, (parameter) => parameter ?? []), body: [...call, ...withThis(body, self)] };
}

function flatten(tokens: readonly Token[]): string[] {
  return tokens.flatMap((token) => (typeof token === 'string' ? token : flatten(token.tokens)));
}

/** Writes `this` for the variable that stands for it, and for the assignment to that, which minifiers move about. */
function withThis(tokens: readonly Token[], self: string | undefined): Token[] {
  const restored: Token[] = [];
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index];
    if (typeof token === 'object') {
      const isThis = token.tokens[0] === self && token.tokens[1] === '=' && tokens[index + 1] === '.';
      restored.push(isThis ? 'this' : { opener: token.opener, tokens: withThis(token.tokens, self) });
    } else if (token === self && isVariable(tokens, index)) {
      restored.push('this');
      if (tokens[index + 1] === '=') index += 1 + expressionAt(tokens, index + 2).length;
    } else restored.push(token);
  }
  return restored;
}

/** The arguments of each call that may be the parent's. The first is. */
function superCallsIn(tokens: readonly Token[]): Token[][] {
  return tokens.flatMap((token, index): Token[][] => {
    if (typeof token === 'string') return [];
    const passed = token.opener === '(' ? superArguments(token.tokens, tokens[index - 1]) : undefined;
    return passed === undefined ? superCallsIn(token.tokens) : [passed];
  });
}

/** Knows `parent.call(this, a)`, `parent.apply(this, list)` and `callSuper(this, Class, list)`. */
function superArguments(list: Token[], callee: Token | undefined): Token[] | undefined {
  const parts = splitAtCommas(list);
  if (!isOnly(parts[0], 'this')) return undefined;
  if (callee === 'call') return list.slice(2);
  const last = parts.at(-1)!;
  if (parts.length !== (callee === 'apply' ? 2 : 3) || last.length !== 1 || /^["'`]/.test(`${parts[1]}`))
    return undefined;
  if (last[0] === 'arguments') return ['...', 'arguments'];
  return isGroup(last[0], '[') ? last[0].tokens : undefined;
}
