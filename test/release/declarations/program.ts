// Compiles declaration files, which a test may edit on their way in.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';

/** A built copy of the package. */
export interface Copy {
  readonly folder: string;
  /** Changes the text of one of its files, in memory. */
  readonly edit?: (text: string) => string;
}

const read = (copy: Copy, file: string) => (copy.edit ?? String)(readFileSync(file, 'utf8'));

/** The declaration file of each entry point, by the name that a program imports. */
export function entryPointsOf(copy: Copy): Map<string, string> {
  const { name, exports } = JSON.parse(read(copy, join(copy.folder, 'package.json')));
  const typed = Object.entries<any>(exports).filter(([, target]) => target.types !== undefined);
  return new Map(typed.map(([path, { types }]) => [name + path.slice(1), join(copy.folder, types)]));
}

export const isFileOf = (copy: Copy, file: string) => file.startsWith(join(copy.folder, 'dist/'));

const OPTIONS: ts.CompilerOptions = {
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.NodeNext,
  types: ['node'],
  strict: true,
  skipLibCheck: true,
  noEmit: true,
};

// The files of the language and of the peers are parsed and resolved once.
let oldProgram: ts.Program | undefined;
const parsed = new Map<string, ts.SourceFile | undefined>();

export function compile(roots: string[], copies: Copy[], options: ts.CompilerOptions = {}): ts.Program {
  const host = ts.createCompilerHost(OPTIONS);
  const parse = host.getSourceFile;
  host.getSourceFile = (file, language) => {
    const copy = copies.find((candidate) => isFileOf(candidate, file));
    if (copy) return ts.createSourceFile(file, read(copy, file), language);
    if (!parsed.has(file)) parsed.set(file, parse(file, language));
    return parsed.get(file);
  };
  return (oldProgram = ts.createProgram(roots, { ...OPTIONS, ...options }, host, oldProgram));
}
