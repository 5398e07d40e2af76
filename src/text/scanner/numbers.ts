// Reads the numbers of the document, by arithmetic wherever that gives the nearest double.
import { bytes, cursor, giveWay, SLOW_STEP } from './document';
import { asciiOf } from './strings';

const PLUS = 0x2b;
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;

/** A whole number of so many digits is exact as a double. */
const EXACT_DIGITS = 15;
/** Powers of ten are exact up to this one. */
const MOST_DIGITS = 22;
const POWERS_OF_TEN = /* @__PURE__ */ Array.from({ length: MOST_DIGITS + 1 }, (_, power) => Number(`1e${power}`));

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
  if (at - first > MOST_DIGITS || isExponent(bytes[at])) return readAsText(start, at);
  cursor.at = at;
  let size: number | undefined = digits;
  if (at - first > EXACT_DIGITS) size = sizeOfLong(first, point, at);
  else if (at > point) size = digits / POWERS_OF_TEN[at - point - 1];
  if (size === undefined) return readAsText(start, at);
  return first === start ? size : -size;
}

/** Reads digits that no double holds exactly, as in 0.30000000000000004. Undefined if arithmetic leaves a doubt. */
function sizeOfLong(first: number, point: number, end: number): number | undefined {
  let high = 0;
  let low = 0;
  let count = 0;
  for (let at = first; at < end; at++) {
    if (at === point) continue;
    if (count++ < EXACT_DIGITS) high = high * 10 + (bytes[at] ^ ZERO);
    else low = low * 10 + (bytes[at] ^ ZERO);
  }
  // The digits are `whole + rest`, exactly. They are divided, and what the division has lost is added back.
  const shift = POWERS_OF_TEN[Math.max(count - EXACT_DIGITS, 0)];
  const divisor = POWERS_OF_TEN[Math.max(end - point - 1, 0)];
  const whole = high * shift;
  const rest = errorOfProduct(high, shift) + low;
  const quotient = whole / divisor;
  const lost = (whole - quotient * divisor - errorOfProduct(quotient, divisor) + rest) / divisor;
  const size = quotient + lost;
  const roundedOff = lost - (size - quotient);
  // `lost` is itself rounded, which matters only halfway between two doubles.
  return size + roundedOff * 1.0001 === size && Math.abs(lost) < size * 2 ** -40 ? size : undefined;
}

/** What rounding takes from `a * b`, exactly. Each factor is split into halves whose products are exact (Dekker, 1971). */
function errorOfProduct(a: number, b: number): number {
  const aHigh = upperHalfOf(a);
  const bHigh = upperHalfOf(b);
  return aHigh * bHigh - a * b + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}

function upperHalfOf(number: number): number {
  const spread = number * (2 ** 27 + 1);
  return spread - (spread - number);
}

/** @param from Where its exponent starts, if it has one. */
function readAsText(start: number, from: number): number {
  let at = from;
  if (isExponent(bytes[at])) {
    at += bytes[at + 1] === MINUS || bytes[at + 1] === PLUS ? 2 : 1;
    while ((bytes[at] ^ ZERO) < 10) at++;
  }
  cursor.at = at;
  cursor.slowBytes += SLOW_STEP;
  const number = Number(asciiOf(start, at));
  return Number.isNaN(number) ? giveWay() : number;
}
