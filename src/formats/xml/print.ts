// A tree of elements to XML text. Names and characters have been checked.
import { type Element, isElement } from './element';
import { cdataSections, escapedText, quoted } from './escape';
import { Prefixes } from './prefixes';

const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>';

/** How much of a sequence's text is gathered before it is made one piece. */
const JOINED_LENGTH = 8192;
/** Names nearly always repeat. Those that are the keys of a large map may not. */
const TAGS_KEPT = 1000;

export function printXml(root: Element, indent: string): string {
  const margin = indent && '\n';
  return DECLARATION + margin + new Printer('', indent).element(root, margin);
}

/** What is between an element's tags. It declares every namespace that it uses, but for the element's own. */
export function printInnerXml(element: Element): string {
  return new Printer(element.uri, '').content(element, '');
}

/** Those of an element that has no attributes. */
interface Tags {
  readonly start: string;
  readonly end: string;
}

/** A `margin` is the line break and the indentation before an element. Where it is empty, there is none within either. */
class Printer {
  private readonly prefixes: Prefixes;
  private readonly tags = new Map<string, Tags>();

  constructor(
    defaultNamespace: string,
    private readonly indent: string,
  ) {
    this.prefixes = new Prefixes(defaultNamespace);
  }

  element(element: Element, margin: string): string {
    const { prefixes } = this;
    const { latest } = prefixes;
    const name = prefixes.enter(element);
    const attributes = this.attributes(element);
    let printed;
    if (element.text === undefined && !element.hasChildren) printed = `<${name}${attributes}/>`;
    else {
      const { start, end } = this.tagsOf(name);
      printed = (attributes === '' ? start : `<${name}${attributes}>`) + this.content(element, margin) + end;
    }
    prefixes.restore(latest);
    return printed;
  }

  content(element: Element, margin: string): string {
    const { text, isCdata } = element;
    if (text !== undefined) return element.hasChildren ? this.mixedContent(element, text) : printText(text, isCdata);
    const inner = margin && margin + this.indent;
    let content = '';
    for (const each of element.content) {
      content += isElement(each) ? inner + this.element(each, inner) : this.sequence(each, inner);
    }
    return content + margin;
  }

  /** With the declarations that the element needs, which are known only once all its names are spelt. */
  private attributes({ attributes }: Element): string {
    const { prefixes } = this;
    let pairs = '';
    for (const each of attributes) {
      pairs += ` ${each.uri === '' ? each.local : prefixes.qualify(each)}=${quoted(each.value)}`;
    }
    return prefixes.declarations + pairs;
  }

  private tagsOf(name: string): Tags {
    let tags = this.tags.get(name);
    if (tags === undefined) {
      tags = { start: `<${name}>`, end: `</${name}>` };
      if (this.tags.size < TAGS_KEPT) this.tags.set(name, tags);
    }
    return tags;
  }

  /** Text that is made with `+` holds on to all its pieces. `join` copies them, so a long sequence keeps few alive. */
  private sequence(elements: Iterable<Element>, margin: string): string {
    let content = '';
    let recent = '';
    for (const element of elements) {
      const printed = margin + this.element(element, margin);
      if (recent.length < JOINED_LENGTH) recent += printed;
      else {
        content += [recent, printed].join('');
        recent = '';
      }
    }
    return content + recent;
  }

  /** Indentation beside text would become part of it, so there is none. */
  private mixedContent({ children, isCdata }: Element, text: string): string {
    let content = '';
    let printed = 0;
    for (const child of children) {
      const offset = child.offset ?? text.length;
      if (offset > printed || (text === '' && content === ''))
        content += printText(text.slice(printed, offset), isCdata);
      content += this.element(child, '');
      printed = offset;
    }
    return printed < text.length ? content + printText(text.slice(printed), isCdata) : content;
  }
}

function printText(text: string, isCdata: boolean): string {
  return isCdata ? cdataSections(text) : escapedText(text);
}
