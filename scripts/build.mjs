// Builds dist/: ES modules for bundlers, and CommonJS for Node, where `require` and `import` share one copy of state.
// With `--into FOLDER` it makes that folder an installed copy, without checking types, for tests and benchmarks.
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { link } from './link.mjs';

const root = fileURLToPath(new URL('..', import.meta.url));
const { into } = parseArgs({ options: { into: { type: 'string' } } }).values;
const dist = join(into ?? root, 'dist');
const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

function compile() {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  const folders = ['--outDir', join(dist, 'esm'), '--declarationDir', join(dist, 'cjs')];
  const flags = ['--project', join(root, 'tsconfig.build.json'), ...folders, ...(into ? ['--noCheck'] : [])];
  execFileSync(process.execPath, [tsc, ...flags], { stdio: 'inherit' });
}

/**
 * Under the package's `"type": "commonjs"`, webpack and Turbopack refuse `import` in dist/esm. Under `"type": "module"`
 * webpack wants an extension in every import. A manifest without a type has them tell by the syntax.
 */
function markModules() {
  const browser = { './engine/bytes/parse.js': './engine/bytes/parse-in-browser.js' };
  writeFileSync(join(dist, 'esm/package.json'), `${JSON.stringify({ sideEffects: manifest.sideEffects, browser })}\n`);
}

rmSync(dist, { recursive: true, force: true });
for (const format of ['esm', 'cjs']) mkdirSync(join(dist, format), { recursive: true });
compile();
await link(dist, manifest);
// Last, as the tests know a whole build by this file.
markModules();
if (into) copyFileSync(join(root, 'package.json'), join(into, 'package.json'));
