// Finds a project's tsconfig.json and its own TypeScript.
import { existsSync, realpathSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { messageOf, OptionsError } from '../../../errors/errors';
import { classicCompiler } from './classic';
import type { Compiler } from './compiler';
import { nativeCompiler } from './native';

const CONFIG = 'tsconfig.json';

export function* foldersFrom(start: string): Generator<string> {
  yield start;
  if (dirname(start) !== start) yield* foldersFrom(dirname(start));
}

/** The file or folder that was given, or else the nearest tsconfig.json, as tsc finds it. */
export function findConfig(given: string | undefined): string {
  if (given !== undefined) {
    const file = statSync(given, { throwIfNoEntry: false })?.isDirectory() ? join(given, CONFIG) : given;
    if (!existsSync(file)) throw new OptionsError(`There is no ${file}.`);
    return realpathSync(file);
  }
  const nearest = [...foldersFrom(process.cwd())]
    .map((folder) => join(folder, CONFIG))
    .find((file) => existsSync(file));
  if (nearest === undefined) throw new OptionsError(`There is no ${CONFIG} here or above. Name one with --project.`);
  return nearest;
}

export function findCompiler(configFile: string): { readonly compiler: Compiler; readonly major: number } {
  const load = createRequire(configFile);
  let version: string;
  try {
    ({ version } = load('typescript/package.json'));
  } catch {
    throw new OptionsError(
      'fix reads annotations with your project\'s TypeScript, and found none. Run "npm install --save-dev typescript".',
    );
  }
  const [major, minor] = version.split('.').map(Number);
  if (major < 5 || (major === 5 && minor < 4) || (major === 7 && minor === 0)) {
    throw new OptionsError(`TypeScript ${version} lacks the API that fix needs. Use 5.4 to 6, or 7.1 or later.`);
  }
  try {
    const compiler =
      major < 7
        ? classicCompiler(load('typescript'), configFile)
        : nativeCompiler((entryPoint) => load(`typescript/${entryPoint}`), configFile);
    return { compiler, major };
  } catch (thrown) {
    throw new OptionsError(`TypeScript ${version} could not open the project: ${messageOf(thrown)}`);
  }
}
