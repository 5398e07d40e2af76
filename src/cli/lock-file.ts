// Reads the lock file.
import { readFileSync } from 'node:fs';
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
