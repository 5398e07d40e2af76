// Decodes bytes whose encoding is named, by the `charset` of a body or by the declaration of an XML document.
// The order is that of RFC 7303: a byte-order mark, then `charset`, then the declaration.
import { documentError } from '../errors/errors';
import { decodeBytes, refuseCompressed } from './decode';
import { strictDecoder } from './utf8';

const UTF_8 = /^utf-?8$/;
const WIDE = /^(?:utf-?(?:16|32)|ucs|unicode|csunicode|iso-10646)/;
const LATIN_1 = /^(?:(?:iso[-_]?)?8859[-_]?1(?::1987)?|iso-ir-100|(?:csiso)?latin-?1|l1|(?:cp|ibm)819)$/;
const WINDOWS = /^(?:windows-|x-cp|cp)1252$/;
const ASCII = /^(?:(?:us-)?ascii|ansi_x3\.4-1968)$/;
/** Many of their characters are two bytes that are also one character of UTF-8. */
const DOUBLE_BYTE = /^(?:gb|big5|euc|shift)/;

/** What Windows-1252 has from 0x80 to 0x9F. A space stands for a byte that it does not use. */
const WINDOWS_1252 = '€ ‚ƒ„…†‡ˆ‰Š‹Œ Ž  ‘’“”•–—˜™š›œ žŸ';
const BYTES_AT_ONCE = 8192;

export function hasByteOrderMark([first, second, third]: Uint8Array): boolean {
  if (first === 0xef) return second === 0xbb && third === 0xbf;
  return (first === 0xff && second === 0xfe) || (first === 0xfe && second === 0xff);
}

/** Here and below, a label is in lower case. */
export function isUtf8Label(label: string): boolean {
  return UTF_8.test(label);
}

export function isLatin1Label(label: string): boolean {
  return LATIN_1.test(label);
}

export function isSupported(label: string): boolean {
  return isWestern(label) || WIDE.test(label) || attempt(() => strictDecoder(label)) !== undefined;
}

/** Which UTF-16 the bytes are, if any. JSON and XML start with an ASCII character, half of which is zero. */
export function utf16Of(bytes: Uint8Array, label = ''): 'utf-16le' | 'utf-16be' | undefined {
  const [first, second] = bytes;
  if (hasByteOrderMark(bytes)) return first === 0xef ? undefined : first === 0xff ? 'utf-16le' : 'utf-16be';
  if (!WIDE.test(label) || (first === 0) === (second === 0) || (bytes[2] === 0 && bytes[3] === 0)) return undefined;
  return first === 0 ? 'utf-16be' : 'utf-16le';
}

/** Decodes as the label says, unless the bytes have a byte-order mark or are plainly UTF-8. */
export function decodeLabelled(bytes: Uint8Array, label: string): string {
  if (hasByteOrderMark(bytes) || isUtf8Label(label)) return decodeBytes(bytes);
  refuseCompressed(singleBytes(bytes.subarray(0, 4)));
  const encoding = WIDE.test(label) ? utf16Of(bytes, label) : label;
  if (encoding === undefined) return decodeBytes(bytes);
  if (!isSupported(encoding)) {
    throw documentError('encoding', 'the document declares an encoding that is not supported; use UTF-8');
  }
  const text = WIDE.test(encoding) ? decodeAs(encoding, bytes) : decodeLegacy(encoding, bytes);
  if (text === undefined) throw documentError('encoding', `the document is not valid ${label.toUpperCase()}`);
  return text;
}

/** Editors and clients change the bytes to UTF-8 and leave the label. Legacy text is hardly ever valid UTF-8. */
function decodeLegacy(label: string, bytes: Uint8Array): string | undefined {
  const utf8 = decodeAs('utf-8', bytes);
  const isAscii = utf8?.length === bytes.length;
  if (isWestern(label)) return utf8 ?? decodeWestern(label, bytes);
  if (utf8 === undefined || isAscii) return decodeAs(label, bytes);
  const isDoubtful = DOUBLE_BYTE.test(strictDecoder(label).encoding) && !/[\u0800-\uffff]/.test(utf8);
  return (isDoubtful ? decodeAs(label, bytes) : undefined) ?? utf8;
}

function decodeAs(label: string, bytes: Uint8Array): string | undefined {
  return attempt(() => strictDecoder(label).decode(bytes));
}

function isWestern(label: string): boolean {
  return LATIN_1.test(label) || WINDOWS.test(label) || ASCII.test(label);
}

/** Runtimes disagree on the bytes from 0x80 to 0x9F, so their `TextDecoder` is not asked. */
function decodeWestern(label: string, bytes: Uint8Array): string | undefined {
  if (ASCII.test(label)) return undefined;
  const parts = [];
  for (let start = 0; start < bytes.length; start += BYTES_AT_ONCE) {
    const part = singleBytes(bytes.subarray(start, start + BYTES_AT_ONCE));
    parts.push(part.replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252[byte.charCodeAt(0) - 0x80].trim() || byte));
  }
  const text = parts.join('');
  return WINDOWS.test(label) && /[\x80-\x9f]/.test(text) ? undefined : text;
}

/** One character for each of a few thousand bytes at most. */
export function singleBytes(bytes: Uint8Array): string {
  return Reflect.apply(String.fromCharCode, undefined, bytes);
}

function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
