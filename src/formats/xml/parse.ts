// XML text to a tape of elements. Nothing is fetched, and no entity is expanded but the five that XML predefines.
import { SaxesParser, type SaxesTagNS } from 'saxes';
import { documentError, syntaxError } from '../../errors/errors';
import { type Limits, pastLimit } from '../../errors/limits';
import { Allowance, COST } from './allowance';
import { isBlank, splitName } from './characters';
import { isTooDeep, XMLNS_NAMESPACE, XSI_NAMESPACE } from './element';
import { InputElement } from './input';
import { CDATA, HAS_CHILDREN, HAS_TEXT, Tape, TEXT } from './tape';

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

const CHARACTERS_AT_ONCE = 2 ** 19;

/** Throws a `syntax` issue unless the document is well formed, namespaces included. */
export function parseXml(text: string, limits: Limits): InputElement {
  const parser = new SaxesParser({ xmlns: true });
  const allowance = new Allowance(limits);
  const tape = new Tape(allowance);
  const open: { readonly node: number; readonly attributes: number }[] = [];
  let attributes = 0;
  let afterLastTag = 0;

  function fail(reason: string): never {
    throw syntaxError(reason, parser.line, Math.max(parser.column, 1));
  }
  function addText(kind: typeof TEXT | typeof CDATA, more: string): void {
    if (open.length === 0) return;
    tape.addText(kind, more);
    if (!isBlank(more)) tape.mark(open[open.length - 1].node, HAS_TEXT);
  }

  parser.on('error', ({ message }) => {
    checkAmpersands(text.slice(0, parser.position), afterLastTag);
    fail(reasonOf(message));
  });
  parser.on('attribute', ({ name, prefix, value }) => {
    attributes++;
    allowance.spend(COST.openAttribute);
    if (value.length > LONGEST_URI && (prefix || name) === 'xmlns') {
      fail(`the URI of a namespace has more than ${LONGEST_URI} characters`);
    }
    flatten(value);
  });
  parser.on('text', (more) => addText(TEXT, more));
  parser.on('cdata', (more) => addText(CDATA, more));
  parser.on('opentag', (tag) => {
    if (isTooDeep(open.length + 1, limits.depth)) throw documentError('limit', pastLimit('depth', limits));
    if (open.length > 0) tape.mark(open[open.length - 1].node, HAS_CHILDREN);
    open.push({ node: tape.open(tag.name, tag.uri), attributes });
    if (attributes > 0) addAttributes(tape, tag, parser);
    attributes = 0;
    afterLastTag = parser.position;
  });
  parser.on('closetag', () => {
    const element = open.pop()!;
    tape.close(element.node);
    allowance.refund(element.attributes * COST.openAttribute);
  });

  // The parser would take whatever follows half of a surrogate pair for the other half, even a "<".
  const broken = text.search(LONE_SURROGATE);
  const source = broken < 0 ? text : `${text.slice(0, broken)}\0`;
  for (let start = 0; start < source.length; start += CHARACTERS_AT_ONCE) {
    parser.write(source.slice(start, start + CHARACTERS_AT_ONCE));
    flatten((parser as unknown as { text: string }).text);
  }
  parser.close();
  return new InputElement(tape, 0);
}

/**
 * The parser adds to the text at hand for each reference and carriage return, and V8 takes 32 bytes for each addition
 * until something looks at the text. Matching it does that.
 */
function flatten(text: string): void {
  isBlank(text);
}

/** The prefix in an `xsi:type` can only be resolved while parsing, so its declaration is repeated on the element. */
function addAttributes(tape: Tape, { attributes }: SaxesTagNS, parser: SaxesParser<{ xmlns: true }>): void {
  for (const spelling in attributes) {
    const { uri, local, value } = attributes[spelling];
    tape.addAttribute(spelling, uri, value);
    if (uri !== XSI_NAMESPACE || local !== 'type') continue;
    const [prefix] = splitName(value);
    const [declaration, bound] = [prefix === '' ? 'xmlns' : `xmlns:${prefix}`, parser.resolve(prefix)];
    if (bound !== undefined && prefix !== 'xmlns' && !(declaration in attributes)) {
      tape.addAttribute(declaration, XMLNS_NAMESPACE, bound);
    }
  }
}

/** The parser takes all from an "&" to the next ";" for a name, and so fails far from the fault, for another reason. */
function checkAmpersands(text: string, from: number): void {
  for (const { 0: found, index } of text.slice(from).matchAll(AMPERSANDS)) {
    if (found !== '&') continue;
    let [line, lineStart] = [1, 0];
    for (const end of text.slice(0, from + index).matchAll(/\r\n?|\n/g)) {
      line++;
      lineStart = end.index + end[0].length;
    }
    throw syntaxError(STRAY_AMPERSAND, line, from + index - lineStart + 1);
  }
}

/** The parser says `line:column: reason: part of the input.` An issue never quotes the input. */
function reasonOf(message: string): string {
  const reason = message.split(': ')[1].replace(/\.$/, '');
  return REASONS.get(reason) ?? reason;
}
