// Reads the strings of the document. Each is a copy, so none keeps the document alive, as a slice of its text would.
import { bytes, cursor, giveWay, HAS_FAST_DECODER, slicerOf, words } from './document';

export const QUOTE = 0x22;
const BACKSLASH = 0x5c;

/** Up to this length, a string is made faster from a list of its codes than by a call into the runtime. */
const LONGEST_LISTED = 24;
/** What such a call counts as, in slow bytes. */
const CALL = 20;
const lists = /* @__PURE__ */ Array.from({ length: LONGEST_LISTED + 1 }, (_, length) =>
  Array.from({ length }, () => 0),
);

/** From this length on, the runtime is the faster with ASCII that has escapes. */
const SHORTEST_PARSED = 160;

/** A longer text is decoded in parts. */
const units = /* @__PURE__ */ new Uint16Array(4096);
const [byteSlicer, unitSlicer] = [/* @__PURE__ */ slicerOf(bytes), /* @__PURE__ */ slicerOf(units)];

/** What follows a backslash, and what that stands for. */
const ESCAPES = /* @__PURE__ */ new Map(
  [...'"\\/bfnrt'].map((letter) => [letter.charCodeAt(0), JSON.parse(`"\\${letter}"`).charCodeAt(0)]),
);

/** Reads the string whose quote is at `at`. */
export function readString(at: number): string {
  const end = endOfAscii(at + 1);
  if (bytes[end] !== QUOTE) return readOtherString(at, end);
  cursor.at = end + 1;
  return asciiOf(at + 1, end);
}

/** @param from Up to here it is plain ASCII. */
function readOtherString(at: number, from: number): string {
  let end = from;
  while (bytes[end] === BACKSLASH) end = endOfAscii(end + 2);
  if (bytes[end] !== QUOTE || end - at < SHORTEST_PARSED) return decode(at + 1);
  cursor.at = end + 1;
  cursor.slowBytes += end - at;
  return JSON.parse(asciiOf(at, end + 1));
}

export function skipString(at: number): void {
  let end = endOfAscii(at + 1);
  while (bytes[end] === BACKSLASH && ESCAPES.has(bytes[end + 1])) end = endOfAscii(end + 2);
  if (bytes[end] === QUOTE) cursor.at = end + 1;
  else decode(end);
}

export function asciiOf(start: number, end: number): string {
  const length = end - start;
  if (length > LONGEST_LISTED) {
    cursor.slowBytes += CALL;
    return byteSlicer.latin1Slice(start, end);
  }
  const codes = lists[length];
  for (let index = 0; index < length; index++) codes[index] = bytes[start + index];
  return String.fromCharCode.apply(null, codes);
}

/** The first quote, backslash, control character or byte outside ASCII. Four bytes are tested at once. */
function endOfAscii(start: number): number {
  for (let at = start; ; at += 4) {
    const word = words.getInt32(at, true);
    // Subtracting from a byte that is too small sets its top bit.
    const borrows = (word - 0x20202020) | ((word ^ 0x22222222) - 0x01010101) | ((word ^ 0x5c5c5c5c) - 0x01010101);
    const found = (borrows | word) & 0x80808080;
    if (found !== 0) return at + ((31 - Math.clz32(found & -found)) >> 3);
  }
}

/** Decodes UTF-8 and escapes, up to the closing quote. */
function decode(start: number): string {
  let text = '';
  let count = 0;
  let escaped = 0;
  let at = start;
  for (let code = bytes[at]; code !== QUOTE; code = bytes[at]) {
    if (code < 0x80) {
      if (code === BACKSLASH) {
        code = escapeAt(at + 1);
        const more = bytes[at + 1] === 0x75 ? 5 : 1;
        at += more;
        escaped += more;
      } else if (code < 0x20) giveWay();
      at++;
    } else {
      // The bytes after the first, less their marks. One that has another mark is 64 or more.
      const second = bytes[at + 1] ^ 0x80;
      const third = bytes[at + 2] ^ 0x80;
      if (code < 0xe0) {
        if (code < 0xc2 || second > 63) giveWay();
        code = ((code & 31) << 6) | second;
        at += 2;
      } else if (code < 0xf0) {
        code = ((code & 15) << 12) | (second << 6) | third;
        if ((second | third) > 63 || code < 0x800 || (code & 0xf800) === 0xd800) giveWay();
        at += 3;
      } else {
        const fourth = bytes[at + 3] ^ 0x80;
        const above = (((code & 15) << 18) | (second << 12) | (third << 6) | fourth) - 0x10000;
        if ((second | third | fourth) > 63 || above >>> 20 !== 0) giveWay();
        units[count++] = 0xd800 | (above >> 10);
        code = 0xdc00 | (above & 0x3ff);
        at += 4;
      }
    }
    units[count++] = code;
    if (count >= units.length - 1) {
      text += unitSlicer.ucs2Slice(0, count * 2);
      count = 0;
    }
  }
  cursor.at = at + 1;
  // This loop beats an older runtime's decoder only where many characters take several bytes.
  const length = at - start;
  cursor.slowBytes += HAS_FAST_DECODER
    ? length
    : Math.max(length - 8 * (length - text.length - count - escaped), -length);
  return text + unitSlicer.ucs2Slice(0, count * 2);
}

function escapeAt(at: number): number {
  if (bytes[at] !== 0x75) return ESCAPES.get(bytes[at]) ?? giveWay();
  let unit = 0;
  for (let index = 1; index <= 4; index++) {
    const code = bytes[at + index];
    const letter = (code | 0x20) - 0x61;
    unit = unit * 16 + ((code ^ 0x30) < 10 ? code ^ 0x30 : letter >>> 0 < 6 ? letter + 10 : giveWay());
  }
  return unit;
}
