// A tree of elements to XML text. Names and characters have been checked.
import { type Element, isElement } from './element';
import { cdataSections, escapedText, quoted } from './escape';
import { Prefixes } from './prefixes';

const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>';
const JOINED_LENGTH = 8192;

export function printXml(root: Element, indent: string): string {
  const margin = indent && '\n';
  return DECLARATION + margin + printElement(root, new Prefixes(''), indent, margin);
}

/** What is between an element's tags. It declares every namespace that it uses, but for the element's own. */
export function printInnerXml(element: Element): string {
  return printContent(element, new Prefixes(element.uri), '', '');
}

function printElement(element: Element, prefixes: Prefixes, indent: string, margin: string): string {
  const { latest } = prefixes;
  const name = prefixes.enter(element);
  let pairs = '';
  for (const each of element.attributes) {
    pairs += ` ${each.uri === '' ? each.local : prefixes.qualify(each)}=${quoted(each.value)}`;
  }
  const start = `<${name}${prefixes.declarations}${pairs}`;
  const isEmpty = element.text === undefined && !element.hasChildren;
  const printed = isEmpty ? `${start}/>` : `${start}>` + printContent(element, prefixes, indent, margin) + `</${name}>`;
  prefixes.restore(latest);
  return printed;
}

function printText(text: string, isCdata: boolean): string {
  return isCdata ? cdataSections(text) : escapedText(text);
}

function printContent(element: Element, prefixes: Prefixes, indent: string, margin: string): string {
  const { text } = element;
  if (text !== undefined)
    return element.hasChildren ? printMixed(element, text, prefixes) : printText(text, element.isCdata);
  const inner = margin + indent;
  let content = '';
  for (const each of element.content) {
    content += isElement(each)
      ? inner + printElement(each, prefixes, indent, inner)
      : printSequence(each, prefixes, indent, inner);
  }
  return content + margin;
}

/** Text made with `+` holds on to all its pieces. `join` copies them, so that a long sequence keeps few alive. */
function printSequence(elements: Iterable<Element>, prefixes: Prefixes, indent: string, margin: string): string {
  let content = '';
  let recent = '';
  for (const element of elements) {
    const printed = margin + printElement(element, prefixes, indent, margin);
    if (recent.length < JOINED_LENGTH) recent += printed;
    else {
      content += [recent, printed].join('');
      recent = '';
    }
  }
  return content + recent;
}

/** Indentation beside text would become part of it, so there is none. */
function printMixed({ children, isCdata }: Element, text: string, prefixes: Prefixes): string {
  let content = '';
  let printed = 0;
  for (const child of children) {
    const offset = child.offset ?? text.length;
    if (offset > printed || (text === '' && content === '')) content += printText(text.slice(printed, offset), isCdata);
    content += printElement(child, prefixes, '', '');
    printed = offset;
  }
  return printed < text.length || content === '' ? content + printText(text.slice(printed), isCdata) : content;
}
