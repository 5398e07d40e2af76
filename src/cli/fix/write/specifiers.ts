// Finds a module from which a file can import a class or an enum.
import { dirname, relative, sep } from 'node:path';
import type ts from 'typescript';
import type { Project } from '../project';
import { exportsOf, fileOf, importsOf, modulesOf, specifierOf, valueNamesOf } from '../read/imports';
import { once } from '../read/syntax';

export interface Export {
  readonly specifier: string;
  readonly exported: string;
  readonly source: ts.SourceFile | undefined;
}

type Import = readonly [specifier: string, module: ts.Symbol];

const isRelative = (specifier: string): boolean => specifier.startsWith('.');

function importedBy(file: ts.SourceFile, project: Project): Import[] {
  return importsOf(file, project).flatMap((declaration): Import[] => {
    const module = modulesOf(file, project).get(declaration);
    return module === undefined ? [] : [[specifierOf(declaration), module]];
  });
}

/** The packages and the aliases of `paths` that the project uses, which mean the same in each of its files. */
const sharedImportsOf = once((project: Project): Import[] => {
  const all = project.sources.filter(project.isOwn).flatMap((file) => importedBy(file, project));
  return [...new Map(all.filter(([specifier]) => !isRelative(specifier)))];
});

/** `.js`, `.ts` or nothing, as the file's other imports have it, or else the project's. */
function extensionIn(file: ts.SourceFile, project: Project): string {
  for (const each of [file, ...project.sources]) {
    const model = importsOf(each, project)
      .map(specifierOf)
      .find((name) => isRelative(name) && !/\.(json|css|[cm][jt]s)$/.test(name));
    const extension = model === undefined ? undefined : (/\.[jt]s(?=x?$)/.exec(model)?.[0] ?? '');
    if (extension !== undefined && (each === file || extension !== '')) return extension;
    if (extension !== undefined) break;
  }
  const { module = 0 } = project.config.options;
  return module >= project.ModuleKind.Node16 && module <= project.ModuleKind.NodeNext ? '.js' : '';
}

function relativeSpecifier(file: ts.SourceFile, target: ts.SourceFile, project: Project): string {
  const path = relative(dirname(file.fileName), target.fileName).split(sep).join('/');
  const extension = extensionIn(file, project);
  const ending = (_: string, kind: string): string => (kind === '' ? extension : `.${kind}js`);
  return (path.startsWith('../') ? '' : './') + (extension === '.ts' ? path : path.replace(/\.([cm]?)tsx?$/, ending));
}

function exportIn([specifier, module]: Import, symbol: ts.Symbol, project: Project): Export | undefined {
  const names = [...exportsOf(module, project)].flatMap(([name, each]) => (each === symbol ? name : [])).sort();
  const values = names.filter(valueNamesOf(module, project));
  const exported = values.find((name) => name === symbol.name) ?? values[0];
  return exported === undefined ? undefined : { specifier, exported, source: fileOf(module, project) };
}

export function findExport(symbol: ts.Symbol, file: ts.SourceFile, project: Project): Export | undefined {
  const firstIn = (imports: readonly Import[]): Export | undefined => {
    for (const each of imports) {
      const found = exportIn(each, symbol, project);
      if (found !== undefined) return found;
    }
    return undefined;
  };
  const near = firstIn(importedBy(file, project));
  if (near !== undefined) return near;
  const home = project.declarationsOf(symbol)[0].getSourceFile();
  const module = project.isOwn(home) ? project.checker.getSymbolAtLocation(home) : undefined;
  if (module === undefined) return firstIn(sharedImportsOf(project));
  const aliased = sharedImportsOf(project).filter(([, each]) => each === module);
  return firstIn([...aliased, [relativeSpecifier(file, home, project), module]]);
}
