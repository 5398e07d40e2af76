// How a file can name a value, and which import that takes.
import type ts from 'typescript';
import type { Project } from '../project';
import { classesOf } from '../read/fields';
import { bindingsOf, exportsOf, isValue, sourceOfBinding, targetOfBinding, type Binding } from '../read/imports';
import { libraryNameOf, PACKAGE } from '../read/library';
import { declarationAround, isDeclaredAround } from '../read/scopes';
import { isAmbient, modifiersOf, nameOf, once } from '../read/syntax';
import { findExport } from './specifiers';

export interface NewImport {
  readonly specifier: string;
  readonly exported: string;
  readonly local: string;
  readonly isType: boolean;
}

export interface Name {
  readonly text: string;
  /** An import to add, or one to turn from an import of a type into that of a value. */
  readonly added?: NewImport;
  readonly promoted?: Binding;
  /** The file that is loaded for it. */
  readonly source?: ts.SourceFile;
}

/** Whether a file may begin to load another: for what it needs, or only for a nicer spelling of some values. */
export type MayLoad = (file: ts.SourceFile, other: ts.SourceFile, isNeeded: boolean) => boolean;

/** What classwire's names are called where the file has others of that name. */
const SPARE_NAMES = { t: 'wire', Field: 'WireField', Ref: 'WireRef' };

const newImportsOf = once((_: ts.SourceFile) => new Map<string, NewImport>());

function isTaken(name: string, file: ts.SourceFile, project: Project): boolean {
  if ([...newImportsOf(file).values()].some(({ local }) => local === name)) return true;
  if (!new RegExp(`(?<![\\w$])${name.replaceAll('$', '\\$')}(?![\\w$])`).test(file.text)) return false;
  if (file.statements.some((statement) => nameOf(statement) === name)) return true;
  if (classesOf(file, project).some((cls) => isDeclaredAround(cls, name, project))) return true;
  // An import would also hide a global that the file uses.
  const { Value, Type, Namespace } = project.SymbolFlags;
  return project.checker.resolveName(name, undefined, Value | Type | Namespace, false) !== undefined;
}

function newImport(
  wanted: Omit<NewImport, 'local'>,
  names: readonly string[],
  file: ts.SourceFile,
  project: Project,
): NewImport {
  const key = `${wanted.exported} ${wanted.specifier}`;
  const known = newImportsOf(file);
  for (let attempt = 0; !known.has(key); attempt++) {
    const local = names[attempt] ?? `${names[0]}${attempt - names.length + 2}`;
    if (!isTaken(local, file, project)) known.set(key, { ...wanted, local });
  }
  return known.get(key)!;
}

const visibleBindingsAt = once((cls: ts.Node, project: Project): Binding[] =>
  [...bindingsOf(cls.getSourceFile(), project).values()]
    .filter(({ name }) => declarationAround(cls, name.text, project) === undefined)
    .sort((a, b) => Number(a.isTypeOnly) - Number(b.isTypeOnly)),
);

export function libraryName(name: keyof typeof SPARE_NAMES, cls: ts.Node, project: Project): Name {
  const isType = name === 'Ref';
  for (const binding of visibleBindingsAt(cls, project)) {
    const promoted = binding.isTypeOnly && !isType ? binding : undefined;
    if (binding.exported === '*' && binding.specifier === PACKAGE)
      return { text: `${binding.name.text}.${name}`, promoted };
    if (binding.exported === name && libraryNameOf(binding.name, project) === name)
      return { text: binding.name.text, promoted };
  }
  const added = newImport(
    { specifier: PACKAGE, exported: name, isType },
    [name, SPARE_NAMES[name]],
    cls.getSourceFile(),
    project,
  );
  return { text: added.local, added };
}

export function globalName(name: string, cls: ts.Node, project: Project): Name {
  return { text: isDeclaredAround(cls, name, project) ? `globalThis.${name}` : name };
}

/** The name through an import that the file has: of the value itself, or of a module or namespace that holds it. */
function importedName(symbol: ts.Symbol, cls: ts.Node, project: Project): Name | undefined {
  const bindings = visibleBindingsAt(cls, project).filter(({ specifier }) => specifier !== PACKAGE);
  const through = (binding: Binding, ...path: string[]): Name => ({
    text: [binding.name.text, ...path].join('.'),
    promoted: binding.isTypeOnly ? binding : undefined,
    source: sourceOfBinding(binding, project),
  });
  const direct = bindings.find((binding) => targetOfBinding(binding, project) === symbol && isValue(binding, project));
  if (direct !== undefined) return through(direct);
  for (const binding of bindings) {
    const target = targetOfBinding(binding, project);
    if (target === undefined || !(target.flags & project.SymbolFlags.ValueModule) || !isValue(binding, project))
      continue;
    const isInside = exportsOf(target, project).get(symbol.name) === symbol;
    if (isInside && project.checker.getPropertyOfType(project.checker.getTypeOfSymbol(target), symbol.name))
      return through(binding, symbol.name);
  }
  return undefined;
}

/** The name that a class, an enum or a constant has without a new import, if it has one. */
export function visibleName(symbol: ts.Symbol, cls: ts.Node, project: Project): Name | undefined {
  const declarations = project.declarationsOf(symbol);
  const name = declarations.map(nameOf).find((each) => each !== undefined);
  const local = name === undefined ? undefined : declarationAround(cls, name, project);
  return declarations.some((each) => each === local) ? { text: name! } : importedName(symbol, cls, project);
}

/** Undefined if no import reaches it. */
export function valueName(symbol: ts.Symbol, cls: ts.Node, project: Project): Name | undefined {
  const { is, checker } = project;
  const visible = visibleName(symbol, cls, project);
  if (visible !== undefined) return visible;

  const [declaration] = project.declarationsOf(symbol);
  const { parent } = declaration;
  const name = nameOf(declaration) ?? 'Default';
  const namespace = is(parent, 'ModuleBlock') ? parent.parent : is(parent, 'ModuleDeclaration') ? parent : undefined;
  const isGlobal = namespace ? nameOf(namespace) === 'global' : is(parent, 'SourceFile') && !project.isModule(parent);
  if (isGlobal) return globalName(name, cls, project);
  if (namespace !== undefined && is(namespace.name, 'Identifier')) {
    const isExported =
      namespace === parent ||
      isAmbient(declaration, project) ||
      modifiersOf(declaration).some((each) => is(each, 'ExportKeyword'));
    const outer = isExported ? valueName(checker.getSymbolAtLocation(namespace.name)!, cls, project) : undefined;
    if (outer !== undefined) return { ...outer, text: `${outer.text}.${name}` };
  }
  const file = cls.getSourceFile();
  const found = declaration.getSourceFile() === file ? undefined : findExport(symbol, file, project);
  if (found === undefined) return undefined;
  const { specifier, exported, source } = found;
  const added = newImport(
    { specifier, exported, isType: false },
    [exported === 'default' ? name : exported],
    file,
    project,
  );
  return { text: added.local, added, source };
}
