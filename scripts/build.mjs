// Builds dist/: ES modules for bundlers, and CommonJS for Node, where `require` and `import` share one copy of state.
// With `--into FOLDER` it makes that folder an installed copy, without checking types, for tests and benchmarks.
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { isAbsolute, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import jsTokens from 'js-tokens';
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

/**
 * Node scans a file faster without its comments, and faster still if it is all ASCII, which takes one byte a character.
 * Lines and names stay, for stack traces. The ES modules keep their comments.
 */
function lean(code) {
  const tokens = Array.from(jsTokens(code), ({ type, value }) => (type.endsWith('Comment') ? '' : value));
  const escape = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return tokens
    .map((token, index) => (/^ +$/.test(token) && tokens[index - 1] === '\n' ? '\t'.repeat(token.length >> 2) : token))
    .join('')
    .replace(/[^\0-\x7f]/g, escape);
}

/** Only some classes have their source read, and the tokenizer's patterns are slow to load. */
const tokenizerOnDemand = {
  name: 'tokenizer-on-demand',
  resolveId: (name) => (name === 'js-tokens' ? `\0${name}` : undefined),
  load: (id) => (id === '\0js-tokens' ? `export default (source) => require('js-tokens')(source);` : undefined),
};

/** Node spends longer on finding and opening many modules than on running them, so they are joined into a few. */
async function link() {
  const entries = JSON.stringify([manifest.exports, manifest.bin]).match(/(?<=dist\/cjs\/)[^"]+(?=\.js")/g);
  // It must run before the imports of its entry point, which in one file would all come first.
  entries.push('integrations/class-transformer/version');
  const moduleOf = (entry) => join(dist, 'esm', `${entry}.js`);
  const bundle = await rollup({
    input: Object.fromEntries(entries.map((entry) => [entry, moduleOf(entry)])),
    external: (name) => !name.startsWith('.') && !isAbsolute(name) && !name.endsWith('js-tokens'),
    plugins: [tokenizerOnDemand, nodeResolve(), { name: 'lean', renderChunk: lean }],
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
