// Stores the inside of a JSON string as UTF-8, escaped as `JSON.stringify` does. Each function returns where it ended,
// and needs room for six bytes a character.
import { encoder } from './utf8';

export const LONGEST_STORED = 8192;
/** From this length on, the native encoder's speed makes up for the cost of calling it. */
const LONG = 28;

/** Encoding into a buffer that stays is cheaper than making a view of the target each time. */
const encoded = /* @__PURE__ */ new Uint8Array(LONGEST_STORED * 3 + 4);
const encodedWords = /* @__PURE__ */ new DataView(encoded.buffer);

const ESCAPES = Array.from({ length: 0x80 }, (_, code) => JSON.stringify(String.fromCharCode(code)).slice(1, -1));
const FOUR_SPACES = 0x20202020;

function needsEscape(code: number): boolean {
  return code < 0x20 || code === 0x22 || code === 0x5c;
}

/** The same test on four bytes at once. Subtracting from a byte that is too small sets a top bit that it lacked. */
function anyNeedsEscape(word: number): boolean {
  const borrows = (word - FOUR_SPACES) | ((word ^ 0x22222222) - 0x01010101) | ((word ^ 0x5c5c5c5c) - 0x01010101);
  return (borrows & ~word & 0x80808080) !== 0;
}

export function storeString(text: string, bytes: Uint8Array, words: DataView, start: number): number {
  const { length } = text;
  if (length >= LONG) return storeLong(text, bytes, words, start);
  for (let index = 0; index < length; index++) {
    const code = text.charCodeAt(index);
    if (code >= 0x80 || needsEscape(code)) return storeAny(text, index, bytes, start + index);
    bytes[start + index] = code;
  }
  return start + length;
}

function storeLong(text: string, bytes: Uint8Array, words: DataView, start: number): number {
  const { written } = encoder.encodeInto(text, encoded);
  // The encoder replaces a lone surrogate, where JSON escapes it.
  if (written !== text.length && !(text as { isWellFormed?(): boolean }).isWellFormed?.())
    return storeAny(text, 0, bytes, start);
  // The last word is filled up, so that nothing of an earlier string is copied.
  encodedWords.setInt32(written, FOUR_SPACES);
  let at = start;
  let index = 0;
  for (; index < written; index += 4) {
    const word = encodedWords.getInt32(index, true);
    if (anyNeedsEscape(word)) at = storeEscaped(index, bytes, at);
    else {
      words.setInt32(at, word, true);
      at += 4;
    }
  }
  return at - (index - written);
}

/** Stores the four encoded bytes at `from`. */
function storeEscaped(from: number, bytes: Uint8Array, start: number): number {
  let at = start;
  for (let index = from; index < from + 4; index++) {
    const code = encoded[index];
    if (needsEscape(code)) at = storeAscii(ESCAPES[code], bytes, at);
    else bytes[at++] = code;
  }
  return at;
}

function storeAny(text: string, from: number, bytes: Uint8Array, start: number): number {
  let at = start;
  for (let index = from; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code < 0x80) {
      if (needsEscape(code)) at = storeAscii(ESCAPES[code], bytes, at);
      else bytes[at++] = code;
    } else if (code < 0x800) {
      bytes[at++] = 0xc0 | (code >> 6);
      bytes[at++] = 0x80 | (code & 0x3f);
    } else if (code < 0xd800 || code > 0xdfff) {
      bytes[at++] = 0xe0 | (code >> 12);
      bytes[at++] = 0x80 | ((code >> 6) & 0x3f);
      bytes[at++] = 0x80 | (code & 0x3f);
    } else {
      const point = text.codePointAt(index)!;
      if (point === code) at = storeAscii(`\\u${code.toString(16)}`, bytes, at);
      else {
        index++;
        bytes[at++] = 0xf0 | (point >> 18);
        bytes[at++] = 0x80 | ((point >> 12) & 0x3f);
        bytes[at++] = 0x80 | ((point >> 6) & 0x3f);
        bytes[at++] = 0x80 | (point & 0x3f);
      }
    }
  }
  return at;
}

export function storeAscii(text: string, bytes: Uint8Array, at: number): number {
  for (let index = 0; index < text.length; index++) bytes[at + index] = text.charCodeAt(index);
  return at + text.length;
}
