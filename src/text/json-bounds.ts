// Refuses a long document before it is parsed, if it passes `limits.depth` or cannot fit the heap. `JSON.parse` makes an
// object of each bracket, and a heap that runs out ends the process.
import { documentError } from '../errors/errors';
import { type Limits, pastLimit } from '../errors/limits';
import { heapLimit } from '../support/heap';

/** A shorter document is cheap to parse whatever it holds, and its issue then has a path. */
export const LONGEST_UNSCANNED = 2 * 1024 * 1024;

/** What V8 needs for a parsed value and for the one that is read from it, strings aside. */
const [BYTES_PER_CONTAINER, BYTES_PER_VALUE] = [112, 16];
/** The rest of the heap is for young objects, and for the collector to work in. */
const USABLE_SHARE = 0.8;

const [QUOTE, COMMA, BACKSLASH, OPEN, CLOSE] = [0x22, 0x2c, 0x5c, 0x7b, 0x7d];
/** A square bracket with this bit is a brace. */
const AS_BRACE = 0x20;

export function checkBounds(json: string, limits: Limits): void {
  if (json.length <= LONGEST_UNSCANNED) return;
  let depth = 0;
  let bytes = json.length;
  for (let at = 0; at < json.length; at++) {
    const code = json.charCodeAt(at);
    if (code === QUOTE) at = endOfString(json, at);
    else if ((code | AS_BRACE) === CLOSE) depth--;
    else if (code === COMMA) bytes += BYTES_PER_VALUE;
    else if ((code | AS_BRACE) === OPEN) {
      bytes += BYTES_PER_CONTAINER;
      if (++depth > limits.depth) throw documentError('limit', `the document has ${pastLimit('depth', limits)}`);
    }
  }
  if (bytes > (heapLimit() ?? Infinity) * USABLE_SHARE)
    throw documentError('limit', 'the document has more values than the heap can hold');
}

function endOfString(json: string, start: number): number {
  for (let end = json.indexOf('"', start + 1); end >= 0; end = json.indexOf('"', end + 1)) {
    let backslashes = 0;
    while (json.charCodeAt(end - backslashes - 1) === BACKSLASH) backslashes++;
    if (backslashes % 2 === 0) return end;
  }
  return json.length;
}
