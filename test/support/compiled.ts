import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';

export const ROOT = join(__dirname, '../..');

/** The files and folders that the package is built from. */
function inputs(): string[] {
  const sources = readdirSync(join(ROOT, 'src'), { recursive: true, encoding: 'utf8' }).map((name) => `src/${name}`);
  return [
    'package.json',
    'tsconfig.json',
    'tsconfig.build.json',
    'scripts/build.mjs',
    'scripts/link.mjs',
    'src',
    ...sources.sort(),
  ];
}

function hashOfSource(): string {
  const hash = createHash('sha1');
  for (const file of inputs().filter((name) => statSync(join(ROOT, name)).isFile())) {
    hash.update(file).update(readFileSync(join(ROOT, file)));
  }
  return hash.digest('hex').slice(0, 12);
}

/** `npm ci` has just built dist/ in a new checkout, so that build is taken if it is whole and nothing is newer. */
function buildInto(folder: string) {
  const changedAt = (path: string) => statSync(join(ROOT, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const startedAt = changedAt('dist');
  if (changedAt('dist/esm/package.json') > 0 && inputs().every((path) => changedAt(path) < startedAt)) {
    for (const path of ['dist', 'package.json']) cpSync(join(ROOT, path), join(folder, path), { recursive: true });
  } else {
    execFileSync(process.execPath, [join(ROOT, 'scripts/build.mjs'), '--into', folder], { stdio: 'inherit' });
  }
}

/**
 * A folder that holds the package, built from the current source, for tests that start other processes.
 */
export function compiledPackage(): string {
  const home = join(ROOT, '.cache', hashOfSource());
  const folder = join(home, 'node_modules/classwire');
  if (existsSync(folder)) return folder;

  // Suites run side by side, so each builds apart and the first to finish wins.
  mkdirSync(join(home, 'node_modules'), { recursive: true });
  const building = mkdtempSync(join(home, 'building-'));
  buildInto(building);
  try {
    renameSync(building, folder);
  } catch {
    rmSync(building, { recursive: true });
  }
  return folder;
}

/** A new folder for programs that import `classwire`. Its own package.json keeps the checkout's from answering. */
export function newProject(): string {
  const project = mkdtempSync(join(compiledPackage(), '../../project-'));
  writeFileSync(join(project, 'package.json'), '{ "private": true }');
  return project;
}

/** The tarball that `npm pack` makes of that package. */
export function packedPackage(): string {
  const folder = compiledPackage();
  const tarball = join(folder, '../../classwire.tgz');
  if (existsSync(tarball)) return tarball;

  const packing = mkdtempSync(join(folder, '../../packing-'));
  const values = ['pack', '--ignore-scripts', '--silent', '--pack-destination', packing];
  renameSync(join(packing, execFileSync('npm', values, { cwd: folder, encoding: 'utf8' }).trim()), tarball);
  rmSync(packing, { recursive: true });
  return tarball;
}
