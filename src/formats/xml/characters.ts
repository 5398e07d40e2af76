// What XML 1.0 allows in names and in text.
import { NAME_RE as FOURTH_EDITION_NAME } from 'xmlchars/xml/1.0/ed4';

const NAME_START =
  'A-Z_a-z\\xC0-\\xD6\\xD8-\\xF6\\xF8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u200C-\\u200D\\u2070-\\u218F' +
  '\\u2C00-\\u2FEF\\u3001-\\uD7FF\\uF900-\\uFDCF\\uFDF0-\\uFFFD\\u{10000}-\\u{EFFFF}';
const NAME = /* @__PURE__ */ new RegExp(
  `^[${NAME_START}][\\u0300-\\u036F${NAME_START}.0-9\\xB7\\u203F\\u2040-]*$`,
  'u',
);
// The characters that XML can hold, in code units: one range that has nearly all text, and the rest.
const COMMON = '[\\x20-\\uD7FF]';
const RARE = '[\\t\\n\\r\\uE000-\\uFFFD]|[\\uD800-\\uDBFF][\\uDC00-\\uDFFF]';
/**
 * Matches a run of them. Eight at a step are twice as fast as one, but only if they are spelt out. Each rare one takes
 * room on the matcher's stack, so a run ends after a hundred.
 */
const ALLOWED = /* @__PURE__ */ new RegExp(
  `(?:(?:${/* @__PURE__ */ COMMON.repeat(8)})*${COMMON}*(?:${RARE})?){1,100}`,
  'y',
);
/** Nearly every name is such, and this test is the cheapest. */
const ASCII_NAME = /^[A-Z_a-z][\w.-]*$/;
const NOT_SPACE = /[^ \t\n\r]/;

/** Whether text is a name without a prefix. */
export function isName(text: string): boolean {
  return ASCII_NAME.test(text) || NAME.test(text);
}

/** Whether every parser takes a name. Expat, Xerces and .NET keep to the fourth edition, which has no `€` or emoji. */
export function isPortableName(text: string): boolean {
  return ASCII_NAME.test(text) || (NAME.test(text) && FOURTH_EDITION_NAME.test(text));
}

/** The parts of a name that stands in text, as in `xsi:type="f:Goat"`. */
export function splitName(text: string): [prefix: string, local: string] {
  const name = unpadded(text);
  const colon = name.indexOf(':');
  return [name.slice(0, Math.max(colon, 0)), name.slice(colon + 1)];
}

/** The first character that XML cannot hold even as a reference, spelt as `U+0001`. */
export function forbiddenCharacterIn(text: string): string | undefined {
  for (let index = 0; index < text.length; index = ALLOWED.lastIndex) {
    ALLOWED.lastIndex = index;
    ALLOWED.test(text);
    if (ALLOWED.lastIndex === index) return `U+${text.charCodeAt(index).toString(16).toUpperCase().padStart(4, '0')}`;
  }
  return undefined;
}

export function isBlank(text: string | undefined): boolean {
  return text === undefined || !NOT_SPACE.test(text);
}

export function withoutSpace(text: string): string {
  return text.replace(/[ \t\n\r]+/g, '');
}

/** XML Schema's `collapse`: one space for each run of white space, and none at the ends. */
export function collapsed(text: string): string {
  return unpadded(text).replace(/[ \t\n\r]{2,}|[\t\n\r]/g, ' ');
}

/** Takes off XML's four kinds of white space, and no others. */
export function unpadded(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && isSpace(text.charCodeAt(start))) start++;
  while (start < end && isSpace(text.charCodeAt(end - 1))) end--;
  return text.slice(start, end);
}

function isSpace(unit: number): boolean {
  return unit === 0x20 || unit === 0x09 || unit === 0x0a || unit === 0x0d;
}
