// Builds dist/: CommonJS for Node, where `require` and `import` share one copy of state, and ES modules for bundlers.
import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { createRequire } from 'node:module';

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
const compile = (...flags) =>
  execFileSync(process.execPath, [tsc, '--project', 'tsconfig.build.json', ...flags], { stdio: 'inherit' });

rmSync('dist', { recursive: true, force: true });
compile();
compile('--module', 'es2022', '--outDir', 'dist/esm', '--declaration', 'false', '--noCheck');
