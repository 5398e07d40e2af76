// Turns an XML document into text, in the encoding that it declares.
import { documentError } from '../../errors/errors';
import type { Limits } from '../../errors/limits';
import { checkSize, decodeDocument } from '../../text/decode';
import { strictDecoder, type Utf8Decoder } from '../../text/utf8';

const DECLARED = /^<\?xml\s[^>]*?\bencoding\s*=\s*["']([A-Za-z][\w.-]*)["']/;
const DECLARATION_BYTES = 1024;
const BYTES_AT_ONCE = 8192;

/** What Windows-1252 has from 0x80 to 0x9F. A space stands for a byte that it does not use. */
const WINDOWS_1252 = '€ ‚ƒ„…†‡ˆ‰Š‹Œ Ž  ‘’“”•–—˜™š›œ žŸ';

/** A byte-order mark outranks the declaration, and text has been decoded already. */
export function decodeXml(input: string | Uint8Array, limits: Limits): string {
  const label = typeof input === 'string' ? undefined : declaredEncoding(input);
  if (label === undefined || /^utf-?8$/.test(label)) return decodeDocument(input, limits);
  checkSize(input, limits);
  return decodeAs(label, input as Uint8Array);
}

function declaredEncoding(bytes: Uint8Array): string | undefined {
  const start = latin1(bytes.subarray(0, DECLARATION_BYTES));
  if (start.startsWith('<\0?\0')) return 'utf-16le';
  if (start.startsWith('\0<\0?')) return 'utf-16be';
  const label = DECLARED.exec(start)?.[1].toLowerCase();
  if (label !== undefined && /^(?:utf-?(?:16|32)|ucs|unicode|csunicode|iso-10646)/.test(label)) {
    throw documentError(
      'encoding',
      'the document declares UTF-16 or UTF-32, but is in neither; correct its declaration',
    );
  }
  return label;
}

function decodeAs(label: string, bytes: Uint8Array): string {
  const decoder = decoderFor(label);
  try {
    return decoder.encoding === 'windows-1252' ? decodeWestern(label, bytes) : decoder.decode(bytes);
  } catch {
    throw documentError('encoding', `the document is not valid ${label.toUpperCase()}`);
  }
}

function decoderFor(label: string): Utf8Decoder {
  try {
    return strictDecoder(label);
  } catch {
    throw documentError('encoding', 'the document declares an encoding that is not supported; use UTF-8');
  }
}

/**
 * `TextDecoder` takes ASCII, ISO-8859-1 and Windows-1252 for one encoding, and runtimes disagree on which. XML means
 * each by its own name.
 */
function decodeWestern(label: string, bytes: Uint8Array): string {
  const text = latin1(bytes);
  if (!/1252|ascii|ansi/.test(label)) return text;
  const isAscii = !label.includes('1252');
  return text.replace(isAscii ? /[\x80-\xff]/g : /[\x80-\x9f]/g, (byte) => {
    const character = isAscii ? ' ' : WINDOWS_1252[byte.charCodeAt(0) - 0x80];
    if (character === ' ') throw new RangeError('The encoding does not use this byte.');
    return character;
  });
}

function latin1(bytes: Uint8Array): string {
  let text = '';
  for (let start = 0; start < bytes.length; start += BYTES_AT_ONCE) {
    text += String.fromCharCode(...bytes.subarray(start, start + BYTES_AT_ONCE));
  }
  return text;
}
