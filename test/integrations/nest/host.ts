// Runs the applications of ./apps in a child process, on the packages of one test environment. Nest 12 is ESM only.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { projectIn, transpile } from '../projects';

export function startHost(environment: string, preloaded?: string) {
  const project = projectIn(environment);
  for (const file of readdirSync(join(__dirname, 'apps'))) {
    const outputText = transpile(readFileSync(join(__dirname, 'apps', file), 'utf8'));
    writeFileSync(join(project, file.replace(/ts$/, 'js')), outputText);
  }
  const child = fork(join(project, 'main.js'), { cwd: project, execArgv: preloaded ? ['--require', preloaded] : [] });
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
