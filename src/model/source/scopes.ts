// Which variables a piece of source declares. Minifiers reuse the names of parameters in inner scopes.
import { expressionAt, isGroup, isVariable, isWord, splitAtCommas, type Node } from './tokens';

export interface Binding {
  readonly name: string;
  /** Its initializer or its default. Empty if it has none. */
  readonly value: readonly Node[];
}

const DECLARES = new Set<Node>(['const', 'let', 'var']);
const CONTROL = new Set<Node>(['if', 'for', 'await', 'while', 'switch', 'catch']);

/** The variables of a list of parameters, or of a pattern. */
export function bindingsIn(list: readonly Node[]): Binding[] {
  return splitAtCommas(list).flatMap((part) => {
    const [target, operator, ...value] = part.slice(part[0] === '...' ? 1 : part[1] === ':' ? 2 : 0);
    if (typeof target === 'object') return bindingsIn(target.nodes);
    return isWord(target) ? [{ name: target, value: operator === '=' ? value : [] }] : [];
  });
}

/** The variables that statements declare, each with the expression that it is taken from. */
export function declaredIn(statements: readonly Node[]): Binding[] {
  return statements.flatMap((node, index) => {
    if (!DECLARES.has(node) || !isVariable(statements, index)) return [];
    const end = statements.indexOf(';', index);
    return splitAtCommas(statements.slice(index + 1, end < 0 ? undefined : end)).flatMap((part) =>
      bindingsIn(part.slice(0, 1)).map(({ name }) => ({ name, value: part.slice(2) })),
    );
  });
}

/** Whether the node at an index is the body of a function or a method. */
export function isFunctionBody(nodes: readonly Node[], index: number): boolean {
  return isGroup(nodes[index], '{') && isGroup(nodes[index - 1], '(') && !CONTROL.has(nodes[index - 2]);
}

/** The variables that the node at an index declares for what follows it, and the index at which they end. */
function scopeAt(nodes: readonly Node[], index: number): [Binding[], number] {
  const node = nodes[index];
  if (nodes[index + 1] === '=>') return [bindingsIn([node]), index + 2 + expressionAt(nodes, index + 2).length];
  if (isGroup(node, '{')) return [declaredIn(node.nodes), index + 1];
  if (!isGroup(node, '(')) return [[], index];
  if (nodes[index - 1] === 'catch' || isFunctionBody(nodes, index + 1)) return [bindingsIn([node]), index + 2];
  const last = nodes.findIndex((each, at) => at > index && (each === ';' || isGroup(each, '{')));
  return [declaredIn(node.nodes), last < 0 ? nodes.length : last + 1];
}

/** The same source, in which no variable of an inner scope can be taken for an outer one of the same name. */
export function withoutShadowing(nodes: readonly Node[], inner: readonly string[] = []): Node[] {
  let open: [Binding[], number][] = [];
  return nodes.map((node, index) => {
    open = [...open, scopeAt(nodes, index)].filter(([bindings, end]) => bindings.length > 0 && index < end);
    const names = [...inner, ...open.flatMap(([bindings]) => bindings.map(({ name }) => name))];
    if (typeof node === 'object') return { opener: node.opener, nodes: withoutShadowing(node.nodes, names) };
    return names.includes(node) && isVariable(nodes, index) ? `${node}'` : node;
  });
}
