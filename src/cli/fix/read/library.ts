// Recognises classwire's own names in a program, under whatever name and through whatever file they were imported.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type ts from 'typescript';
import type { Compiler } from '../compiler/compiler';
import { foldersFrom } from '../compiler/find';
import { bindingsOf, exportsOf, importsOf, modulesOf, specifierOf, targetOfBinding } from './imports';
import { once, pathOf, symbolAt } from './syntax';

export const PACKAGE = 'classwire';

/** The decorators that make a member a field. */
// prettier-ignore
export const FIELD_DECORATORS: ReadonlySet<string> = new Set([
  'Field', 'Type', 'SerializedName', 'Accessor', 'Transform', 'Inline', 'SkipWhenEmpty', 'MaxDepth',
  'Groups', 'Since', 'Until', 'ReadOnly', 'WriteOnly', 'Exclude', 'Expose',
  'XmlElement', 'XmlAttribute', 'XmlValue', 'XmlList', 'XmlMap', 'XmlKeyValuePairs', 'XmlAttributeMap',
]);

/** Where a name comes from. */
export interface Origin {
  /** The name in that package, such as `Field` or `t.int`. */
  readonly name: string;
  readonly packageName?: string;
  /** Set if the name is declared in source, rather than in a package's declarations. */
  readonly source?: ts.SourceFile;
}

const packageOf = once((file: ts.SourceFile): string | undefined => {
  for (const folder of foldersFrom(dirname(file.fileName))) {
    const manifest = join(folder, 'package.json');
    try {
      const { name } = existsSync(manifest) ? JSON.parse(readFileSync(manifest, 'utf8')) : { name: undefined };
      if (name !== undefined || folder.endsWith('node_modules')) return name;
      if (!file.isDeclarationFile && existsSync(manifest)) return undefined;
    } catch {
      return undefined;
    }
  }
  return undefined;
});

function originOfSymbol(
  symbol: ts.Symbol | undefined,
  rest: readonly string[],
  compiler: Compiler,
): Origin | undefined {
  const file = symbol && compiler.declarationsOf(symbol)[0]?.getSourceFile();
  if (symbol === undefined || file === undefined) return undefined;
  if (symbol.flags & compiler.SymbolFlags.ValueModule && rest.length > 0) {
    return originOfSymbol(exportsOf(symbol, compiler).get(rest[0]), rest.slice(1), compiler);
  }
  const name = [symbol.name, ...rest].join('.');
  return { name, packageName: packageOf(file), source: file.isDeclarationFile ? undefined : file };
}

export function originOf(expression: ts.Node, compiler: Compiler): Origin | undefined {
  const [first, ...rest] = pathOf(expression, compiler) ?? [];
  if (first === undefined) return undefined;
  const binding = bindingsOf(expression.getSourceFile(), compiler).get(first);
  if (binding === undefined) return originOfSymbol(symbolAt(expression, compiler), [], compiler);
  const [packageName] = binding.specifier.split('/');
  if (![PACKAGE, 'class-transformer'].includes(packageName)) {
    return originOfSymbol(targetOfBinding(binding, compiler), rest, compiler);
  }
  const isWhole = binding.exported === '*' || binding.exported === 'default';
  return { name: (isWhole ? rest : [binding.exported, ...rest]).join('.'), packageName };
}

/** The name that classwire has for an expression, if it is one of classwire's. */
export function libraryNameOf(expression: ts.Node, compiler: Compiler): string | undefined {
  const origin = originOf(expression, compiler);
  return origin?.packageName === PACKAGE ? origin.name : undefined;
}

export function importsLibrary(file: ts.SourceFile, compiler: Compiler): boolean {
  return importsOf(file, compiler).some((declaration) => specifierOf(declaration).split('/')[0] === PACKAGE);
}

/** Whether the program has `interface Register { strict: true }`. */
export function hasStrictTypes(sources: readonly ts.SourceFile[], compiler: Compiler): boolean {
  const { checker } = compiler;
  for (const file of sources) {
    const declaration = importsOf(file, compiler).find((each) => specifierOf(each) === PACKAGE);
    const module = declaration && modulesOf(file, compiler).get(declaration);
    const register = module && checker.getExportsOfModule(module).find(({ name }) => name === 'Register');
    if (register === undefined) continue;
    const strict = checker.getPropertyOfType(checker.getDeclaredTypeOfSymbol(register), 'strict');
    return strict !== undefined && checker.typeToString(checker.getTypeOfSymbol(strict)) === 'true';
  }
  return false;
}
