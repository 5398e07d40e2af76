// Applies the `charset` of a request to its body.
import { decodeLabelled, hasByteOrderMark, isSupported, isUtf8Label, singleBytes } from '../../../text/charset';
import { decodeBytes } from '../../../text/decode';
import { asBodyProblem, invalid, undecodable } from './problem';

export const URL_ENCODED = 'application/x-www-form-urlencoded';

/** Bytes are left to the format where `charset` has nothing to say: it knows marks and declarations. */
export function decodeBody(document: string | Uint8Array, charset: string | undefined): string | Uint8Array {
  if (typeof document === 'string' || !charset || hasByteOrderMark(document)) return document;
  if (!isSupported(charset)) throw undecodable('charset');
  try {
    return decodeLabelled(document, charset);
  } catch (thrown) {
    // Many clients label every body UTF-8. One that cannot be so may still declare what it is.
    if (isUtf8Label(charset)) return document;
    throw asBodyProblem(thrown);
  }
}

/** Whether bytes are no text. Brotli has no signature, but no JSON or XML holds these control characters. */
export function isBinary(bytes: Uint8Array): boolean {
  const isUtf16 = hasByteOrderMark(bytes) || (bytes[0] === 0) !== (bytes[1] === 0);
  return (
    !isUtf16 && bytes.subarray(0, 256).some((byte) => byte < 0x09 || (byte > 0x0d && byte < 0x1b) || byte === 0x1f)
  );
}

/** Parsers of forms assume UTF-8, and leave other escapes as they are. Throws if that has garbled this form. */
export function checkFormBytes(sent: Uint8Array, charset: string | undefined): void {
  const bytes = unescaped(sent);
  let text: string | undefined;
  try {
    text = decodeBytes(bytes);
  } catch (thrown) {
    if (isBinary(sent)) throw asBodyProblem(thrown);
  }
  if (charset && !isUtf8Label(charset)) {
    if (text === undefined || decodeBody(bytes, charset) !== text) throw undecodable('charset');
  } else if (text === undefined) {
    throw invalid('body', [{ path: [], code: 'encoding', message: 'the form is not valid UTF-8; send it in UTF-8' }]);
  }
}

function unescaped(sent: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(sent.length);
  let length = 0;
  for (let at = 0; at < sent.length; at++) {
    const digits = sent[at] === 0x25 ? singleBytes(sent.subarray(at + 1, at + 3)) : '';
    // An escaped ASCII character is the same in every charset.
    const isEscape = digits !== '' && /^[89a-f][\da-f]$/i.test(digits);
    bytes[length++] = isEscape ? parseInt(digits, 16) : sent[at];
    if (isEscape) at += 2;
  }
  return bytes.subarray(0, length);
}
