// JavaScript source as a tree of tokens, nested by brackets. That is all the syntax that finding a name needs.
import jsTokens from 'js-tokens';

/** The tokens between a pair of brackets, or inside a template. */
export interface Group {
  readonly opener: string;
  readonly nodes: Node[];
}

export type Node = string | Group;

const WORD = /^[#$_\p{ID_Start}]/u;
const CONTINUES_LINE = new Set(['in', 'instanceof', 'of', 'else', 'extends', 'catch', 'finally']);

export function isWord(node: Node | undefined): node is string {
  return typeof node === 'string' && WORD.test(node);
}

export function isGroup(node: Node | undefined, opener: string): node is Group {
  return typeof node === 'object' && node.opener === opener;
}

/** The name that a word or a string literal gives. */
export function nameIn(node: Node | undefined): string | undefined {
  if (typeof node === 'string' && /^["']/.test(node)) return node.slice(1, -1);
  return isWord(node) ? node : undefined;
}

function endsExpression(node: Node | undefined): boolean {
  return typeof node === 'object' || isWord(node) || /^[\d"'`]/.test(node ?? '');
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

/** The stretches between commas. A trailing comma adds none. */
export function splitAtCommas(nodes: readonly Node[]): Node[][] {
  const parts: Node[][] = [[]];
  for (const node of nodes) {
    if (node === ',') parts.push([]);
    else parts.at(-1)!.push(node);
  }
  return parts.at(-1)!.length === 0 ? parts.slice(0, -1) : parts;
}

/** The expression that starts at `start`, up to the next comma or semicolon. */
export function expressionAt(nodes: readonly Node[], start: number): Node[] {
  let end = start;
  while (end < nodes.length && nodes[end] !== ',' && nodes[end] !== ';') end++;
  return nodes.slice(start, end);
}

/** Whether a variable is used, at any depth. A property of the same name does not count. */
export function mentions(nodes: readonly Node[], variable: string): boolean {
  return nodes.some((node, index) =>
    typeof node === 'string'
      ? node === variable && nodes[index - 1] !== '.' && nodes[index - 1] !== '?.'
      : mentions(node.nodes, variable),
  );
}
