// The order in which an annotation lists its literals. The checker's own order differs between its versions.
import type ts from 'typescript';
import type { Project } from '../project';
import { annotationOf, type Field } from '../read/fields';
import { nameOf, once, symbolAt, walk } from '../read/syntax';

export interface Written {
  /** Literals, keys and the names of classes, as they come in the annotation and in the aliases that it uses. */
  readonly words: readonly string[];
  /** The constants that it takes types from, as in `(typeof ROLES)[number]`. */
  readonly constants: readonly ts.Symbol[];
}

export const writtenIn = once(({ member }: Field, project: Project): Written => {
  const annotation = annotationOf(member, project);
  if (annotation === undefined) return { words: [], constants: [] };
  const { is } = project;
  const [words, constants, seen] = [new Set<string>(), [] as ts.Symbol[], new Set<ts.Symbol>()];
  function visit(node: ts.Node): void {
    if (is(node, 'StringLiteral')) words.add(node.text);
    else if (is(node, 'NumericLiteral'))
      words.add(is(node.parent, 'PrefixUnaryExpression') ? `-${node.text}` : node.text);
    else if (is(node, 'PropertySignature', 'PropertyAssignment')) words.add(nameOf(node) ?? '');
    if (!is(node, 'TypeReference', 'TypeQuery')) return;
    const symbol = symbolAt(is(node, 'TypeQuery') ? node.exprName : node.typeName, project);
    if (symbol === undefined || seen.has(symbol)) return;
    seen.add(symbol);
    words.add(symbol.name);
    if (is(node, 'TypeQuery')) constants.push(symbol);
    // The platform's interfaces are large, and list no values.
    if (symbol.flags & project.SymbolFlags.Interface && symbol.flags & project.SymbolFlags.Variable) return;
    for (const declaration of project.declarationsOf(symbol)) {
      if (is(declaration, 'TypeAliasDeclaration', 'InterfaceDeclaration', 'VariableDeclaration'))
        walk(declaration, visit);
    }
  }
  visit(annotation);
  walk(annotation, visit);
  return { words: [...words], constants };
});

export function positionOf(word: string, field: Field, project: Project): number {
  const position = writtenIn(field, project).words.indexOf(word);
  return position < 0 ? Infinity : position;
}

type Rank = readonly (string | number)[];

/** Sorts by the first item of the ranks, then by the second, and so on. */
export function sortBy<Item>(items: readonly Item[], rankOf: (item: Item) => Rank): Item[] {
  if (items.length < 2) return [...items];
  const compare = (a: Rank, b: Rank): number => {
    const at = a.findIndex((each, index) => each !== b[index]);
    return at < 0 ? 0 : a[at] < b[at] ? -1 : 1;
  };
  return items
    .map((item) => ({ item, rank: rankOf(item) }))
    .sort((a, b) => compare(a.rank, b.rank))
    .map(({ item }) => item);
}
