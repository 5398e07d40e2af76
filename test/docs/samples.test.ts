// Compiles and runs every TypeScript sample of the README and the manual. A block that starts with `import` begins a
// program and any other continues it. Comments that start with `→` are what the program must print.
import { execFile } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import ts from 'typescript';
import { newProject, ROOT } from '../support/compiled';

const PAGES = ['README.md', ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`)].filter(
  (name) => name.endsWith('.md') && existsSync(join(ROOT, name)),
);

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

const textOf = (page: string) => readFileSync(join(ROOT, page), 'utf8');
const squeeze = (text: string) => text.replace(/\s+/g, ' ').trim();

function programsOf(page: string): string[] {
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

test.each(PAGES.filter((page) => programsOf(page).length > 0))(
  'the samples of %s compile and print what they say',
  async (page) => {
    const project = newProject();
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
  },
);

test.each(PAGES)('the links of %s lead somewhere', (page) => {
  const prose = textOf(page).replace(/^```.*?^```$/gms, '');
  const targets = [...prose.matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, target]) => target);
  expect(targets.filter((target) => !existsSync(join(ROOT, dirname(page), target)))).toEqual([]);
});
