// Which variables a piece of source declares. Minifiers reuse the names of parameters in inner scopes.
//
// In `constructor(t) { this.id = t; this.tags = list.map(t => t.name) }`, only the first store mentions the parameter.
import { expressionAt, isGroup, isVariable, isWord, splitAtCommas, type Token } from './tokens';

export interface Variable {
  readonly name: string;
  /** Its initializer or its default. Empty if it has none. */
  readonly value: readonly Token[];
}

const DECLARES = new Set<Token>(['const', 'let', 'var']);
const CONTROL = new Set<Token>(['if', 'for', 'await', 'while', 'switch', 'catch']);

/** The variables of a list of parameters, or of a pattern. */
export function variablesIn(list: readonly Token[]): Variable[] {
  return splitAtCommas(list).flatMap((part) => {
    const [target, operator, ...value] = part.slice(part[0] === '...' ? 1 : part[1] === ':' ? 2 : 0);
    if (typeof target === 'object') return variablesIn(target.tokens);
    return isWord(target) ? [{ name: target, value: operator === '=' ? value : [] }] : [];
  });
}

/** The variables that statements declare, each with the expression that it is taken from. */
export function declaredIn(statements: readonly Token[]): Variable[] {
  return statements.flatMap((token, index) => {
    if (!DECLARES.has(token) || !isVariable(statements, index)) return [];
    const end = statements.indexOf(';', index);
    return splitAtCommas(statements.slice(index + 1, end < 0 ? undefined : end)).flatMap((part) =>
      variablesIn(part.slice(0, 1)).map(({ name }) => ({ name, value: part.slice(2) })),
    );
  });
}

/** Whether the token at an index is the body of a function or a method. */
export function isFunctionBody(tokens: readonly Token[], index: number): boolean {
  return isGroup(tokens[index], '{') && isGroup(tokens[index - 1], '(') && !CONTROL.has(tokens[index - 2]);
}

/** The variables that the token at an index declares for what follows it, and the index at which they end. */
function scopeAt(tokens: readonly Token[], index: number): [Variable[], number] {
  const token = tokens[index];
  if (tokens[index + 1] === '=>') return [variablesIn([token]), index + 2 + expressionAt(tokens, index + 2).length];
  if (isGroup(token, '{')) return [declaredIn(token.tokens), index + 1];
  if (!isGroup(token, '(')) return [[], index];
  if (tokens[index - 1] === 'catch' || isFunctionBody(tokens, index + 1)) return [variablesIn([token]), index + 2];
  const last = tokens.findIndex((each, at) => at > index && (each === ';' || isGroup(each, '{')));
  return [declaredIn(token.tokens), last < 0 ? tokens.length : last + 1];
}

/** The same source, in which no variable of an inner scope can be taken for an outer one of the same name. */
export function withoutShadowing(tokens: readonly Token[], inner: readonly string[] = []): Token[] {
  let open: [Variable[], number][] = [];
  return tokens.map((token, index) => {
    open = [...open, scopeAt(tokens, index)].filter(([variables, end]) => variables.length > 0 && index < end);
    const names = [...inner, ...open.flatMap(([variables]) => variables.map(({ name }) => name))];
    if (typeof token === 'object') return { opener: token.opener, tokens: withoutShadowing(token.tokens, names) };
    return names.includes(token) && isVariable(tokens, index) ? `${token}'` : token;
  });
}
