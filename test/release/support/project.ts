// Installs program/ in a folder of its own, with one copy of the package as its `classwire`.
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { ROOT } from '../../support/compiled';

export const PROGRAM = join(__dirname, '../program');

export const manifestOf = (copy: string) => JSON.parse(readFileSync(join(copy, 'package.json'), 'utf8'));

export class Project {
  readonly folder = mkdtempSync(join(ROOT, '.cache/project-'));

  constructor(
    private readonly copy: string,
    private readonly mode = 'legacy',
  ) {
    cpSync(PROGRAM, this.folder, { recursive: true });
    writeFileSync(join(this.folder, 'package.json'), '{ "private": true }');
    mkdirSync(join(this.folder, 'node_modules'));
    symlinkSync(copy, join(this.folder, 'node_modules/classwire'), 'junction');

    const compilerOptions = {
      target: ts.ScriptTarget.ES2022,
      module: ts.ModuleKind.CommonJS,
      experimentalDecorators: mode === 'legacy',
      emitDecoratorMetadata: mode === 'legacy',
    };
    for (const file of readdirSync(PROGRAM, { recursive: true, encoding: 'utf8' })) {
      if (!file.endsWith('.ts')) continue;
      const { outputText } = ts.transpileModule(readFileSync(join(PROGRAM, file), 'utf8'), { compilerOptions });
      writeFileSync(join(this.folder, file.replace(/ts$/, 'js')), outputText);
    }
  }

  /** Runs program/main.ts, with the serializer of a copy that need not be the project's. */
  run(job: 'outcomes' | 'documents', serializing: string): string {
    const settings = { cwd: this.folder, encoding: 'utf8', maxBuffer: 2 ** 26 } as const;
    return execFileSync(process.execPath, ['main.js', job, this.mode, serializing], settings);
  }

  /** Runs the `classwire` command of the project's copy. */
  command(...args: string[]) {
    const script = join(this.copy, manifestOf(this.copy).bin.classwire);
    const settings = { cwd: this.folder, encoding: 'utf8' } as const;
    const { status, stdout, stderr } = spawnSync(process.execPath, [script, ...args], settings);
    return { status, stdout, stderr };
  }

  remove(): void {
    rmSync(this.folder, { recursive: true });
  }
}

export function inProject<Result>(copy: string, mode: string, use: (project: Project) => Result): Result {
  const project = new Project(copy, mode);
  try {
    return use(project);
  } finally {
    project.remove();
  }
}
