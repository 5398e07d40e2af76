// Which declaration a name means at a place in a file.
import type ts from 'typescript';
import type { Compiler } from '../compiler/compiler';
import { bindingsOf } from './imports';
import { nameOf, once } from './syntax';

/** The names that statements or parameters declare as values, other than by importing them. */
const valuesOf = once((scope: ts.Node, compiler: Compiler): ReadonlyMap<string, ts.Node> => {
  const { statements = [], parameters = [] } = scope as {
    statements?: readonly ts.Node[];
    parameters?: readonly ts.Node[];
  };
  const flatten = (node: ts.Node): ts.Node[] => {
    const { declarationList, name } = node as Partial<
      Pick<ts.VariableStatement, 'declarationList'> & Pick<ts.VariableDeclaration, 'name'>
    >;
    const parts = declarationList?.declarations ?? (name as ts.BindingPattern | undefined)?.elements;
    return parts === undefined ? [node] : [...parts].flatMap(flatten);
  };
  // The decorators of a constructor's parameters run outside it.
  const given = compiler.is(scope, 'Constructor') ? [] : parameters;
  const nodes = [...statements, ...given]
    .filter((node) => !compiler.is(node, 'InterfaceDeclaration', 'TypeAliasDeclaration'))
    .flatMap(flatten);
  return new Map(nodes.flatMap((node) => (nameOf(node) === undefined ? [] : [[nameOf(node)!, node] as const])));
});

/** The declaration in its own file that a name means, as a value, in the decorators around a node. */
export function declarationAround(node: ts.Node, name: string, compiler: Compiler): ts.Node | undefined {
  for (let scope = node.parent; scope !== undefined; scope = scope.parent) {
    const isOwnName = compiler.is(scope, 'ClassExpression') && nameOf(scope) === name;
    const declaration = isOwnName ? scope : valuesOf(scope, compiler).get(name);
    if (declaration !== undefined) return declaration;
  }
  return undefined;
}

/** Whether a name means anything but a global there. */
export function isDeclaredAround(node: ts.Node, name: string, compiler: Compiler): boolean {
  return declarationAround(node, name, compiler) !== undefined || bindingsOf(node.getSourceFile(), compiler).has(name);
}
