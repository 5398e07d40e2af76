// Compiles and runs the TypeScript samples of a page. A block that starts with `import` begins a
// program and any other continues it. Comments that start with `→` are what the program must print.
import { execFile } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import ts from 'typescript';
import { ROOT } from '../support/compiled';

const OPTIONS: ts.CompilerOptions = {
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.NodeNext,
  types: ['node'],
  strict: true,
  // `tsc --init` turns these on.
  noUncheckedIndexedAccess: true,
  exactOptionalPropertyTypes: true,
  skipLibCheck: true,
  experimentalDecorators: true,
  emitDecoratorMetadata: true,
};

export const textOf = (page: string) => readFileSync(join(ROOT, page), 'utf8');
const squeeze = (text: string) => text.replace(/\s+/g, ' ').trim();

export function programsOf(page: string): string[] {
  const programs: string[] = [];
  for (const [, block] of textOf(page).matchAll(/^```ts\n(.*?)^```$/gms)) {
    if (block.startsWith('import') || programs.length === 0) programs.push(block);
    else programs[programs.length - 1] += block;
  }
  return programs;
}

// The libraries' declarations are parsed once for all pages.
const host = ts.createCompilerHost(OPTIONS);
const { getSourceFile } = host;
const parsed = new Map<string, ts.SourceFile | undefined>();
host.getSourceFile = (name, ...rest) => parsed.get(name) ?? parsed.set(name, getSourceFile(name, ...rest)).get(name);

/** @param project A folder that finds classwire and the packages that the page imports. */
export async function expectSamplesToRun(page: string, project: string) {
  const programs = programsOf(page).map((source, index) => ({
    source,
    file: join(project, `sample-${index + 1}.mts`),
  }));
  programs.forEach(({ source, file }) => writeFileSync(file, source));
  const compiled = ts.createProgram(
    programs.map(({ file }) => file),
    { ...OPTIONS, rootDir: project },
    host,
  );

  for (const { source, file } of programs) {
    const sourceFile = compiled.getSourceFile(file);
    const diagnostics = [
      ...compiled.getSyntacticDiagnostics(sourceFile),
      ...compiled.getSemanticDiagnostics(sourceFile),
    ];
    expect(ts.formatDiagnostics(diagnostics, host)).toBe('');
    compiled.emit(sourceFile);
    const env = { ...process.env, FORCE_COLOR: '0' };
    const { stdout } = await promisify(execFile)(process.execPath, [file.replace(/ts$/, 'js')], {
      cwd: project,
      env,
      timeout: 60_000,
    });
    const said = [...source.matchAll(/\/\/ →(.*)/g)].map(([, line]) => line);
    if (said.length > 0) expect(squeeze(stdout)).toBe(squeeze(said.join(' ')));
  }
}
