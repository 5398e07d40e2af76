// Reads and writes the lock file.
import { existsSync, readFileSync, realpathSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { parseContract, type Contract } from '../contract';
import { messageOf, OptionsError } from '../errors/errors';

export function readLock(file: string): Contract {
  let text;
  try {
    text = readFileSync(file, 'utf8');
  } catch (thrown) {
    throw new OptionsError(`${file} could not be read: ${messageOf(thrown)}`);
  }
  return parseContract(text, file);
}

/** The text goes to a file beside it, which then takes its place in one step: no failure leaves half of it. */
export function writeLock(file: string, text: string): void {
  const target = existsSync(file) ? realpathSync(file) : file;
  const draft = `${target}.${process.pid}.tmp`;
  try {
    writeFileSync(draft, text, { flush: true });
    renameSync(draft, target);
  } catch (thrown) {
    if (existsSync(draft)) rmSync(draft);
    throw new OptionsError(`${file} could not be written, and is left as it was: ${messageOf(thrown)}`);
  }
}
