// Loads a module by its path. TypeScript goes through a loader of the project that it is in.
import { existsSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, parse, resolve } from 'node:path';
import { OptionsError } from '../errors/errors';

const TYPESCRIPT = /\.([cm]?ts|tsx)$/;

/** From this version on, TypeScript is a native program without the API that ts-node calls. */
const NATIVE_TYPESCRIPT = 7;

function find(name: string, require: NodeJS.Require): string | undefined {
  try {
    return require.resolve(name);
  } catch {
    return undefined;
  }
}

/** Like ts-node, it looks for TypeScript in the project first, and then beside ts-node. */
function canRun(tsNode: string, require: NodeJS.Require): boolean {
  const manifest = find('typescript/package.json', require) ?? find('typescript/package.json', createRequire(tsNode));
  return manifest !== undefined && parseInt(require(manifest).version) < NATIVE_TYPESCRIPT;
}

/** What registers a loader. ts-node comes before tsx, because it emits the types of members. */
function findLoader(path: string, file: string, require: NodeJS.Require): () => void {
  const tsNode = find('ts-node', require);
  if (tsNode !== undefined && canRun(tsNode, require)) return () => register(require(tsNode), file);
  const tsx = find('tsx/cjs', require);
  if (tsx !== undefined) return () => require(tsx);
  throw new OptionsError(
    `${path} is TypeScript, and the project has nothing to load it with. Compile it first and name the .js file, ` +
      'or install ts-node (for TypeScript 5 or 6) or tsx.',
  );
}

function hasTsconfig(folder: string): boolean {
  return existsSync(join(folder, 'tsconfig.json')) || (dirname(folder) !== folder && hasTsconfig(dirname(folder)));
}

function register(tsNode: { register(options: object): void }, file: string): void {
  tsNode.register({
    projectSearchDir: dirname(file),
    // A project of ES modules is loaded as CommonJS too, with "./user.js" standing for user.ts.
    moduleTypes: { [join(parse(file).root, '**/*')]: 'cjs' },
    experimentalResolver: true,
    pretty: false,
    // TypeScript 6 deprecates the settings that ts-node falls back on.
    ...(!hasTsconfig(dirname(file)) && { ignoreDiagnostics: [5107] }),
  });
}

/** Node lists the modules that asked for a missing one, which are ours. */
function reasonOf(thrown: unknown): string {
  return String((thrown as Partial<Error> | undefined)?.message ?? thrown)
    .split('\nRequire stack:')[0]
    .trim();
}

export function loadModule(path: string): object {
  const file = resolve(path);
  if (!statSync(file, { throwIfNoEntry: false })?.isFile()) throw new OptionsError(`There is no file ${path}.`);
  const require = createRequire(file);
  const needsLoader = TYPESCRIPT.test(file) && !('.ts' in require.extensions);
  const registerLoader = needsLoader ? findLoader(path, file, require) : undefined;
  try {
    registerLoader?.();
    return Object(require(file));
  } catch (thrown) {
    throw new OptionsError(`${path} failed to load: ${reasonOf(thrown)}`, { cause: thrown });
  }
}
