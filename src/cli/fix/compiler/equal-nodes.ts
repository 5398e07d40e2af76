// Finds the nodes about which the checker would say the same, such as each `Date | null` in the classes of one file.
import type ts from 'typescript';
import type { Is } from './compiler';

/** Words whose meaning depends on the member or class that they are in. */
const LOCAL = /\b(this|super|class|typeof|unique)\b|#/;

/** Gives a function that maps each node to the first one that it was given of the same meaning. */
export function firstOfEqualNodes(is: Is): (node: ts.Node) => ts.Node {
  const scopes = new Map<ts.Node, Map<string, ts.Node>>();
  return (node) => {
    let part = node;
    while (part.parent !== undefined && !is(part.parent, 'PropertyDeclaration')) part = part.parent;
    const property = part.parent as ts.PropertyDeclaration | undefined;
    const annotation = property?.type;
    const cls = property?.parent;
    if (annotation === undefined || (part !== annotation && !is(part, 'Decorator'))) return node;
    if (!is(cls, 'ClassDeclaration') || cls.typeParameters !== undefined) return node;

    const { text } = node.getSourceFile();
    const written = text.slice(annotation.pos, annotation.end);
    const code = part === annotation ? written : `${text.slice(part.pos, part.end).trimStart()}\0${written}`;
    // Each `{ … }` in an annotation declares keys of its own.
    if (LOCAL.test(code) || written.includes('{')) return node;
    const known = scopes.get(cls.parent) ?? scopes.set(cls.parent, new Map()).get(cls.parent)!;
    const key = `${node.kind} ${part.end - node.end} ${node.end - node.pos} ${code}`;
    return known.get(key) ?? known.set(key, node).get(key)!;
  };
}
