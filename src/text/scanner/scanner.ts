// Reads JSON values from UTF-8 bytes, for a caller that knows which of them it wants. A value comes out just as from
// `JSON.parse`. At anything that is not plainly JSON the scanner throws, and explains nothing: the caller then parses
// the document in the usual way.
import { asciiOf, textOf } from './strings';

export const [QUOTE, COMMA, COLON, OPEN_LIST, OPEN_OBJECT] = [0x22, 0x2c, 0x3a, 0x5b, 0x7b];
/** In ASCII, each closing bracket comes two after its opening one. */
export const TO_CLOSER = 2;
const [MINUS, POINT, ZERO, BACKSLASH] = [0x2d, 0x2e, 0x30, 0x5c];
/** As four bytes read from the lowest up. "false" is taken from its second letter. */
const [TRUE, ALSE, NULL] = [0x65757274, 0x65736c61, 0x6c6c756e];

/** The zeros after a document, which end every loop and let a whole word be read at its last byte. */
const PADDING = 8;
/** A deeper document might overflow the stack. */
const DEEPEST = 128;
/** A whole number of so many digits is exact as a double, and so is the power of ten that divides it. */
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = /* @__PURE__ */ Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));

export function giveWay(): never {
  throw giveWay;
}

export class Scanner {
  bytes = new Uint8Array(0);
  words = new DataView(this.bytes.buffer);
  at = 0;
  /** How many bytes were left to `JSON.parse`. */
  delegated = 0;
  private end = 0;
  private depth = 0;

  load(document: Uint8Array): void {
    const { length } = document;
    if (this.bytes.length < length + PADDING) {
      this.bytes = new Uint8Array(Math.max(length * 2, 16 * 1024) + PADDING);
      this.words = new DataView(this.bytes.buffer);
    }
    this.bytes.set(document);
    this.words.setFloat64(length, 0);
    this.end = length;
    this.at = this.delegated = this.depth = 0;
  }

  finish(): void {
    this.peek();
    if (this.at !== this.end) giveWay();
  }

  /** Moves to the next byte that is not white space, and returns it. */
  peek(): number {
    const code = this.bytes[this.at];
    return code > 0x20 ? code : this.skipSpace();
  }

  private skipSpace(): number {
    const { bytes } = this;
    let { at } = this;
    let code = bytes[at];
    while (code === 0x20 || code === 0x0a || code === 0x0d || code === 0x09) code = bytes[++at];
    this.at = at;
    return code;
  }

  /** Goes into the list or the object that starts here. Returns whether it has a member. */
  open(opener: number): boolean {
    this.at++;
    if (this.peek() !== opener + TO_CLOSER) return ++this.depth <= DEEPEST || giveWay();
    this.at++;
    return false;
  }

  /** After a member: returns whether another follows. */
  next(opener: number): boolean {
    const code = this.peek();
    this.at++;
    if (code === COMMA) return true;
    this.depth--;
    return code !== opener + TO_CLOSER && giveWay();
  }

  /** Reads a key and its colon. */
  key(): string {
    const key = this.peek() === QUOTE ? this.string() : giveWay();
    this.colon();
    return key;
  }

  private colon(): void {
    if (this.peek() !== COLON) giveWay();
    this.at++;
  }

  /** Reads any value, whose first byte is `code`. */
  value(code: number): unknown {
    if (code === QUOTE) return this.string();
    if (code <= 0x39) return this.number();
    if (code !== OPEN_OBJECT && code !== OPEN_LIST) return this.literal();
    const start = this.at;
    this.skip(code);
    this.delegated += this.at - start;
    return JSON.parse(textOf(this.bytes, start, this.at));
  }

  /** Checks any value, whose first byte is `code`, and moves past it. */
  skip(code: number): void {
    if (code === QUOTE) this.skipString();
    else if (code !== OPEN_OBJECT && code !== OPEN_LIST) this.value(code);
    else if (this.open(code)) {
      do {
        if (code === OPEN_OBJECT) {
          if (this.peek() !== QUOTE) giveWay();
          this.skipString();
          this.colon();
        }
        this.skip(this.peek());
      } while (this.next(code));
    }
  }

  private literal(): boolean | null {
    const { at, words } = this;
    const word = words.getInt32(at, true);
    const isFalse = word === ((ALSE << 8) | 0x66) && words.getInt32(at + 1, true) === ALSE;
    this.at = at + (isFalse ? 5 : 4);
    return word === NULL ? null : word === TRUE || (!isFalse && giveWay());
  }

  private string(): string {
    const start = this.at + 1;
    const end = this.endOfAscii(start);
    if (this.bytes[end] !== QUOTE) return this.otherString(start, end);
    this.at = end + 1;
    return asciiOf(this.bytes, start, end);
  }

  private skipString(): void {
    const end = this.endOfAscii(this.at + 1);
    if (this.bytes[end] === QUOTE) this.at = end + 1;
    else this.otherString(end, end);
  }

  /** The first quote, backslash, control character or byte outside ASCII. */
  private endOfAscii(start: number): number {
    const { words } = this;
    for (let at = start; ; at += 4) {
      const word = words.getInt32(at, true);
      // Subtracting from a byte that is too small sets its top bit.
      const borrows = (word - 0x20202020) | ((word ^ 0x22222222) - 0x01010101) | ((word ^ 0x5c5c5c5c) - 0x01010101);
      const found = (borrows | word) & 0x80808080;
      if (found !== 0) return at + ((31 - Math.clz32(found & -found)) >> 3);
    }
  }

  /** @param from Up to here it is plain ASCII. */
  private otherString(start: number, from: number): string {
    const { bytes } = this;
    let end = from;
    let hasEscapes = false;
    for (let code = bytes[end]; code !== QUOTE; code = bytes[++end]) {
      if (code < 0x20) giveWay();
      if (code !== BACKSLASH) continue;
      hasEscapes = true;
      end++;
    }
    this.at = end + 1;
    return hasEscapes ? JSON.parse(`"${textOf(bytes, start, end)}"`) : textOf(bytes, start, end);
  }

  private number(): number {
    const { bytes } = this;
    const start = this.at;
    const first = bytes[start] === MINUS ? start + 1 : start;
    let at = first;
    let digits = 0;
    let digit = bytes[at] ^ ZERO;
    for (; digit < 10; digit = bytes[++at] ^ ZERO) digits = digits * 10 + digit;
    const point = at;
    if (point === first || (bytes[first] === ZERO && point > first + 1)) giveWay();
    if (bytes[at] === POINT) {
      for (digit = bytes[++at] ^ ZERO; digit < 10; digit = bytes[++at] ^ ZERO) digits = digits * 10 + digit;
      if (at === point + 1) giveWay();
    }
    if (at - first > EXACT_DIGITS || (bytes[at] | 0x20) === 0x65) return this.longNumber(start, at);
    this.at = at;
    const size = at === point ? digits : digits / POWERS_OF_TEN[at - point - 1];
    return first === start ? size : -size;
  }

  /** @param from Where its exponent starts, if it has one. */
  private longNumber(start: number, from: number): number {
    const { bytes } = this;
    let at = from;
    if ((bytes[at] | 0x20) === 0x65) {
      at += bytes[at + 1] === MINUS || bytes[at + 1] === 0x2b ? 2 : 1;
      while ((bytes[at] ^ ZERO) < 10) at++;
    }
    this.at = at;
    const number = Number(asciiOf(bytes, start, at));
    return Number.isNaN(number) ? giveWay() : number;
  }
}
