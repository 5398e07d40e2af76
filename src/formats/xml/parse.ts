// XML text to a tree of elements. Nothing is fetched, and no entity is expanded but the five that XML predefines.
import { SaxesParser, type SaxesTagNS } from 'saxes';
import { documentError, syntaxError } from '../../errors/errors';
import { pastLimit, type Limits } from '../../errors/limits';
import { isTooDeep, newElement, XMLNS_NAMESPACE, type Element } from './element';

const LONE_SURROGATE = /[\uD800-\uDFFF]/u;

/** The parser's reasons that leave out the cause or the cure. */
const REASONS = new Map([
  ['undefined entity', 'only &amp; &lt; &gt; &quot; &apos; and character references are expanded, no other entity'],
  ['disallowed character in entity name', 'an "&" starts no reference; write it as &amp;'],
  ['unexpected close tag', 'this end tag does not match the open element'],
  ['unclosed tag', 'the document ends inside an element'],
]);

/** Throws a `syntax` issue unless the document is well formed, namespaces included. */
export function parseXml(text: string, limits: Limits): Element {
  const parser = new SaxesParser({ xmlns: true });
  const document = newElement('', '');
  const open = [document];

  function fail(reason: string): never {
    throw syntaxError(reason, parser.line, Math.max(parser.column, 1));
  }
  function addText(more: string): void {
    const element = open[open.length - 1];
    element.text = (element.text ?? '') + more;
  }

  parser.on('error', ({ message }) => fail(reasonOf(message)));
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('closetag', () => void open.pop());
  parser.on('opentag', (tag) => {
    if (isTooDeep(open.length, limits.depth)) throw documentError('limit', pastLimit('depth', limits));
    const element = elementOf(tag);
    open[open.length - 1].children.push(element);
    open.push(element);
  });

  // The parser would take whatever follows half of a surrogate pair for the other half, even a "<".
  const broken = text.search(LONE_SURROGATE);
  parser.write(broken < 0 ? text : `${text.slice(0, broken)}\0`).close();
  return document.children[0];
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
