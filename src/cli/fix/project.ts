// A project: which files are its own, and what its settings mean for decorators.
import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import type ts from 'typescript';
import { OptionsError } from '../../errors/errors';
import type { Compiler, Diagnostic } from './compiler/compiler';
import { hasStrictTypes } from './read/library';

export interface Project extends Compiler {
  /** Every source file that is compiled with the project, whoever owns it. */
  readonly sources: readonly ts.SourceFile[];
  /** The files that may be edited. */
  readonly selected: readonly ts.SourceFile[];
  isOwn(file: ts.SourceFile): boolean;
  /** Whether the compiler checks decorators against annotations, by `interface Register { strict: true }`. */
  readonly hasStrictTypes: boolean;
  readonly emitsMetadata: boolean;
  /** Without `strictNullChecks`, an annotation that has no `?` or `| null` does not rule them out. */
  readonly checksNull: boolean;
}

const NO_INPUTS = [18002, 18003];

export const shown = (file: string): string => relative(process.cwd(), file) || '.';

/** `file:line:column`. */
export function placeIn(file: string, text: string, position: number): string {
  const lines = text.slice(0, position).split(/\r\n?|\n/);
  return `${shown(file)}:${lines.length}:${lines.at(-1)!.length + 1}`;
}

function describe({ fileName, position = 0, message }: Diagnostic): string {
  if (fileName === undefined || !existsSync(fileName)) return message;
  return `${placeIn(fileName, readFileSync(fileName, 'utf8').replace(/^\uFEFF/, ''), position)}: ${message}`;
}

function isWithin(folder: string, file: string): boolean {
  const path = relative(folder, file);
  return !isAbsolute(path) && path.split(sep)[0] !== '..';
}

/**
 * A file is the project's own if it is in the folder of the tsconfig.json, or if that lists it. Links are followed
 * first, and installed packages and referenced projects own their files.
 */
function ownership({ config }: Compiler, home: string): (fileName: string) => boolean {
  const listed = new Set(config.fileNames.map((name) => resolve(name)));
  const others = (config.projectReferences ?? [])
    .map(({ path }) => (path.endsWith('.json') ? dirname(path) : path))
    .filter((folder) => !isWithin(folder, home));
  return (fileName) => {
    const file = realpathSync(fileName);
    return listed.has(file) || (isWithin(home, file) && !others.some((folder) => isWithin(folder, file)));
  };
}

function select(own: readonly string[], paths: readonly string[], configFile: string): string[] {
  const chosen = paths.flatMap((path) => {
    if (!existsSync(path)) throw new OptionsError(`There is no ${path}.`);
    const place = realpathSync(path);
    const files = own.filter((file) => isWithin(place, realpathSync(file)));
    if (files.length === 0) throw new OptionsError(`${path} has no source file of ${shown(configFile)}.`);
    return files;
  });
  return [...new Set(paths.length === 0 ? own : chosen)].sort();
}

function checkConfig({ config, configErrors }: Compiler, configFile: string): void {
  const error = configErrors.find(({ code }) => !NO_INPUTS.includes(code));
  if (error !== undefined) throw new OptionsError(`${shown(configFile)} cannot be used. ${describe(error)}`);
  if (config.fileNames.length > 0) return;
  const references = (config.projectReferences ?? []).map(({ path }) => shown(path));
  const advice =
    references.length > 0 ? ` Give --project one of those that it refers to: ${references.join(', ')}.` : '';
  throw new OptionsError(`${shown(configFile)} includes no files.${advice}`);
}

export function openProject(compiler: Compiler, major: number, configFile: string, paths: readonly string[]): Project {
  checkConfig(compiler, configFile);
  const home = dirname(configFile);
  const isSource = (name: string): boolean =>
    /(?<!\.d)\.[cm]?tsx?$/.test(name) && !relative(home, realpathSync(name)).split(sep).includes('node_modules');
  const sources = compiler.fileNames().filter(isSource).sort();
  const own = new Set(sources.filter(ownership(compiler, home)));
  const selected = select([...own], paths, configFile);
  // A file that is not selected may still declare a type that a selected one uses.
  const [error] = compiler
    .syntaxErrors(sources)
    .sort((a, b) => sources.indexOf(a.fileName!) - sources.indexOf(b.fileName!));
  if (error !== undefined) throw new OptionsError(`${describe(error)} No file was changed.`);

  const { options } = compiler.config;
  return {
    ...compiler,
    sources: sources.map(compiler.sourceFile),
    selected: selected.map(compiler.sourceFile),
    isOwn: ({ fileName }) => own.has(fileName),
    hasStrictTypes: hasStrictTypes(sources.map(compiler.sourceFile), compiler),
    emitsMetadata: Boolean(options.experimentalDecorators && options.emitDecoratorMetadata),
    checksNull: options.strictNullChecks ?? options.strict ?? major >= 6,
  };
}
