// Compiles the fixture with one toolchain, as a user's build would.
const { execFileSync } = require('node:child_process');
const { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const swc = require('@swc/core');
const esbuild = require('esbuild');
const terser = require('terser');

const parsed = new Map();

function tscOptions({ mode, target, define, metadata }, module) {
  return {
    target,
    module,
    lib: ['es2022'],
    types: [],
    strict: true,
    noCheck: true,
    experimentalDecorators: mode === 'legacy',
    emitDecoratorMetadata: metadata,
    useDefineForClassFields: define,
  };
}

/** A whole program, since the metadata of one file depends on the others. */
const withTsc = (name) => (files, outDir, toolchain, module) => {
  const ts = require(name);
  const settings = { ...tscOptions(toolchain, module), moduleResolution: ts.version < '6' ? 'node10' : 'bundler' };
  const { options } = ts.convertCompilerOptionsFromJson({ ...settings, outDir, rootDir: join(files[0], '..') }, '.');
  const host = ts.createCompilerHost(options);
  const { getSourceFile } = host;
  host.getSourceFile = (file, ...rest) => {
    if (!file.endsWith('.d.ts')) return getSourceFile(file, ...rest);
    if (!parsed.has(name + file)) parsed.set(name + file, getSourceFile(file, ...rest));
    return parsed.get(name + file);
  };
  ts.createProgram(files, options, host).emit();
};

const fileByFile = (transform) => (files, outDir, toolchain, module) => {
  for (const file of files) {
    const name = file.replace(/^.*[\\/](.+)\.ts$/, '$1.js');
    writeFileSync(join(outDir, name), transform(readFileSync(file, 'utf8'), toolchain, module).code);
  }
};

const COMPILERS = {
  'tsc 5.9': withTsc('typescript-5'),
  'tsc 6': withTsc('typescript'),
  'tsc 7'(files, outDir, toolchain, module) {
    const compilerOptions = { ...tscOptions(toolchain, module), outDir, rootDir: join(files[0], '..') };
    writeFileSync(join(outDir, 'tsconfig.json'), JSON.stringify({ compilerOptions, files }));
    const tsc = join(__dirname, 'node_modules/typescript-7/bin/tsc');
    execFileSync(process.execPath, [tsc, '--project', outDir], { stdio: ['ignore', 2, 2] });
  },
  esbuild: fileByFile((source, toolchain, module) =>
    esbuild.transformSync(source, {
      loader: 'ts',
      target: toolchain.target,
      format: module === 'commonjs' ? 'cjs' : 'esm',
      tsconfigRaw: { compilerOptions: tscOptions(toolchain, module) },
    }),
  ),
  SWC: fileByFile((source, { mode, target, define, metadata }, module) =>
    swc.transformSync(source, {
      swcrc: false,
      module: { type: module === 'commonjs' ? 'commonjs' : 'es6' },
      jsc: {
        target,
        parser: { syntax: 'typescript', decorators: true },
        transform: {
          useDefineForClassFields: define,
          ...(mode === 'legacy'
            ? { legacyDecorator: true, decoratorMetadata: metadata }
            : { decoratorVersion: '2022-03' }),
        },
      },
    }),
  ),
};

const MINIFIERS = {
  esbuild: (code) => esbuild.transformSync(code, { minify: true, format: 'cjs' }).code,
  SWC: (code) => swc.minifySync(code, { compress: true, mangle: true, toplevel: true }).code,
  terser: (code) => terser.minify_sync(code, { toplevel: true }).code,
};

/** Copies the fixture into a project, with the variant of `account.ts` that a decorator mode needs. */
function sourcesFor(project, mode) {
  const folder = join(project, `source-${mode}`);
  rmSync(folder, { recursive: true, force: true });
  cpSync(join(__dirname, 'fixture/shared'), folder, { recursive: true });
  cpSync(join(__dirname, 'fixture', mode), folder, { recursive: true });
  return readdirSync(folder).map((file) => join(folder, file));
}

/** Builds the fixture in a new folder of a project, and returns the file to load. */
exports.compile = function compile(project, toolchain) {
  const { minifier, ...unminified } = toolchain;
  const module = minifier === undefined ? 'commonjs' : 'es2022';
  const outDir = join(project, [...Object.values(unminified), module].join('-').replaceAll(' ', ''));
  if (mkdirSync(outDir, { recursive: true }) !== undefined) {
    COMPILERS[toolchain.compiler](sourcesFor(project, toolchain.mode), outDir, toolchain, module);
  }
  const entry = join(outDir, 'observe.js');
  if (minifier === undefined) return entry;
  const options = { bundle: true, write: false, format: 'cjs', packages: 'external', tsconfigRaw: {} };
  const [{ text }] = esbuild.buildSync({ ...options, entryPoints: [entry] }).outputFiles;
  const minified = join(outDir, `${minifier}.min.js`);
  writeFileSync(minified, MINIFIERS[minifier](text));
  return minified;
};
