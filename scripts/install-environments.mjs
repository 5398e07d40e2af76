// Installs folders of test/environments from their lock files, unless they are up to date. These hold packages that
// cannot sit in the root package.json: second versions of a dependency, other compilers, and heavy drivers.
// The argument is a script, such as `test:heavy`. A folder that only some scripts need lists them in its package.json,
// as `"usedBy": ["test:heavy"]`. Without an argument, all folders are installed.
import { exec } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';

const root = 'test/environments';
const [script] = process.argv.slice(2);
const changedAt = (file) => (existsSync(file) ? statSync(file).mtimeMs : 0);

const isStale = (folder) =>
  changedAt(join(folder, 'package-lock.json')) > changedAt(join(folder, 'node_modules/.package-lock.json'));

function isNeeded(folder) {
  const { usedBy } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  return script === undefined || usedBy === undefined || usedBy.includes(script);
}

async function install(cwd) {
  console.log(`Installing ${cwd}`);
  const env = { ...process.env, SCARF_ANALYTICS: 'false' };
  await promisify(exec)('npm ci --prefer-offline --no-audit --no-fund', { cwd, env });
}

const folders = readdirSync(root).map((name) => join(root, name));
await Promise.all(folders.filter(isStale).filter(isNeeded).map(install));
