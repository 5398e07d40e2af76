// A project on disk with a TypeScript of its own, on which the real command runs.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { compiledPackage, newProject, ROOT } from '../../support/compiled';

export const TYPESCRIPT = {
  '5.9': join(ROOT, 'test/environments/compilers/node_modules/typescript-5'),
  '6': join(ROOT, 'node_modules/typescript'),
  '7.1': join(ROOT, 'test/environments/compilers/node_modules/typescript-7'),
};
export type Version = keyof typeof TYPESCRIPT;
export const VERSIONS: Version[] = ['5.9', '6', '7.1'];

export const LEGACY = { experimentalDecorators: true, emitDecoratorMetadata: true };
export const STANDARD = { experimentalDecorators: false, emitDecoratorMetadata: false };
export const STRICT_TYPES = `export {};\ndeclare module 'classwire' { interface Register { strict: true } }\n`;

const SETTINGS = {
  ...LEGACY,
  target: 'es2022',
  lib: ['es2022'],
  types: [],
  module: 'nodenext',
  strict: true,
  skipLibCheck: true,
  rootDir: '.',
  outDir: 'out',
};

export type Files = Record<string, string | Buffer>;

const folders: string[] = [];
afterAll(() => folders.forEach((folder) => rmSync(folder, { recursive: true })));

export class Project {
  readonly folder = newProject();

  constructor(files: Files, options = {}, version: Version = '7.1') {
    folders.push(this.folder);
    this.write({ 'tsconfig.json': JSON.stringify({ compilerOptions: { ...SETTINGS, ...options } }), ...files });
    mkdirSync(this.path('node_modules'), { recursive: true });
    symlinkSync(TYPESCRIPT[version], this.path('node_modules/typescript'));
  }

  path = (file: string) => join(this.folder, file);
  read = (file: string) => readFileSync(this.path(file), 'utf8');

  write(files: Files) {
    for (const [file, text] of Object.entries(files)) {
      mkdirSync(dirname(this.path(file)), { recursive: true });
      writeFileSync(this.path(file), text);
    }
  }

  node = (...args: string[]) => node(this.folder, args);
  fix = (...args: string[]) => fixIn(this.folder, ...args);

  /** What the project's compiler has to say. It writes to `out`. */
  compile = () => this.node('node_modules/typescript/bin/tsc').stdout;
}

function node(cwd: string, args: string[]) {
  const options = { cwd, encoding: 'utf8', env: { PATH: process.env.PATH }, maxBuffer: 2 ** 28 } as const;
  const { status, stdout, stderr } = spawnSync(process.execPath, args, options);
  return { status, stdout, stderr };
}

export const fixIn = (cwd: string, ...args: string[]) =>
  node(cwd, [join(compiledPackage(), 'dist/cjs/cli/main.js'), 'fix', ...args]);

export const NOTHING_TO_CHANGE = { status: 0, stdout: 'Nothing to change.\n', stderr: '' };

/** In these sources, `«a→b»` is a text that `fix` replaces, and `«b»` one that it inserts. */
const EDIT = /«(?:([^«»→]*)→)?([^«»]*)»/g;

const mapped = (files: Record<string, string>, group: string) =>
  Object.fromEntries(Object.entries(files).map(([file, text]) => [file, text.replace(EDIT, group)]));

export const before = (files: Record<string, string>) => mapped(files, '$1');
export const after = (files: Record<string, string>) => mapped(files, '$2');

/** Runs `fix`, and checks its edits, that they compile, and that a second run makes none. Gives what it reports. */
export function expectEdits(files: Record<string, string>, options = {}, version?: Version, ...args: string[]) {
  const project = new Project(before(files), options, version);
  const reportsOf = ({ stdout }) =>
    stdout
      .split('\n')
      .filter((line) => /^\S+:\d+:\d+ /.test(line) && !line.includes(' now has '))
      .map((line) => line.replace(/^\S+ /, ''));
  const contents = () => Object.fromEntries(Object.keys(files).map((file) => [file, project.read(file)]));
  const first = project.fix(...args);
  const reports: string[] = reportsOf(first);
  expect(first).toMatchObject({ status: reports.length > 0 ? 1 : 0, stderr: '' });
  expect(contents()).toEqual(after(files));
  expect(reportsOf(project.fix('--check', ...args))).toEqual(reports);
  expect(project.compile()).toBe('');
  return { project, reports };
}
