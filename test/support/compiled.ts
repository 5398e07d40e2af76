import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';

export const ROOT = join(__dirname, '../..');

function hashOfSource(): string {
  const hash = createHash('sha1').update(readFileSync(join(ROOT, 'package.json')));
  const files = readdirSync(join(ROOT, 'src'), { recursive: true, encoding: 'utf8' });
  for (const file of files.filter((name) => name.endsWith('.ts')).sort()) {
    hash.update(file).update(readFileSync(join(ROOT, 'src', file)));
  }
  return hash.digest('hex').slice(0, 12);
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
  execFileSync(process.execPath, [join(ROOT, 'scripts/build.mjs'), '--into', building], { stdio: 'inherit' });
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
