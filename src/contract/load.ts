// Loads a module by its path. TypeScript goes through the ts-node of the project that it is in.
import { existsSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, parse, resolve } from 'node:path';
import { OptionsError } from '../errors/errors';

const TYPESCRIPT = /\.([cm]?ts|tsx)$/;
const TS_NODE = Symbol.for('ts-node.register.instance');

function findTsNode(path: string, require: NodeJS.Require): string {
  try {
    return require.resolve('ts-node');
  } catch {
    throw new OptionsError(
      `${path} is TypeScript, which needs ts-node. Run "npm install --save-dev ts-node", or name the compiled module.`,
    );
  }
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
  const tsNode = TYPESCRIPT.test(file) && !(TS_NODE in process) ? findTsNode(path, require) : undefined;
  try {
    if (tsNode !== undefined) register(require(tsNode), file);
    return Object(require(file));
  } catch (thrown) {
    throw new OptionsError(`${path} failed to load: ${reasonOf(thrown)}`, { cause: thrown });
  }
}
