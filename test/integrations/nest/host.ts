// Runs the applications of ./apps in a child process, on the packages of one test environment. Nest 12 is ESM only.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { compiledPackage, ROOT } from '../../support/compiled';

/** A new folder in which `classwire` finds that version of Nest. */
function nestProject(version: number): string {
  const cache = join(ROOT, `test/environments/nest-${version}/.cache`);
  mkdirSync(cache, { recursive: true });
  const project = mkdtempSync(join(cache, 'project-'));
  cpSync(compiledPackage(), join(project, 'node_modules/classwire'), { recursive: true });
  return project;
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

export function startHost(version: number) {
  const project = nestProject(version);
  for (const file of readdirSync(join(__dirname, 'apps'))) {
    const outputText = transpile(readFileSync(join(__dirname, 'apps', file), 'utf8'));
    writeFileSync(join(project, file.replace(/ts$/, 'js')), outputText);
  }
  const child = fork(join(project, 'main.js'), { execArgv: [] });
  const exited = once(child, 'exit');

  return {
    project,
    /** Starts the application that a file of ./apps exports under a name, and gives its address. */
    async start(file: string, name: string, platform: string): Promise<string> {
      child.send({ file, name, platform });
      const [answer] = await Promise.race([once(child, 'message'), exited]);
      if (answer?.url === undefined) throw new Error(answer?.error ?? 'The host has ended.');
      return answer.url;
    },
    async stop() {
      child.kill();
      await exited;
      rmSync(project, { recursive: true });
    },
  };
}
