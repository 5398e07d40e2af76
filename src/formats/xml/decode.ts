// Turns an XML document into text, in the encoding that it declares.
import type { Limits } from '../../errors/limits';
import { decodeLabelled, singleBytes } from '../../text/charset';
import { checkSize, decodeDocument } from '../../text/decode';

const DECLARED = /^[ \t\r\n]*<\?xml\s[^>]*?\bencoding\s*=\s*["']([A-Za-z][\w.-]*)["']/;
const LATE_DECLARATION = /^([ \t\r\n]+)(<\?xml\s[^>]*>)/;
const DECLARATION_BYTES = 1024;

/** Text has been decoded already, whatever it declares. */
export function decodeXml(input: string | Uint8Array, limits: Limits): string {
  const label = typeof input === 'string' ? undefined : declaredEncoding(input);
  if (label !== undefined) checkSize(input, limits);
  const text = label === undefined ? decodeDocument(input, limits) : decodeLabelled(input as Uint8Array, label);
  // Templates leave blank lines before the declaration. Moved behind it, they still count in the line of an issue.
  return text.replace(LATE_DECLARATION, '$2$1');
}

function declaredEncoding(bytes: Uint8Array): string | undefined {
  const start = singleBytes(bytes.subarray(0, DECLARATION_BYTES));
  if (/^\0?(?:[ \t\r\n]\0)*<\0\?/.test(start)) return 'utf-16';
  return DECLARED.exec(start)?.[1].toLowerCase();
}
