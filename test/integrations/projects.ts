// Projects in which the built package meets the packages of a folder of test/environments.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { compiledPackage, ROOT } from '../support/compiled';

const ENVIRONMENTS = join(ROOT, 'test/environments');
const { dependencies } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));

function link(target: string, owner: string, name: string) {
  const path = join(owner, 'node_modules', name);
  mkdirSync(dirname(path), { recursive: true });
  symlinkSync(target, path, 'junction');
}

/** classwire's dependencies go inside it, where npm puts them if the application has other versions. */
function install(project: string): string {
  // Without a manifest of its own, a project in the checkout would get the checkout for `classwire`.
  writeFileSync(join(project, 'package.json'), '{}');
  const folder = join(project, 'node_modules/classwire');
  cpSync(compiledPackage(), folder, { recursive: true });
  for (const name of Object.keys(dependencies)) link(join(ROOT, 'node_modules', name), folder, name);
  return project;
}

/** A new folder that finds all the packages of an environment. */
export function projectIn(environment: string): string {
  const cache = join(ENVIRONMENTS, environment, '.cache');
  mkdirSync(cache, { recursive: true });
  return install(mkdtempSync(join(cache, 'project-')));
}

export function transpile(source: string): string {
  const compilerOptions = {
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.CommonJS,
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
  };
  return ts.transpileModule(source, { compilerOptions }).outputText;
}

/**
 * The JSON that a program prints outside the checkout, where it finds only classwire and `packages`.
 *
 * @param packages The folder of each, from test/environments.
 */
export function outputOf(packages: Record<string, string>, program: string): unknown {
  const project = mkdtempSync(join(tmpdir(), 'classwire-peers-'));
  try {
    install(project);
    for (const [name, folder] of Object.entries(packages)) link(join(ENVIRONMENTS, folder), project, name);
    writeFileSync(join(project, 'main.js'), transpile(program));
    const env = { ...process.env, NODE_PATH: '' };
    return JSON.parse(execFileSync(process.execPath, ['main.js'], { cwd: project, env, encoding: 'utf8' }));
  } finally {
    rmSync(project, { recursive: true });
  }
}

/** The type errors of a program, and of classwire's declarations, against the packages of an environment. */
export function typeErrorsOf(environment: string, source: string): string[] {
  const project = projectIn(environment);
  try {
    const main = join(project, 'main.ts');
    writeFileSync(main, source);
    const program = ts.createProgram([main], {
      target: ts.ScriptTarget.ES2022,
      module: ts.ModuleKind.NodeNext,
      strict: true,
      experimentalDecorators: true,
      types: ['node'],
    });
    return program
      .getSourceFiles()
      .filter(({ fileName }) => ts.sys.resolvePath(fileName).startsWith(project))
      .flatMap((file) => program.getSemanticDiagnostics(file))
      .map(({ file, messageText }) => `${file?.fileName}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`);
  } finally {
    rmSync(project, { recursive: true });
  }
}
