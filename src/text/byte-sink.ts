// A growing buffer that takes JSON values as UTF-8, with exactly the bytes of `JSON.stringify` and an encoder.
import { DATE_LENGTH, storeDate } from './date-text';
import { LONGEST_STORED, storeAscii, storeString } from './string-bytes';
import { encoder } from './utf8';

const FIRST_SIZE = 16 * 1024;
const QUOTE = 0x22;

/** What `reserve` leaves free besides: enough for any number, date or literal. */
const SLACK = 48;

export class ByteSink {
  bytes = new Uint8Array(FIRST_SIZE);
  view = new DataView(this.bytes.buffer);
  at = 0;
  /** How many characters came as text that `JSON.stringify` had made. */
  printed = 0;
  /** Kept apart from `bytes`, whose length is slower to get. */
  private limit = FIRST_SIZE - SLACK;

  clear(): void {
    this.at = 0;
    this.printed = 0;
  }

  /** Makes room for `count` bytes and the slack. Returns where they go. */
  reserve(count: number): number {
    const { at } = this;
    if (at + count > this.limit) this.grow(at + count);
    return at;
  }

  private grow(needed: number): void {
    const bytes = new Uint8Array(Math.max(needed + SLACK, this.bytes.length * 2));
    bytes.set(this.bytes.subarray(0, this.at));
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer);
    this.limit = bytes.length - SLACK;
  }

  byte(code: number): void {
    const at = this.reserve(1);
    this.bytes[at] = code;
    this.at = at + 1;
  }

  /** Ends a container whose every member was written after a comma. The first comma becomes its opening bracket. */
  close(start: number, opener: number): void {
    let at = this.reserve(2);
    if (at === start) at++;
    this.bytes[start] = opener;
    // In ASCII, each closing bracket comes two after its opening one.
    this.bytes[at] = opener + 2;
    this.at = at + 1;
  }

  /** Adds text that is JSON already. */
  json(text: string): void {
    this.printed += text.length;
    // Most text is ASCII, so room for the worst case is only made when it turns out to be needed.
    const at = this.reserve(text.length);
    const { read, written } = encoder.encodeInto(text, this.bytes.subarray(at));
    this.at = at + written;
    if (read < text.length) {
      const from = this.reserve((text.length - read) * 3);
      this.at = from + encoder.encodeInto(text.slice(read), this.bytes.subarray(from)).written;
    }
  }

  string(text: string): void {
    if (text.length > LONGEST_STORED) return this.json(JSON.stringify(text));
    const at = this.reserve(text.length * 6);
    const { bytes } = this;
    bytes[at] = QUOTE;
    const end = storeString(text, bytes, this.view, at + 1);
    bytes[end] = QUOTE;
    this.at = end + 1;
  }

  /** Adds a finite number. Like the three below, it uses the slack. */
  number(value: number): void {
    let { at } = this;
    if (value < 0) this.bytes[at++] = 0x2d;
    const size = Math.abs(value);
    this.at = size === (size | 0) ? storeInteger(this.bytes, at, size | 0) : this.storeOtherNumber(size, at);
  }

  private storeOtherNumber(size: number, start: number): number {
    const { bytes } = this;
    if (Number.isSafeInteger(size)) {
      const high = Math.floor(size / 1e8);
      return storeDigits(bytes, storeInteger(bytes, start, high | 0), (size - high * 1e8) | 0, 8);
    }
    // A double that is nearest to a decimal of at most 15 digits prints as that decimal.
    const millionths = Math.round(size * 1e6);
    if (size >= 1e9 || millionths / 1e6 !== size) return storeAscii(String(size), bytes, start);
    const whole = Math.floor(size);
    let at = storeInteger(bytes, start, whole | 0);
    bytes[at] = 0x2e;
    at = storeDigits(bytes, at + 1, (millionths - whole * 1e6) | 0, 6);
    while (bytes[at - 1] === 0x30) at--;
    return at;
  }

  boolean(value: boolean): void {
    const { at, view } = this;
    view.setUint32(at, value ? 0x74727565 : 0x66616c73);
    view.setUint8(at + 4, 0x65);
    this.at = at + (value ? 4 : 5);
  }

  null(): void {
    this.view.setUint32(this.at, 0x6e756c6c);
    this.at += 4;
  }

  /** Adds a time whose year has four digits. */
  date(time: number): void {
    const { at, bytes } = this;
    bytes[at] = QUOTE;
    storeDate(time, bytes, at + 1);
    bytes[at + 1 + DATE_LENGTH] = QUOTE;
    this.at = at + DATE_LENGTH + 2;
  }
}

function storeInteger(bytes: Uint8Array, at: number, value: number): number {
  let digits = 1;
  if (value >= 1e5) digits = value >= 1e7 ? (value >= 1e9 ? 10 : value >= 1e8 ? 9 : 8) : value >= 1e6 ? 7 : 6;
  else if (value >= 10) digits = value >= 1000 ? (value >= 1e4 ? 5 : 4) : value >= 100 ? 3 : 2;
  return storeDigits(bytes, at, value, digits);
}

/** Stores exactly `count` digits, with leading zeros. */
function storeDigits(bytes: Uint8Array, at: number, value: number, count: number): number {
  let rest = value;
  for (let index = at + count - 1; index >= at; index--) {
    const tens = (rest / 10) | 0;
    bytes[index] = 0x30 + rest - tens * 10;
    rest = tens;
  }
  return at + count;
}
