// Holds `limits.depth` before a long document is parsed. `JSON.parse` makes an object of each bracket, so
// the heap would run out before any value was looked at.
import { documentError } from '../errors/errors';
import { type Limits, pastLimit } from '../errors/limits';

/** A shorter document is cheap to parse whatever it holds, and its issue then has a path. */
const LONGEST_UNSCANNED = 2 * 1024 * 1024;

const [QUOTE, BACKSLASH, OPEN, CLOSE] = [0x22, 0x5c, 0x7b, 0x7d];
/** A square bracket with this bit is a brace. */
const AS_BRACE = 0x20;

export function checkDepth(json: string, limits: Limits): void {
  if (json.length <= LONGEST_UNSCANNED) return;
  let depth = 0;
  for (let at = 0; at < json.length; at++) {
    const code = json.charCodeAt(at);
    if (code === QUOTE) at = endOfString(json, at);
    else if ((code | AS_BRACE) === CLOSE) depth--;
    else if ((code | AS_BRACE) === OPEN && ++depth > limits.depth) {
      throw documentError('limit', `the document has ${pastLimit('depth', limits)}`);
    }
  }
}

function endOfString(json: string, start: number): number {
  for (let end = json.indexOf('"', start + 1); end >= 0; end = json.indexOf('"', end + 1)) {
    let backslashes = 0;
    while (json.charCodeAt(end - backslashes - 1) === BACKSLASH) backslashes++;
    if (backslashes % 2 === 0) return end;
  }
  return json.length;
}
