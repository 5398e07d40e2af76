// Replaces files so that no failure leaves half of one.
import { chmodSync, existsSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { messageOf, OptionsError } from '../errors/errors';

export interface Replacement {
  readonly file: string;
  readonly text: string;
}

/** Each text goes to a file beside its own. Only when all are written does each take its place, in one step. */
export function replaceFiles(replacements: readonly Replacement[]): void {
  const drafts: { readonly file: string; readonly draft: string; readonly target: string }[] = [];
  let current = '';
  try {
    for (const { file, text } of replacements) {
      current = file;
      const exists = existsSync(file);
      const target = exists ? realpathSync(file) : file;
      const draft = `${target}.${process.pid}.tmp`;
      drafts.push({ file, draft, target });
      writeFileSync(draft, text, { flush: true });
      if (exists) chmodSync(draft, statSync(target).mode);
    }
    for (const { file, draft, target } of drafts) {
      current = file;
      renameSync(draft, target);
    }
  } catch (thrown) {
    for (const { draft } of drafts) if (existsSync(draft)) rmSync(draft);
    throw new OptionsError(`${current} could not be written, and is left as it was: ${messageOf(thrown)}`);
  }
}
