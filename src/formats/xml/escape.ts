// Spells text so that a parser reads back the same characters.

/** A parser would turn a bare carriage return into a line feed, and in an attribute all three into spaces. */
const ESCAPES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\t': '&#9;',
  '\n': '&#10;',
  '\r': '&#13;',
};

const IN_TEXT = ['&', '<', '>', '\r'];
const IN_ATTRIBUTE = ['&', '<', '>', '\r', '"', '\t', '\n'];

const patternOf = (characters: readonly string[]): RegExp => new RegExp(`[${characters.join('')}]`, 'g');

export const ESCAPED_IN_TEXT = /* @__PURE__ */ patternOf(IN_TEXT);
export const ESCAPED_IN_ATTRIBUTE = /* @__PURE__ */ patternOf(IN_ATTRIBUTE);

/** From this length on, a native search for each character is faster than one pattern for all. */
const LONG = 80;

/** The loop is faster than `replace` with a function, whether the text has such characters or not. */
function escaped(text: string, characters: readonly string[], pattern: RegExp): string {
  if (text.length >= LONG && !includesAny(text, characters)) return text;
  let result = '';
  let copied = 0;
  pattern.lastIndex = 0;
  while (pattern.test(text)) {
    const index = pattern.lastIndex - 1;
    result += text.slice(copied, index) + ESCAPES[text[index]];
    copied = index + 1;
  }
  return copied === 0 ? text : result + text.slice(copied);
}

function includesAny(text: string, characters: readonly string[]): boolean {
  return characters.some((character) => text.includes(character));
}

export const escapedText = (text: string): string => escaped(text, IN_TEXT, ESCAPED_IN_TEXT);
export const quoted = (value: string): string => `"${escaped(value, IN_ATTRIBUTE, ESCAPED_IN_ATTRIBUTE)}"`;

export function cdataSections(text: string): string {
  if (text.includes(']]>')) text = text.replaceAll(']]>', ']]]]><![CDATA[>');
  if (text.includes('\r')) text = text.replaceAll('\r', ']]>&#13;<![CDATA[');
  return `<![CDATA[${text}]]>`;
}
