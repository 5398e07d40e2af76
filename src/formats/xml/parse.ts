// XML text to a tree of elements. Nothing is fetched, and no entity is expanded but the five that XML predefines.
import { SaxesParser, type SaxesTagNS } from 'saxes';
import { documentError, syntaxError } from '../../errors/errors';
import { pastLimit, type Limits } from '../../errors/limits';
import { isTooDeep, newElement, XMLNS_NAMESPACE, type Element } from './element';

const LONE_SURROGATE = /[\uD800-\uDFFF]/u;

/** Every name in a namespace repeats its URI, so a long one would let a small document take much time and memory. */
const LONGEST_URI = 1000;

/** Finds an "&" that starts no reference, and passes over the places where it may stand alone. */
const AMPERSANDS = /<!\[CDATA\[.*?(?:]]>|$)|<!--.*?(?:-->|$)|<\?.*?(?:\?>|$)|<!DOCTYPE.*|&(?![^\s&<>=;"']+;)/gs;
const STRAY_AMPERSAND = 'an "&" starts no reference; write it as &amp;';

/** The parser's reasons that leave out the cause or the cure. */
const REASONS = new Map([
  ['undefined entity', 'only &amp; &lt; &gt; &quot; &apos; and character references are expanded, no other entity'],
  ['disallowed character in entity name', STRAY_AMPERSAND],
  ['unexpected close tag', 'this end tag does not match the open element'],
  ['unclosed tag', 'the document ends inside an element'],
]);

/** Throws a `syntax` issue unless the document is well formed, namespaces included. */
export function parseXml(text: string, limits: Limits): Element {
  const parser = new SaxesParser({ xmlns: true });
  const document = newElement('', '');
  const open = [document];
  let afterLastTag = 0;

  function fail(reason: string): never {
    throw syntaxError(reason, parser.line, Math.max(parser.column, 1));
  }
  function addText(more: string): void {
    const element = open[open.length - 1];
    element.text = (element.text ?? '') + more;
  }

  parser.on('error', ({ message }) => {
    checkAmpersands(text.slice(0, parser.position), afterLastTag);
    fail(reasonOf(message));
  });
  parser.on('attribute', ({ name, prefix, value }) => {
    if (value.length > LONGEST_URI && (prefix || name) === 'xmlns') {
      fail(`the URI of a namespace has more than ${LONGEST_URI} characters`);
    }
  });
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('closetag', () => void open.pop());
  parser.on('opentag', (tag) => {
    if (isTooDeep(open.length, limits.depth)) throw documentError('limit', pastLimit('depth', limits));
    const element = elementOf(tag);
    const parent = open[open.length - 1];
    element.offset = parent.text?.length ?? 0;
    parent.children.push(element);
    open.push(element);
    afterLastTag = parser.position;
  });

  // The parser would take whatever follows half of a surrogate pair for the other half, even a "<".
  const broken = text.search(LONE_SURROGATE);
  parser.write(broken < 0 ? text : `${text.slice(0, broken)}\0`).close();
  return document.children[0];
}

/** The parser takes all from an "&" to the next ";" for a name, and so fails far from the fault, for another reason. */
function checkAmpersands(text: string, from: number): void {
  for (const { 0: found, index } of text.slice(from).matchAll(AMPERSANDS)) {
    if (found !== '&') continue;
    const lines = text.slice(0, from + index).split(/\r\n?|\n/);
    throw syntaxError(STRAY_AMPERSAND, lines.length, lines[lines.length - 1].length + 1);
  }
}

function elementOf({ uri, local, attributes }: SaxesTagNS): Element {
  const data = Object.values(attributes).filter((attribute) => attribute.uri !== XMLNS_NAMESPACE);
  return newElement(uri, local, data);
}

/** The parser says `line:column: reason: part of the input.` An issue never quotes the input. */
function reasonOf(message: string): string {
  const reason = message.split(': ')[1].replace(/\.$/, '');
  return REASONS.get(reason) ?? reason;
}
