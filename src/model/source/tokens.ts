// JavaScript source as a tree of tokens, nested by brackets. That is all the syntax that finding a name needs.
import jsTokens from 'js-tokens';

/** The tokens between a pair of brackets, or inside a template. */
export interface Group {
  readonly opener: string;
  readonly nodes: Node[];
}

export type Node = string | Group;

const WORD = /^[#$_\\\p{ID_Start}]/u;
const ESCAPE = /\\(?:x(\w\w)|u(\w{4})|u\{(\w+)\}|(.))/g;
const CONTINUES_LINE = new Set(['in', 'instanceof', 'of', 'else', 'extends', 'catch', 'finally']);

export function isWord(node: Node | undefined): node is string {
  return typeof node === 'string' && WORD.test(node);
}

export function isGroup(node: Node | undefined, opener: string): node is Group {
  return typeof node === 'object' && node.opener === opener;
}

/** The name that a word or a string literal gives. Bundlers escape the letters that are not ASCII. */
export function nameIn(node: Node | undefined): string | undefined {
  const name = typeof node === 'string' && /^["'`]/.test(node) ? node.slice(1, -1) : isWord(node) ? node : undefined;
  return name?.replace(ESCAPE, (_, byte?: string, unit?: string, point?: string, plain?: string) => {
    return plain ?? String.fromCodePoint(parseInt((byte ?? unit ?? point)!, 16));
  });
}

/** Whether an expression is just this one token. */
export function isOnly(expression: readonly Node[] | undefined, token: string | undefined): boolean {
  return expression?.length === 1 && expression[0] === token;
}

function endsExpression(node: Node | undefined): boolean {
  return typeof node === 'object' || isWord(node) || /^([\d"'`]|\+\+|--)/.test(node ?? '');
}

/** Comments and white space are dropped. A line break that ends a statement becomes a semicolon. */
export function tokenize(source: string): Node[] {
  const root: Node[] = [];
  const open = [root];
  let startsLine = false;
  for (const { type, value } of jsTokens(source)) {
    if (type === 'LineTerminatorSequence') startsLine = true;
    if (type === 'LineTerminatorSequence' || type === 'WhiteSpace' || type.endsWith('Comment')) continue;
    const nodes = open.at(-1)!;
    if (startsLine && isWord(value) && !CONTINUES_LINE.has(value) && endsExpression(nodes.at(-1))) nodes.push(';');
    startsLine = false;
    if (type === 'TemplateHead' || (type === 'Punctuator' && '([{'.includes(value))) {
      const group = { opener: value[0], nodes: [] };
      nodes.push(group);
      open.push(group.nodes);
    } else if (type === 'TemplateTail' || (type === 'Punctuator' && ')]}'.includes(value))) {
      if (open.length > 1) open.pop();
    } else {
      nodes.push(type === 'TemplateMiddle' ? ',' : value);
    }
  }
  return root;
}

/** Whether the node at an index is reached whatever came before it. A line break after `if (…)` ends nothing. */
export function startsStatement(nodes: readonly Node[], index: number): boolean {
  const before = nodes[index - 1] ?? ',';
  return before === ',' || (before === ';' && nodes[index - 2] !== 'else' && nodes[index - 3] !== 'if');
}

/** The stretches between commas. A trailing comma adds none. */
export function splitAtCommas(nodes: readonly Node[]): Node[][] {
  const parts: Node[][] = [[]];
  for (const node of nodes) {
    if (node === ',') parts.push([]);
    else parts.at(-1)!.push(node);
  }
  return parts.at(-1)!.length === 0 ? parts.slice(0, -1) : parts;
}

/** The expression that starts at `start`, up to a comma, a semicolon, or the colon of a condition around it. */
export function expressionAt(nodes: readonly Node[], start: number): Node[] {
  let end = start;
  for (let conditions = 0; end < nodes.length && nodes[end] !== ',' && nodes[end] !== ';'; end++) {
    if (nodes[end] === '?') conditions++;
    if (nodes[end] === ':' && conditions-- === 0) break;
  }
  return nodes.slice(start, end);
}

/** The part of an expression that gives its value: `c` in `(a, c)`, and in `a = b = c`. */
export function resultOf(expression: readonly Node[]): readonly Node[] {
  const [first] = expression;
  if (expression.length === 1 && isGroup(first, '(')) return resultOf(splitAtCommas(first.nodes).at(-1) ?? []);
  const operator = expression.findIndex((node) => node === '=' || node === '?' || node === '=>');
  return expression[operator] === '=' ? resultOf(expression.slice(operator + 1)) : expression;
}

/** Whether the word at an index is a variable, rather than a property or the key of an object. */
export function isVariable(nodes: readonly Node[], index: number): boolean {
  const before = nodes[index - 1] ?? ',';
  return before !== '.' && before !== '?.' && !(before === ',' && nodes[index + 1] === ':');
}

/** Whether a variable is used, at any depth. */
export function mentions(nodes: readonly Node[], variable: string): boolean {
  return nodes.some((node, index) =>
    typeof node === 'string' ? node === variable && isVariable(nodes, index) : mentions(node.nodes, variable),
  );
}

/** Every group, at any depth, in the order of the source. */
export function groupsIn(nodes: readonly Node[]): Group[] {
  return nodes.flatMap((node) => (typeof node === 'string' ? [] : [node, ...groupsIn(node.nodes)]));
}
