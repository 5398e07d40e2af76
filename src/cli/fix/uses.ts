// Which files a file loads at run time, and which of their values it needs while it is itself loading.
import type ts from 'typescript';
import { emittedReferenceIn } from './emitted';
import type { Project } from './project';
import { annotationOf, classesOf, membersOf, type Member } from './read/fields';
import {
  bindingsOf,
  fileOf,
  importsOnlyTypes,
  modulesOf,
  sourceOfBinding,
  targetOfBinding,
  type Binding,
} from './read/imports';
import { decoratorsOf, modifiersOf, once, pathOf, walk } from './read/syntax';

export interface Use {
  readonly node: ts.Node;
  readonly binding: Binding;
  /** Whether it is evaluated as the file loads, as a base class is, rather than inside a function. */
  readonly isEarly: boolean;
}

function isEarly(node: ts.Node, project: Project): boolean {
  const { is } = project;
  const { parent } = node;
  if (parent === undefined) return true;
  if (is(node, 'Decorator')) {
    const owner = is(parent, 'Parameter') ? parent.parent : parent;
    return isEarly(is(owner, 'ClassDeclaration', 'ClassExpression') ? owner : owner.parent, project);
  }
  if (is(parent, 'PropertyDeclaration'))
    return modifiersOf(parent).some((each) => is(each, 'StaticKeyword')) && isEarly(parent, project);
  const isInFunction = is(
    parent,
    'ArrowFunction',
    'FunctionExpression',
    'FunctionDeclaration',
    'MethodDeclaration',
    'Constructor',
    'GetAccessor',
    'SetAccessor',
  );
  return !isInFunction && isEarly(parent, project);
}

/** The annotations that the compiler emits as values. */
function emittedAnnotationsOf(cls: ts.ClassLikeDeclaration, project: Project): (ts.TypeNode | undefined)[] {
  const isDecorated = (node: ts.Node): boolean => decoratorsOf(node, project).length > 0;
  const members = membersOf(cls, project);
  const parameters = members.filter((member) => project.is(member, 'Parameter'));
  const parametersOf = (member: Member) => ('parameters' in member ? [...(member.parameters ?? [])] : []);
  const decorated = members.filter((member) => isDecorated(member) || parametersOf(member).some(isDecorated));
  return [
    ...(isDecorated(cls) || parameters.some(isDecorated) ? parameters : []),
    ...decorated.flatMap((member) => [member, ...parametersOf(member)]),
  ].map((member) => annotationOf(member, project));
}

/** The imported name that an emitted reference evaluates, if it is a class or holds one. */
export function importedClassOf(reference: ts.TypeReferenceNode, project: Project): Binding | undefined {
  const binding = bindingsOf(reference.getSourceFile(), project).get(pathOf(reference.typeName, project)![0]);
  const flags = (binding && targetOfBinding(binding, project)?.flags) ?? 0;
  return flags & (project.SymbolFlags.Class | project.SymbolFlags.ValueModule) ? binding : undefined;
}

/** Where a file uses imported names as values. One that is imported as a type counts where it would be emitted. */
export const usesOf = once((file: ts.SourceFile, project: Project): Use[] => {
  const { is, SyntaxKind } = project;
  const bindings = bindingsOf(file, project);
  const uses: Use[] = [];
  walk(file, (node) => {
    const isType = node.kind >= SyntaxKind.FirstTypeNode && node.kind <= SyntaxKind.LastTypeNode;
    const isImplemented = is(node, 'HeritageClause') && node.token !== SyntaxKind.ExtendsKeyword;
    if (isType || isImplemented || is(node, 'ImportDeclaration', 'InterfaceDeclaration', 'TypeAliasDeclaration'))
      return false;
    const binding = is(node, 'Identifier') ? bindings.get(node.text) : undefined;
    if (binding === undefined) return true;
    const isLabel =
      (node.parent as ts.NamedDeclaration).name === node &&
      !is(node.parent, 'ShorthandPropertyAssignment', 'ExportSpecifier');
    if (!isLabel) uses.push({ node, binding, isEarly: !is(node.parent, 'ExportSpecifier') && isEarly(node, project) });
    return true;
  });
  for (const annotation of classesOf(file, project).flatMap((cls) => emittedAnnotationsOf(cls, project))) {
    const reference = emittedReferenceIn(annotation, project);
    const binding = reference && importedClassOf(reference, project);
    if (binding !== undefined) uses.push({ node: reference!, binding, isEarly: true });
  }
  return uses;
});

/** The files that a file names in any import or export, of types too. */
export const mentionedBy = once((file: ts.SourceFile, project: Project): ts.SourceFile[] =>
  [...modulesOf(file, project).values()].flatMap((module) => fileOf(module, project) ?? []),
);

/** The files that a file loads. The compiler drops an import whose names are only used as types. */
export const loadedBy = once((file: ts.SourceFile, project: Project): ReadonlySet<ts.SourceFile> => {
  const used = usesOf(file, project).flatMap(({ binding }) =>
    binding.isTypeOnly ? [] : (sourceOfBinding(binding, project) ?? []),
  );
  const kept = [...modulesOf(file, project)].flatMap(([statement, module]) => {
    const isKept = project.is(statement, 'ImportDeclaration')
      ? statement.importClause === undefined ||
        (project.config.options.verbatimModuleSyntax && !importsOnlyTypes(statement, project))
      : !(statement as ts.ExportDeclaration).isTypeOnly;
    return isKept ? (fileOf(module, project) ?? []) : [];
  });
  return new Set([...used, ...kept]);
});
