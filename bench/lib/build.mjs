// Compiles what a suite measures into bench/.cache, and only when its sources have changed. Code in there finds the
// current src/ by `require('classwire')`, and the peers in bench/node_modules.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('../..', import.meta.url));
const require = createRequire(import.meta.url);
const read = (...path) => readFileSync(join(root, ...path), 'utf8');

export const cache = join(root, 'bench/.cache');

/** Runs `build` in an emptied `folder`, unless the folder was last built from the same `inputs`. */
function buildIfChanged(name, folder, inputs, build) {
  const stampFile = join(folder, '.stamp');
  const stamp = createHash('sha256').update(JSON.stringify(inputs)).digest('hex');
  if (existsSync(stampFile) && readFileSync(stampFile, 'utf8') === stamp) return;

  console.error(`Compiling ${name}`);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  build();
  writeFileSync(stampFile, stamp);
}

/** Builds src/ as it is published. */
export function buildClasswire() {
  const folder = join(cache, 'node_modules/classwire');
  const sources = readdirSync(join(root, 'src'), { recursive: true }).filter((file) => file.endsWith('.ts'));
  const settings = [
    'package.json',
    'tsconfig.json',
    'tsconfig.build.json',
    'scripts/build.mjs',
    'scripts/link.mjs',
  ].map((file) => read(file));

  buildIfChanged('classwire', folder, [settings, sources.map((file) => [file, read('src', file)])], () => {
    if (!existsSync(join(root, 'node_modules'))) throw new Error('Run `npm ci` at the top of the repository first.');
    execFileSync(process.execPath, [join(root, 'scripts/build.mjs'), '--into', folder], {
      stdio: ['ignore', process.stderr, process.stderr],
    });
  });
}

/**
 * Writes `sources` (TypeScript by file name) to .cache/`name`, and compiles them in place.
 * `transformer(program, diagnostics)` supplies the compiler plugin of a peer that has one.
 */
export function buildSources(name, sources, transformer) {
  const folder = join(cache, name);
  const inputs = [sources, String(transformer), read('bench/package-lock.json'), read('bench/lib/build.mjs')];

  buildIfChanged(name, folder, inputs, () => {
    const ts = require('typescript');
    for (const [file, source] of Object.entries(sources)) writeFileSync(join(folder, file), source);
    const program = ts.createProgram(
      Object.keys(sources).map((file) => join(folder, file)),
      {
        target: ts.ScriptTarget.ES2022,
        module: ts.ModuleKind.CommonJS,
        strict: true,
        esModuleInterop: true,
        experimentalDecorators: true,
        emitDecoratorMetadata: true,
        types: [],
      },
    );
    const problems = [...program.getSyntacticDiagnostics()];
    program.emit(undefined, undefined, undefined, false, transformer && { before: [transformer(program, problems)] });
    if (problems.length > 0) throw new Error(ts.formatDiagnostics(problems, ts.createCompilerHost({})));
  });
}
