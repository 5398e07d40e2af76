// JavaScript source as a tree of tokens, nested by brackets. That is all the syntax that finding a name needs.
//
// `this.id = f(a, b)` is the tokens `this`, `.`, `id`, `=` and `f`, and one group in round brackets that holds the rest.
import jsTokens from 'js-tokens';

/** The tokens between a pair of brackets, or inside a template. */
export interface Group {
  readonly opener: string;
  readonly tokens: Token[];
}

export type Token = string | Group;

const WORD = /^[#$_\\\p{ID_Start}]/u;
const ESCAPE = /\\(?:x(\w\w)|u(\w{4})|u\{(\w+)\}|(.))/g;
const CONTINUES_LINE = new Set(['in', 'instanceof', 'of', 'else', 'extends', 'catch', 'finally']);

export function isWord(token: Token | undefined): token is string {
  return typeof token === 'string' && WORD.test(token);
}

export function isGroup(token: Token | undefined, opener: string): token is Group {
  return typeof token === 'object' && token.opener === opener;
}

/** The name that a word or a string literal gives. Bundlers escape the letters that are not ASCII. */
export function nameIn(token: Token | undefined): string | undefined {
  const name =
    typeof token === 'string' && /^["'`]/.test(token) ? token.slice(1, -1) : isWord(token) ? token : undefined;
  return name?.replace(ESCAPE, (_, byte?: string, unit?: string, point?: string, plain?: string) => {
    return plain ?? String.fromCodePoint(parseInt((byte ?? unit ?? point)!, 16));
  });
}

/** Whether an expression is just this one token. */
export function isOnly(expression: readonly Token[] | undefined, token: string | undefined): boolean {
  return expression?.length === 1 && expression[0] === token;
}

function endsExpression(token: Token | undefined): boolean {
  return typeof token === 'object' || isWord(token) || /^([\d"'`]|\+\+|--)/.test(token ?? '');
}

/** Comments and white space are dropped. A line break that ends a statement becomes a semicolon. */
export function tokenize(source: string): Token[] {
  const root: Token[] = [];
  const open = [root];
  let startsLine = false;
  for (const { type, value } of jsTokens(source)) {
    if (type === 'LineTerminatorSequence') startsLine = true;
    if (type === 'LineTerminatorSequence' || type === 'WhiteSpace' || type.endsWith('Comment')) continue;
    const tokens = open.at(-1)!;
    if (startsLine && isWord(value) && !CONTINUES_LINE.has(value) && endsExpression(tokens.at(-1))) tokens.push(';');
    startsLine = false;
    if (type === 'TemplateHead' || (type === 'Punctuator' && '([{'.includes(value))) {
      const group = { opener: value[0], tokens: [] };
      tokens.push(group);
      open.push(group.tokens);
    } else if (type === 'TemplateTail' || (type === 'Punctuator' && ')]}'.includes(value))) {
      if (open.length > 1) open.pop();
    } else {
      tokens.push(type === 'TemplateMiddle' ? ',' : value);
    }
  }
  return root;
}

/** Whether the token at an index is reached whatever came before it. A line break after `if (…)` ends nothing. */
export function startsStatement(tokens: readonly Token[], index: number): boolean {
  const before = tokens[index - 1] ?? ',';
  return before === ',' || (before === ';' && tokens[index - 2] !== 'else' && tokens[index - 3] !== 'if');
}

/** The stretches between commas. A trailing comma adds none. */
export function splitAtCommas(tokens: readonly Token[]): Token[][] {
  const parts: Token[][] = [[]];
  for (const token of tokens) {
    if (token === ',') parts.push([]);
    else parts.at(-1)!.push(token);
  }
  return parts.at(-1)!.length === 0 ? parts.slice(0, -1) : parts;
}

/** The expression that starts at `start`, up to a comma, a semicolon, or the colon of a condition around it. */
export function expressionAt(tokens: readonly Token[], start: number): Token[] {
  let end = start;
  for (let conditions = 0; end < tokens.length && tokens[end] !== ',' && tokens[end] !== ';'; end++) {
    if (tokens[end] === '?') conditions++;
    if (tokens[end] === ':' && conditions-- === 0) break;
  }
  return tokens.slice(start, end);
}

/** The part of an expression that gives its value: `c` in `(a, c)`, and in `a = b = c`. */
export function resultOf(expression: readonly Token[]): readonly Token[] {
  const [first] = expression;
  if (expression.length === 1 && isGroup(first, '(')) return resultOf(splitAtCommas(first.tokens).at(-1) ?? []);
  const operator = expression.findIndex((token) => token === '=' || token === '?' || token === '=>');
  return expression[operator] === '=' ? resultOf(expression.slice(operator + 1)) : expression;
}

/** Whether the word at an index is a variable, rather than a property or the key of an object. */
export function isVariable(tokens: readonly Token[], index: number): boolean {
  const before = tokens[index - 1] ?? ',';
  return before !== '.' && before !== '?.' && !(before === ',' && tokens[index + 1] === ':');
}

/** Whether a variable is used, at any depth. */
export function mentions(tokens: readonly Token[], variable: string): boolean {
  return tokens.some((token, index) =>
    typeof token === 'string' ? token === variable && isVariable(tokens, index) : mentions(token.tokens, variable),
  );
}

/** Every group, at any depth, in the order of the source. */
export function groupsIn(tokens: readonly Token[]): Group[] {
  return tokens.flatMap((token) => (typeof token === 'string' ? [] : [token, ...groupsIn(token.tokens)]));
}
