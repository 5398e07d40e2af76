// Small questions about nodes and symbols.
import type ts from 'typescript';
import type { Compiler } from '../compiler/compiler';

export const IDENTIFIER = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;

/** Gives a function that computes its answer for each key once. Answers are kept until the command exits. */
export function once<Key extends object, Answer, Context = void>(
  compute: (key: Key, context: Context) => Answer,
): (key: Key, context: Context) => Answer {
  const answers = new Map<Key, Answer>();
  return (key, context) =>
    answers.get(key) ?? (answers.has(key) ? answers : answers.set(key, compute(key, context))).get(key)!;
}

/** Visits the descendants of a node, but not those of a node for which `visit` returns false. */
export function walk(node: ts.Node, visit: (node: ts.Node) => boolean | void): void {
  node.forEachChild((child) => {
    if (visit(child) !== false) walk(child, visit);
  });
}

export function modifiersOf(node: ts.Node): ts.Node[] {
  return (node as { modifiers?: readonly ts.Node[] }).modifiers?.slice() ?? [];
}

export function decoratorsOf(node: ts.Node, { is }: Compiler): ts.Decorator[] {
  return modifiersOf(node).filter((modifier) => is(modifier, 'Decorator'));
}

/** The name of a declaration, unless it is computed or destructured. */
export function nameOf(node: ts.Node): string | undefined {
  return (node as { name?: { text?: string } }).name?.text;
}

/** The names in `a.b.c`, whether that is a value or a type. */
export function pathOf(node: ts.Node, compiler: Compiler): string[] | undefined {
  const { is } = compiler;
  if (is(node, 'Identifier')) return [node.text];
  if (!is(node, 'PropertyAccessExpression', 'QualifiedName')) return undefined;
  const [left, right] = is(node, 'QualifiedName') ? [node.left, node.right] : [node.expression, node.name];
  const start = pathOf(left, compiler);
  return start && [...start, right.text];
}

/** What an imported or exported name stands for. */
export function original(symbol: ts.Symbol, { checker, SymbolFlags }: Compiler): ts.Symbol {
  return symbol.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

export function symbolAt(node: ts.Node, compiler: Compiler): ts.Symbol | undefined {
  const symbol = compiler.checker.getSymbolAtLocation(node);
  return symbol && original(symbol, compiler);
}

export function classDeclarationOf(symbol: ts.Symbol, compiler: Compiler): ts.ClassLikeDeclaration | undefined {
  return compiler.declarationsOf(symbol).find((node) => compiler.is(node, 'ClassDeclaration', 'ClassExpression'));
}

/** What follows `extends`. */
export function baseOf(cls: ts.ClassLikeDeclaration, { SyntaxKind }: Compiler): ts.Expression | undefined {
  return cls.heritageClauses?.find(({ token }) => token === SyntaxKind.ExtendsKeyword)?.types[0]?.expression;
}

/** The classes that a class extends, nearest first, as far as they are named outright. */
export const ancestorsOf = once((cls: ts.ClassLikeDeclaration, compiler: Compiler): ts.ClassLikeDeclaration[] => {
  const lineage = [cls];
  for (const each of lineage) {
    const base = baseOf(each, compiler);
    const symbol = base && symbolAt(base, compiler);
    const parent = symbol && classDeclarationOf(symbol, compiler);
    if (parent !== undefined && !lineage.includes(parent)) lineage.push(parent);
  }
  return lineage.slice(1);
});

export function isAmbient(node: ts.Node, compiler: Compiler): boolean {
  if (compiler.is(node, 'SourceFile')) return node.isDeclarationFile;
  return modifiersOf(node).some((each) => compiler.is(each, 'DeclareKeyword')) || isAmbient(node.parent, compiler);
}

/** Whether a type is what the checker gives for a name that it cannot find. */
export function isUnresolved(type: ts.Type, { TypeFlags }: Compiler): boolean {
  return (type.flags & TypeFlags.Any) !== 0 && (type as { intrinsicName?: string }).intrinsicName !== 'any';
}
