import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { ROOT } from '../support/compiled';

/** Runs the main.ts of an example in a process of its own. */
export function runExample(name: string, ...args: string[]) {
  const command = ['-r', 'ts-node/register/transpile-only', join('examples', name, 'main.ts'), ...args];
  const { status, stdout, stderr } = spawnSync(process.execPath, command, { cwd: ROOT, encoding: 'utf8' });
  return { status, stdout, stderr };
}
