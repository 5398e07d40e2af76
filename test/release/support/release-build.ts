// Builds a release from the repository's history, with that release's own build script.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../support/compiled';

const HOME = join(ROOT, '.cache/releases');

/** A folder with the files of a commit and their `dist/`, which serves as an installed copy of the package. */
export function releasedPackage(commit: string): string {
  const folder = join(HOME, commit);
  if (existsSync(folder)) return folder;
  if (spawnSync('git', ['cat-file', '-e', `${commit}^{commit}`], { cwd: ROOT }).status !== 0) {
    throw new Error(
      `The release ${commit} is not in the git history of this checkout. ` +
        'Use a full clone, or run "git fetch --unshallow" in a shallow one.',
    );
  }

  // Suites run side by side, so each builds apart and the first to finish wins.
  mkdirSync(HOME, { recursive: true });
  const building = mkdtempSync(join(HOME, 'building-'));
  try {
    execFileSync('git', ['archive', '--output', join(building, 'files.tar'), commit], { cwd: ROOT });
    execFileSync('tar', ['-xf', 'files.tar'], { cwd: building });
    execFileSync(process.execPath, ['scripts/build.mjs', '--into', building], { cwd: building, stdio: 'inherit' });
    renameSync(building, folder);
  } catch (error) {
    rmSync(building, { recursive: true });
    if (!existsSync(folder)) throw error;
  }
  return folder;
}
