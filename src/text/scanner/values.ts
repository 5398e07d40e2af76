// Reads or skips any JSON value of the document. A value comes out just as it does from `JSON.parse`.
import { strictDecoder, type Utf8Decoder } from '../utf8';
import { bytes, cursor, giveWay, words } from './document';
import { readNumber } from './numbers';
import { QUOTE, readString, skipString } from './strings';

export const OPEN_LIST = 0x5b;
export const OPEN_OBJECT = 0x7b;
const COMMA = 0x2c;
const COLON = 0x3a;
/** In ASCII, each closing bracket comes two after its opening one. */
const TO_CLOSER = 2;

/** A deeper document might overflow the stack. */
const DEEPEST = 128;

let decoder: Utf8Decoder | undefined;

/** Moves to the next byte that is not white space, and returns its place. */
export function skipSpace(): number {
  const { at } = cursor;
  return bytes[at] > 0x20 ? at : (cursor.at = endOfSpace(at));
}

function endOfSpace(start: number): number {
  let at = start;
  for (let code = bytes[at]; code === 0x20 || code === 0x0a || code === 0x0d || code === 0x09; code = bytes[at]) {
    at++;
    if (code === 0x0a) while (words.getInt32(at) === 0x20202020) at += 4;
  }
  cursor.slowBytes += (at - start) >> 1;
  return at;
}

/** Goes into the list or the object that starts at `at`. Returns whether it has a member. */
export function open(at: number): boolean {
  cursor.at = at + 1;
  if (bytes[skipSpace()] !== bytes[at] + TO_CLOSER) return ++cursor.depth <= DEEPEST || giveWay();
  cursor.at++;
  return false;
}

/** After a member: returns whether another follows. */
export function hasNext(opener: number): boolean {
  const at = skipSpace();
  cursor.at = at + 1;
  if (bytes[at] === COMMA) return true;
  cursor.depth--;
  return bytes[at] !== opener + TO_CLOSER && giveWay();
}

/** Reads the key at `at`, and its colon. */
export function readKey(at: number): string {
  const key = bytes[at] === QUOTE ? readString(at) : giveWay();
  skipColon();
  return key;
}

function skipColon(): void {
  if (bytes[skipSpace()] !== COLON) giveWay();
  cursor.at++;
}

export function readValue(at: number): unknown {
  const code = bytes[at];
  if (code === QUOTE) return readString(at);
  if (code <= 0x39) return readNumber(at);
  return code === OPEN_OBJECT || code === OPEN_LIST ? readContainer(at) : readLiteral(at);
}

function readLiteral(at: number): boolean | null {
  const word = words.getInt32(at);
  cursor.at = at + 4;
  if (word === 0x6e756c6c) return null;
  if (word === 0x74727565) return true;
  return (word !== 0x66616c73 || bytes[cursor.at++] !== 0x65) && giveWay();
}

function readContainer(at: number): unknown {
  skipValue(at);
  cursor.slowBytes += cursor.at - at;
  return JSON.parse((decoder ??= strictDecoder('utf-8')).decode(bytes.subarray(at, cursor.at)));
}

/** Checks the value at `at`, and moves past it. */
export function skipValue(at: number): void {
  const code = bytes[at];
  if (code === QUOTE) skipString(at);
  else if (code !== OPEN_OBJECT && code !== OPEN_LIST) readValue(at);
  else if (open(at)) {
    do {
      if (code === OPEN_OBJECT) {
        if (bytes[skipSpace()] !== QUOTE) giveWay();
        skipString(cursor.at);
        skipColon();
      }
      skipValue(skipSpace());
    } while (hasNext(code));
  }
}
