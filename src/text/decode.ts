// Turns a document, given as text or bytes, into text.
import { documentError } from '../errors/errors';
import { pastLimit, type Limits } from '../errors/limits';
import { strictDecoder, type Utf8Decoder } from './utf8';

const BYTE_ORDER_MARK = 0xfeff;
let utf8: Utf8Decoder | undefined;

/** Decodes a document within the size limit. Bytes are UTF-8, or UTF-16 with a byte-order mark. */
export function decodeDocument(input: string | Uint8Array, limits: Limits): string {
  checkSize(input, limits);
  if (typeof input !== 'string') return decodeBytes(input);
  return input.charCodeAt(0) === BYTE_ORDER_MARK ? input.slice(1) : input;
}

/** Throws if a document has more bytes than the limit allows. Text counts as its UTF-8. */
export function checkSize(input: string | Uint8Array, limits: Limits): void {
  // A UTF-16 unit takes at most three bytes, so most text needs no counting.
  if (input.length * 3 <= limits.size) return;
  if (input.length > limits.size || (typeof input === 'string' && utf8Length(input) > limits.size)) {
    throw documentError('limit', `the document has ${pastLimit('size', limits)}`);
  }
}

function utf8Length(text: string): number {
  let length = text.length;
  for (let index = text.search(/[^\0-\x7f]/); index >= 0 && index < text.length; index++) {
    const unit = text.charCodeAt(index);
    if (unit >= 0x80) length += unit < 0x800 || (unit >= 0xd800 && unit <= 0xdfff) ? 1 : 2;
  }
  return length;
}

/** How compressed files start. U+FFFD is what another's decoder has made of a byte. */
const COMPRESSED =
  // eslint-disable-next-line no-control-regex -- signatures are bytes
  /^(?:(\x1f[\x8b\ufffd])|(PK[\x03\x05\x07])|(\([\xb5\ufffd]\/)|(BZh\d)|([\xfd\ufffd]7zX)|(x[\x01^\x9c\xda\ufffd]))/;

/** @param start The first four bytes of a document, or more, as characters. */
export function refuseCompressed(start: string): void {
  const found = COMPRESSED.exec(start);
  if (found === null) return;
  const kind = ['gzip', 'zip', 'zstd', 'bzip2', 'xz', 'zlib'][found.indexOf(found[0], 1) - 1];
  throw documentError('encoding', `the document is compressed with ${kind}; decompress it first`);
}

/** The encoding that the first four bytes of a document declare. Throws if they show one that is not supported. */
export function encodingOf(bytes: Uint8Array): 'utf-8' | 'utf-16le' | 'utf-16be' {
  refuseCompressed(String.fromCharCode(bytes[0], bytes[1], bytes[2], bytes[3]));
  const littleEndian = bytes[0] === 0xff && bytes[1] === 0xfe;
  if (bytes[0] === 0 || bytes[1] === 0 || (littleEndian && bytes[2] === 0 && bytes[3] === 0)) {
    throw documentError('encoding', 'the document seems to be UTF-32, or UTF-16 without a byte-order mark; use UTF-8');
  }
  if (littleEndian) return 'utf-16le';
  return bytes[0] === 0xfe && bytes[1] === 0xff ? 'utf-16be' : 'utf-8';
}

export function decodeBytes(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  const decoder = encoding === 'utf-8' ? (utf8 ??= strictDecoder(encoding)) : strictDecoder(encoding);
  try {
    return decoder.decode(bytes);
  } catch {
    const advice = encoding === 'utf-8' ? '; if it uses a legacy code page, convert it to UTF-8' : '';
    throw documentError('encoding', `the document is not valid ${encoding.toUpperCase()}${advice}`);
  }
}
