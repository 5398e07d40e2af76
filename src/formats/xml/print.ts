// A tree of elements to XML text. Names and characters have been checked; prefixes are chosen here.
import { type Attribute, type Element, XML_NAMESPACE, XSI_NAMESPACE } from './element';

const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>';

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

const escape = (character: string): string => ESCAPES[character];
export const quoted = (value: string): string => `"${value.replace(ESCAPED_IN_ATTRIBUTE, escape)}"`;

function printText(text: string, isCdata: boolean | undefined): string {
  if (!isCdata) return text.replace(ESCAPED_IN_TEXT, escape);
  return `<![CDATA[${text.replaceAll(']]>', ']]]]><![CDATA[>').replaceAll('\r', ']]>&#13;<![CDATA[')}]]>`;
}

/** The prefixes in force at one element. */
class Prefixes {
  /** What the element must declare. */
  declarations = '';
  /** Those that the element declares or relies on, which can no longer be given another meaning. */
  private own: Map<string, string> | undefined = undefined;

  constructor(private readonly outer?: Prefixes) {}

  uriOf(prefix: string): string | undefined {
    return this.own?.get(prefix) ?? this.outer?.uriOf(prefix);
  }

  /** Whether the prefix now stands for the URI. */
  declare(prefix: string, uri: string): boolean {
    if (this.own?.has(prefix)) return this.own.get(prefix) === uri;
    if (this.uriOf(prefix) !== uri) this.declarations += ` xmlns${prefix && ':'}${prefix}=${quoted(uri)}`;
    (this.own ??= new Map()).set(prefix, uri);
    return true;
  }

  /** Spells a name in a namespace with a prefix, and declares one if none is in force. */
  qualify({ uri, local, prefix: wanted }: Attribute | Element): string {
    if (wanted && this.declare(wanted, uri)) return `${wanted}:${local}`;
    let prefix = this.prefixOf(uri, this);
    if (prefix === undefined) {
      prefix = uri === XSI_NAMESPACE ? 'xsi' : 'ns1';
      for (let count = 2; this.uriOf(prefix) !== undefined; count++) prefix = `ns${count}`;
    }
    this.declare(prefix, uri);
    return `${prefix}:${local}`;
  }

  /** The outermost prefix for a URI that still stands for it further in. */
  private prefixOf(uri: string, inner: Prefixes): string | undefined {
    const outer = this.outer?.prefixOf(uri, inner);
    if (outer !== undefined) return outer;
    for (const prefix of this.own?.keys() ?? []) if (prefix !== '' && inner.uriOf(prefix) === uri) return prefix;
    return undefined;
  }
}

function outermost(defaultNamespace: string): Prefixes {
  const prefixes = new Prefixes();
  prefixes.declare('', defaultNamespace);
  prefixes.declare('xml', XML_NAMESPACE);
  return prefixes;
}

export function printXml(root: Element, indent: string): string {
  const margin = indent && '\n';
  return DECLARATION + margin + printElement(root, outermost(''), indent, margin);
}

/** What is between an element's tags. It declares every namespace that it uses, but for the element's own. */
export function printInnerXml(element: Element): string {
  return printContent(element, outermost(element.uri), '', '');
}

function printElement(element: Element, outer: Prefixes, indent: string, margin: string): string {
  const { uri, local, prefix, attributes, children, text, namespaces } = element;
  const prefixes = new Prefixes(outer);
  // No prefix can stand for "no namespace", so such an element cannot have a default one.
  if (uri === '' ? outer.uriOf('') !== '' || namespaces !== undefined : prefix === '') prefixes.declare('', uri);
  namespaces?.forEach((each, declared) => prefixes.declare(declared, each));

  const name = !prefix && prefixes.uriOf('') === uri ? local : prefixes.qualify(element);
  const pairs = attributes.map(
    (each) => ` ${each.uri === '' ? each.local : prefixes.qualify(each)}=${quoted(each.value)}`,
  );
  const start = `<${name}${prefixes.declarations}${pairs.join('')}`;
  if (text === undefined && children.length === 0) return `${start}/>`;
  return `${start}>${printContent(element, prefixes, indent, margin)}</${name}>`;
}

function printContent(
  { children, text, isCdata }: Element,
  prefixes: Prefixes,
  indent: string,
  margin: string,
): string {
  let content = '';
  if (text === undefined) {
    for (const child of children) content += margin + indent + printElement(child, prefixes, indent, margin + indent);
    return content + margin;
  }
  // Indentation beside text would become part of it.
  let printed = 0;
  for (const child of children) {
    const offset = child.offset ?? text.length;
    if (offset > printed || (text === '' && content === '')) content += printText(text.slice(printed, offset), isCdata);
    content += printElement(child, prefixes, '', '');
    printed = offset;
  }
  return printed < text.length || content === '' ? content + printText(text.slice(printed), isCdata) : content;
}
