// Builds dist/: ES modules for bundlers, and CommonJS for Node, where `require` and `import` share one copy of state.
// With `--into FOLDER` it makes that folder an installed copy, without checking types, for tests and benchmarks.
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { isAbsolute, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { rollup } from 'rollup';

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

/** Node spends longer on finding and opening many modules than on running them, so they are joined into a few. */
async function link() {
  const entries = JSON.stringify([manifest.exports, manifest.bin]).match(/(?<=dist\/cjs\/)[^"]+(?=\.js")/g);
  // It must run before the imports of its entry point, which in one file would all come first.
  entries.push('integrations/class-transformer/version');
  const moduleOf = (entry) => join(dist, 'esm', `${entry}.js`);
  const bundle = await rollup({
    input: Object.fromEntries(entries.map((entry) => [entry, moduleOf(entry)])),
    external: (name) => !name.startsWith('.') && !isAbsolute(name),
    plugins: [nodeResolve()],
    context: 'this',
    treeshake: false,
    onwarn(warning) {
      if (warning.code !== 'CIRCULAR_DEPENDENCY') throw new Error(warning.message);
    },
  });
  await bundle.write({
    dir: join(dist, 'cjs'),
    format: 'cjs',
    generatedCode: { preset: 'es2015', symbols: false },
    esModule: true,
    interop: 'auto',
    chunkFileNames: 'shared/[name].js',
    manualChunks: { core: [moduleOf('index')] },
    hoistTransitiveImports: false,
  });
}

/**
 * Under the package's `"type": "commonjs"`, webpack and Turbopack refuse `import` in dist/esm. Under `"type": "module"`
 * webpack wants an extension in every import. A manifest without a type has them tell by the syntax.
 */
function markModules() {
  writeFileSync(join(dist, 'esm/package.json'), `${JSON.stringify({ sideEffects: manifest.sideEffects })}\n`);
}

rmSync(dist, { recursive: true, force: true });
for (const format of ['esm', 'cjs']) mkdirSync(join(dist, format), { recursive: true });
compile();
await link();
// Last, as the tests know a whole build by this file.
markModules();
if (into) copyFileSync(join(root, 'package.json'), join(into, 'package.json'));
