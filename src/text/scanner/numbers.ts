// Reads the numbers of the document, by arithmetic wherever that gives the nearest double.
import { bytes, cursor, giveWay } from './document';
import { asciiOf } from './strings';

const PLUS = 0x2b;
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;

/** A whole number of so many digits is exact as a double, and so is the power of ten that divides it. */
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = /* @__PURE__ */ Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));

const isExponent = (code: number): boolean => (code | 0x20) === 0x65;

export function readNumber(start: number): number {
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
  if (at - first > EXACT_DIGITS || isExponent(bytes[at])) return readLongNumber(start, at);
  cursor.at = at;
  const size = at === point ? digits : digits / POWERS_OF_TEN[at - point - 1];
  return first === start ? size : -size;
}

/** @param from Where its exponent starts, if it has one. */
function readLongNumber(start: number, from: number): number {
  let at = from;
  if (isExponent(bytes[at])) {
    at += bytes[at + 1] === MINUS || bytes[at + 1] === PLUS ? 2 : 1;
    while ((bytes[at] ^ ZERO) < 10) at++;
  }
  cursor.at = at;
  const number = Number(asciiOf(start, at));
  return Number.isNaN(number) ? giveWay() : number;
}
