// Joins the ES modules in dist/esm into the CommonJS files of dist/cjs, with an eye on how long Node takes to load them.
// Finding and opening many modules takes longer than running them, so there are only a few files.
import { isAbsolute, join, relative, sep } from 'node:path';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import jsTokens from 'js-tokens';
import { rollup } from 'rollup';

/**
 * The parts of the core that a first read and write of plain classes never reach. Each is a file that is loaded when the
 * core first calls into it, so the core must not name any of these outside a function. test/package/loading.test.ts checks.
 */
const ON_DEMAND = {
  source: ['model/source/(?!signature|implicit)'],
  generator: ['engine/generator/(?!code)', 'engine/bytes/(generated-|parse|outline|key-table)', 'text/scanner/'],
  features: [
    'features/patch/(?!index)',
    'features/migrations/(convert|counterparts|restriction|with-constraints|withheld)',
    'features/rows/(?!index)',
    'features/references/(read|write)',
    'features/subclasses/(choose|with-hooks|listed)',
    'features/inline/(describe|reserved-keys)',
    'features/constraints/(foreign-keywords|issues|keywords|wire-values)',
    'schema/(?!document)',
    'mapping/(reader|types|xml-records)',
    'calls/(codec|write-async)',
    'text/(json-syntax|date-spellings)',
  ],
};

const PARTS = Object.keys(ON_DEMAND).map((name) => `${name}Part`);
const REQUIRED_PART = /^const (\w+Part) = require\('(.*?)(\w+-part\.js)'\);$/gm;

/**
 * Makes each part a function of the core, and has every file ask the core for the parts that it uses. A part that required
 * the core by itself would get a second one after `jest.resetModules()`.
 */
function withPartsOnDemand(code, name) {
  if (name === 'core') {
    return code.replace(
      REQUIRED_PART,
      "let $1Exports; const $1 = (exports.$1 = () => ($1Exports ??= require('./$3')(exports)));",
    );
  }
  if (!name.endsWith('-part')) return code.replace(REQUIRED_PART, "const { $1 } = require('$2core.js');");
  const body = code.replace("const core = require('./core.js');", '').replace(REQUIRED_PART, 'const { $1 } = core;');
  return `module.exports = (function (core) {\n'use strict';\nconst exports = {};\n${body}\nreturn exports;\n});\n`;
}

/**
 * Node scans a file faster without its comments, and faster still if it is all ASCII, which takes one byte a character.
 * Lines and names stay, for stack traces. The ES modules keep their comments.
 */
function render(code, { name }) {
  const tokens = Array.from(jsTokens(code), ({ type, value }) => (type.endsWith('LineComment') ? '' : value));
  const rendered = tokens.map((token, index) => {
    if (PARTS.includes(token) && tokens[index + 1] === '.') return `(${token}())`;
    return /^ +$/.test(token) && tokens[index - 1] === '\n' ? '\t'.repeat(token.length >> 2) : token;
  });
  const escape = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return withPartsOnDemand(rendered.join(''), name).replace(/[^\0-\x7f]/g, escape);
}

export async function link(dist, manifest) {
  const entries = JSON.stringify([manifest.exports, manifest.bin]).match(/(?<=dist\/cjs\/)[^"]+(?=\.js")/g);
  // It must run before the imports of its entry point, which in one file would all come first.
  entries.push('integrations/class-transformer/version');
  const moduleOf = (entry) => join(dist, 'esm', `${entry}.js`);
  const bundle = await rollup({
    input: Object.fromEntries(entries.map((entry) => [entry, moduleOf(entry)])),
    external: (name) => !name.startsWith('.') && !isAbsolute(name),
    plugins: [nodeResolve(), { name: 'render', renderChunk: render }],
    context: 'this',
    treeshake: false,
    onwarn(warning) {
      if (!warning.code.startsWith('CIRCULAR_')) throw new Error(warning.message);
    },
  });

  let core;
  function chunkOf(id, { getModuleInfo }) {
    if (core === undefined) {
      core = new Set([moduleOf('index')]);
      for (const each of core) getModuleInfo(each).importedIds.forEach((next) => core.add(next));
    }
    if (!core.has(id)) return undefined;
    const path = relative(join(dist, 'esm'), id).replaceAll(sep, '/');
    const [part] =
      Object.entries(ON_DEMAND).find(([, starts]) => starts.some((start) => path.match(`^${start}`))) ?? [];
    return part === undefined ? 'core' : `${part}-part`;
  }

  await bundle.write({
    dir: join(dist, 'cjs'),
    format: 'cjs',
    generatedCode: { preset: 'es2015', symbols: false },
    esModule: true,
    interop: 'auto',
    chunkFileNames: 'shared/[name].js',
    manualChunks: chunkOf,
    hoistTransitiveImports: false,
  });
}
