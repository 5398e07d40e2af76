// Replaces files so that no failure leaves half of one.
import {
  chmodSync,
  closeSync,
  existsSync,
  fsync,
  openSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { rename } from 'node:fs/promises';
import { promisify } from 'node:util';
import { messageOf, OptionsError } from '../errors/errors';

export interface Replacement {
  readonly file: string;
  readonly text: string;
}

/** How many files wait for the disk together. Each holds a descriptor. */
const AT_ONCE = 32;

/** Runs a step for every file. A failure is thrown only when no step is still under way. */
async function forEachFile(all: readonly Replacement[], step: (each: Replacement) => Promise<void>): Promise<void> {
  for (let start = 0; start < all.length; start += AT_ONCE) {
    const some = all.slice(start, start + AT_ONCE);
    for (const [at, result] of (await Promise.allSettled(some.map(step))).entries()) {
      if (result.status === 'rejected')
        throw new OptionsError(
          `${some[at].file} could not be written, and is left as it was: ${messageOf(result.reason)}`,
        );
    }
  }
}

/** Each text goes to a file beside its own. Only when all are on disk does each take its place, in one step. */
export async function replaceFiles(replacements: readonly Replacement[]): Promise<void> {
  const drafts = new Map<string, { readonly draft: string; readonly target: string }>();
  try {
    await forEachFile(replacements, async ({ file, text }) => {
      const exists = existsSync(file);
      const target = exists ? realpathSync(file) : file;
      const draft = `${target}.${process.pid}.tmp`;
      drafts.set(file, { draft, target });
      const descriptor = openSync(draft, 'w');
      try {
        writeFileSync(descriptor, text);
        if (exists) chmodSync(draft, statSync(target).mode);
        await promisify(fsync)(descriptor);
      } finally {
        closeSync(descriptor);
      }
    });
    await forEachFile(replacements, ({ file }) => rename(drafts.get(file)!.draft, drafts.get(file)!.target));
  } catch (thrown) {
    for (const { draft } of drafts.values()) if (existsSync(draft)) rmSync(draft);
    throw thrown;
  }
}
