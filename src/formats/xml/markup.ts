// An element's inner XML as a string. In both directions it is parsed and printed again, never pasted.
import { DeserializationError } from '../../errors/errors';
import { COST } from './allowance';
import { isBlank } from './characters';
import { Element, type XmlNode } from './element';
import { ESCAPED_IN_ATTRIBUTE, ESCAPED_IN_TEXT, quoted } from './escape';
import type { InputElement } from './input';
import { parseXml } from './parse';
import { printInnerXml } from './print';
import { checkDepth, fail, type WritePosition } from './write-position';

export function readMarkup(input: InputElement): string {
  const { allowance } = input.tape;
  const holder = new Element(input.uri, input.local);
  let spent = 0;
  function spendOn({ uri }: XmlNode): void {
    // A namespace that is declared further out may have to be declared on each element that uses it.
    allowance.spend(COST.markupNode + uri.length);
    spent += COST.markupNode + uri.length;
  }
  copyContent(input, holder, 0, (content) => {
    if (typeof content === 'string') {
      spent += allowance.spendOnPieces(content, ESCAPED_IN_TEXT);
      return;
    }
    spendOn(content);
    for (const attribute of content.attributes) {
      spendOn(attribute);
      spent += allowance.spendOnPieces(attribute.value, ESCAPED_IN_ATTRIBUTE);
    }
  });
  const markup = printInnerXml(holder);
  allowance.refund(spent);
  // To match a string is to make it one piece, and so to free the many that it was joined from.
  allowance.spend(COST.scalar + (isBlank(markup) ? 0 : markup.length));
  return markup;
}

/** Names without a prefix are in the namespace of the element that holds them. */
export function writeMarkup(holder: Element, markup: string, position: WritePosition): void {
  const start = `<m xmlns=${quoted(holder.uri)}>`;
  let input;
  try {
    input = parseXml(`${start}${markup}</m>`, position.run.limits);
  } catch (thrown) {
    if (!(thrown instanceof DeserializationError)) throw thrown;
    const reason = thrown.issues[0].message.replace(/ \(line \d+, column \d+\)$/, '');
    fail(position, thrown.issues[0].code === 'limit' ? reason : `this markup is not well formed: ${reason}`);
  }
  // Text, even if it is empty, keeps indentation out.
  if (markup !== '') holder.append('');
  copyContent(input, holder, position.depth, (_, depth) => checkDepth(depth, position));
}

function copyContent(
  from: InputElement,
  to: Element,
  depth: number,
  visit: (content: InputElement | string, depth: number) => void,
): void {
  for (const each of from.content(true)) {
    if (typeof each === 'string') {
      visit(each, depth);
      to.append(each);
      continue;
    }
    visit(each, depth + 1);
    const { name, attributes, declarations } = each;
    const copy = new Element(name.uri, name.local, name.prefix);
    if (declarations.length > 0) copy.namespaces = new Map(declarations);
    for (const attribute of attributes) copy.addAttribute({ ...attribute.name, value: attribute.value });
    to.append(copy);
    copyContent(each, copy, depth + 1, visit);
  }
}
