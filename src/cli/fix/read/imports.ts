// The names that a file imports, and what modules export.
import type ts from 'typescript';
import type { Compiler } from '../compiler/compiler';
import { modifiersOf, nameOf, once, original } from './syntax';

/** One name that an import brings in. */
export interface Binding {
  readonly name: ts.Identifier;
  /** The name in the other module: `default` for a default import, and `*` for the whole module. */
  readonly exported: string;
  readonly specifier: string;
  readonly isTypeOnly: boolean;
  readonly declaration: ts.ImportDeclaration;
}

export const specifierOf = (declaration: ts.ImportDeclaration): string =>
  (declaration.moduleSpecifier as ts.StringLiteral).text;

export const importsOf = once((file: ts.SourceFile, { is }: Compiler): ts.ImportDeclaration[] =>
  [...file.statements].filter((statement) => is(statement, 'ImportDeclaration')),
);

/** Whether it begins with `import type`. */
export function importsOnlyTypes({ importClause: clause }: ts.ImportDeclaration, { SyntaxKind }: Compiler): boolean {
  return clause !== undefined && (clause.isTypeOnly || clause.phaseModifier === SyntaxKind.TypeKeyword);
}

export const bindingsOf = once((file: ts.SourceFile, compiler: Compiler): ReadonlyMap<string, Binding> => {
  const bindings = new Map<string, Binding>();
  for (const declaration of importsOf(file, compiler)) {
    const { name, namedBindings } = declaration.importClause ?? {};
    const add = (name: ts.Identifier, exported: string, isMarked = false): void => {
      const isTypeOnly = isMarked || importsOnlyTypes(declaration, compiler);
      bindings.set(name.text, { name, exported, specifier: specifierOf(declaration), isTypeOnly, declaration });
    };
    if (name !== undefined) add(name, 'default');
    if (compiler.is(namedBindings, 'NamespaceImport')) add(namedBindings.name, '*');
    for (const each of compiler.is(namedBindings, 'NamedImports') ? namedBindings.elements : []) {
      add(each.name, (each.propertyName ?? each.name).text, each.isTypeOnly);
    }
  }
  return bindings;
});

/** The module that each `import` and `export … from` of a file leads to, if the compiler finds one. */
export const modulesOf = once(
  (file: ts.SourceFile, compiler: Compiler): ReadonlyMap<ts.Node, ts.Symbol | undefined> => {
    const statements = [...file.statements]
      .filter((statement) => compiler.is(statement, 'ImportDeclaration', 'ExportDeclaration'))
      .filter(({ moduleSpecifier }) => moduleSpecifier !== undefined);
    const modules = compiler.symbolsAt(statements.map(({ moduleSpecifier }) => moduleSpecifier!));
    return new Map(statements.map((statement, index) => [statement, modules[index]]));
  },
);

export function fileOf(module: ts.Symbol | undefined, compiler: Compiler): ts.SourceFile | undefined {
  return module && compiler.declarationsOf(module).find((node) => compiler.is(node, 'SourceFile'));
}

/** What a module exports, by name. */
export const exportsOf = once((module: ts.Symbol, compiler: Compiler): ReadonlyMap<string, ts.Symbol> => {
  const all = compiler.checker.getExportsOfModule(module);
  return new Map(all.map((symbol) => [symbol.name, original(symbol, compiler)]));
});

/** The classes and enums that a file exports under their own names, as it declares them. */
function declaredValuesOf(file: ts.SourceFile | undefined, { is }: Compiler): string[] {
  const isNamedExport = (node: ts.Node): boolean =>
    modifiersOf(node).some((each) => is(each, 'ExportKeyword')) &&
    !modifiersOf(node).some((each) => is(each, 'DefaultKeyword'));
  return [...(file?.statements ?? [])]
    .filter((node) => is(node, 'ClassDeclaration', 'EnumDeclaration') && isNamedExport(node))
    .flatMap((node) => nameOf(node) ?? []);
}

/** The names that a module has at run time. What `export type` passes on is not among them. */
export const valueNamesOf = once((module: ts.Symbol, compiler: Compiler): ((name: string) => boolean) => {
  const { checker } = compiler;
  const answers = new Map(declaredValuesOf(fileOf(module, compiler), compiler).map((name) => [name, true]));
  return (name) => {
    if (!answers.has(name))
      answers.set(name, checker.getPropertyOfType(checker.getTypeOfSymbol(module), name) !== undefined);
    return answers.get(name)!;
  };
});

/** What an imported name stands for. */
export const targetOfBinding = once((binding: Binding, compiler: Compiler): ts.Symbol | undefined => {
  const module = modulesOf(binding.declaration.getSourceFile(), compiler).get(binding.declaration);
  if (module === undefined) return undefined;
  const exported = exportsOf(module, compiler).get(binding.exported);
  return exported ?? original(compiler.checker.getSymbolAtLocation(binding.name)!, compiler);
});

/** Whether the other module has an imported name at run time. */
export function isValue({ declaration, exported }: Binding, compiler: Compiler): boolean {
  const module = modulesOf(declaration.getSourceFile(), compiler).get(declaration);
  return (
    module !== undefined && (!exportsOf(module, compiler).has(exported) || valueNamesOf(module, compiler)(exported))
  );
}

/** The file that an imported name comes from. */
export function sourceOfBinding({ declaration }: Binding, compiler: Compiler): ts.SourceFile | undefined {
  return fileOf(modulesOf(declaration.getSourceFile(), compiler).get(declaration), compiler);
}
