// What the straight-line code calls: dates by arithmetic, and a UTF-8 writer.

export function fail(): never {
  throw new TypeError('A value is not of its declared type.');
}

const isoDate = /^\d{4}-\d\d-\d\dT(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d{3})?Z$/;
const monthLengths = [0, 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
const pairAt = (text: string, index: number) => (text.charCodeAt(index) - 48) * 10 + text.charCodeAt(index + 1) - 48;

export function readDate(text: unknown): Date {
  if (typeof text !== 'string' || !isoDate.test(text)) fail();
  const year = pairAt(text, 0) * 100 + pairAt(text, 2);
  const month = pairAt(text, 5);
  const day = pairAt(text, 8);
  const leapDay = month === 2 && year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 1 : 0;
  if (!(year >= 100 && day >= 1 && day <= monthLengths[month] + leapDay)) fail();
  const ms = text.length === 24 ? pairAt(text, 20) * 10 + text.charCodeAt(22) - 48 : 0;
  return new Date(Date.UTC(year, month - 1, day, pairAt(text, 11), pairAt(text, 14), pairAt(text, 17), ms));
}

const digit = (value: number, place: number) => 48 + (((value / place) | 0) % 10);

export function writeDate(date: unknown): string {
  if (!(date instanceof Date)) fail();
  const time = date.getTime();
  if (!(time >= 0 && time < 253_402_300_800_000)) return date.toISOString();

  // Years are counted from March, which puts the leap day last, in eras of 400.
  const days = Math.floor(time / 86_400_000);
  const era = ((days + 719_468) / 146_097) | 0;
  const dayOfEra = (days + 719_468 - era * 146_097) | 0;
  const leapDays = ((dayOfEra / 1460) | 0) - ((dayOfEra / 36_524) | 0) + ((dayOfEra / 146_096) | 0);
  const yearOfEra = ((dayOfEra - leapDays) / 365) | 0;
  const dayOfYear = dayOfEra - (365 * yearOfEra + (yearOfEra >> 2) - ((yearOfEra / 100) | 0));
  const sinceMarch = ((5 * dayOfYear + 2) / 153) | 0;
  const day = dayOfYear - (((153 * sinceMarch + 2) / 5) | 0) + 1;
  const month = ((sinceMarch + 2) % 12) + 1;
  const year = era * 400 + yearOfEra + (month <= 2 ? 1 : 0);
  const ms = (time - days * 86_400_000) | 0;
  const hour = (ms / 3_600_000) | 0;
  const minute = ((ms / 60_000) | 0) % 60;
  const second = ((ms / 1000) | 0) % 60;

  // prettier-ignore
  return String.fromCharCode(
    digit(year, 1000), digit(year, 100), digit(year, 10), digit(year, 1), 45,
    digit(month, 10), digit(month, 1), 45, digit(day, 10), digit(day, 1), 84,
    digit(hour, 10), digit(hour, 1), 58, digit(minute, 10), digit(minute, 1), 58,
    digit(second, 10), digit(second, 1), 46, digit(ms, 100), digit(ms, 10), digit(ms, 1), 90,
  );
}

// One buffer that fits every workload, so no write has to ask for room.
const bytes = Buffer.allocUnsafeSlow(16 * 1024 * 1024);
const words = new DataView(bytes.buffer);
const cursor = { at: 0 };
const needsEscape = /["\\]|[^ -\ud7ff\ue000-\uffff]/;

export function start(): void {
  cursor.at = 0;
}

export function finish(): Uint8Array {
  const result = Buffer.allocUnsafe(cursor.at);
  bytes.copy(result, 0, 0, cursor.at);
  return result;
}

export function putByte(byte: number): void {
  bytes[cursor.at++] = byte;
}

export function close(bracket: number): void {
  if (bytes[cursor.at - 1] === 44) cursor.at--;
  bytes[cursor.at++] = bracket;
}

export function putWords(low: number, high: number, length: number): void {
  words.setInt32(cursor.at, low, true);
  words.setInt32(cursor.at + 4, high, true);
  cursor.at += length;
}

function putAscii(text: string): void {
  const { at } = cursor;
  for (let index = 0; index < text.length; index++) bytes[at + index] = text.charCodeAt(index);
  cursor.at = at + text.length;
}

function putDigits(value: number): void {
  let end = cursor.at + 1;
  for (let power = 10; power <= value; power *= 10) end++;
  for (let at = end - 1, rest = value; at >= cursor.at; at--, rest = (rest / 10) | 0) bytes[at] = 48 + (rest % 10);
  cursor.at = end;
}

export function putNumber(value: number): void {
  if ((value | 0) === value && value >= 0) return putDigits(value | 0);

  // Up to fifteen digits that give the number back are its shortest spelling.
  const size = Math.abs(value);
  const millionths = Math.round(size * 1e6);
  if (size >= 1e9 || millionths / 1e6 !== size) return putAscii(`${value}`);
  if (value < 0) putByte(45);
  putDigits(size | 0);
  const fraction = (millionths - (size | 0) * 1e6) | 0;
  if (fraction === 0) return;

  // A leading 1 keeps the fraction's zeros, and then becomes the point.
  const point = cursor.at;
  putDigits(1_000_000 + fraction);
  bytes[point] = 46;
  while (bytes[cursor.at - 1] === 48) cursor.at--;
}

export function putDate(date: unknown): void {
  putByte(34);
  putAscii(writeDate(date));
  putByte(34);
}

function putEncoded(text: string): void {
  if (needsEscape.test(text)) {
    cursor.at += bytes.write(JSON.stringify(text), cursor.at);
    return;
  }
  putByte(34);
  cursor.at += bytes.write(text, cursor.at);
  putByte(34);
}

export function putString(text: string): void {
  if (text.length > 96) return putEncoded(text);
  let { at } = cursor;
  bytes[at++] = 34;
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    if (unit < 32 || unit > 126 || unit === 34 || unit === 92) return putEncoded(text);
    bytes[at++] = unit;
  }
  bytes[at++] = 34;
  cursor.at = at;
}
