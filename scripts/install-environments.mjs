// Installs each folder of test/environments from its lock file, unless it is up to date. These hold packages that
// cannot sit in the root package.json: second versions of a dependency, other compilers, and heavy drivers.
import { execSync } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

const root = 'test/environments';
const changedAt = (file) => (existsSync(file) ? statSync(file).mtimeMs : 0);

for (const name of existsSync(root) ? readdirSync(root) : []) {
  const cwd = join(root, name);
  if (changedAt(join(cwd, 'package-lock.json')) > changedAt(join(cwd, 'node_modules/.package-lock.json'))) {
    execSync('npm ci', { cwd, stdio: 'inherit' });
  }
}
