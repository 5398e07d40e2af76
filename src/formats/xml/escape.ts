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

export const ESCAPED_IN_TEXT = /[&<>\r]/g;
export const ESCAPED_IN_ATTRIBUTE = /[&<>"\t\n\r]/g;

/** This is faster than `replace` with a function, whether the text has such characters or not. */
function escaped(text: string, characters: RegExp): string {
  let result = '';
  let copied = 0;
  characters.lastIndex = 0;
  while (characters.test(text)) {
    const index = characters.lastIndex - 1;
    result += text.slice(copied, index) + ESCAPES[text[index]];
    copied = index + 1;
  }
  return copied === 0 ? text : result + text.slice(copied);
}

export const escapedText = (text: string): string => escaped(text, ESCAPED_IN_TEXT);
export const quoted = (value: string): string => `"${escaped(value, ESCAPED_IN_ATTRIBUTE)}"`;

export function cdataSections(text: string): string {
  if (text.includes(']]>')) text = text.replaceAll(']]>', ']]]]><![CDATA[>');
  if (text.includes('\r')) text = text.replaceAll('\r', ']]>&#13;<![CDATA[');
  return `<![CDATA[${text}]]>`;
}
