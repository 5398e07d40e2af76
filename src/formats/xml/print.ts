// A tree of elements to XML text. Names and characters have been checked; prefixes are chosen here.
import { XML_NAMESPACE, XSI_NAMESPACE, type Element } from './element';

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

const escape = (character: string): string => ESCAPES[character];
const quoted = (value: string): string => `"${value.replace(/[&<>"\t\n\r]/g, escape)}"`;

function printText(text: string, isCdata: boolean | undefined): string {
  if (!isCdata) return text.replace(/[&<>\r]/g, escape);
  return `<![CDATA[${text.replaceAll(']]>', ']]]]><![CDATA[>').replaceAll('\r', ']]>&#13;<![CDATA[')}]]>`;
}

/** The prefixes in force at one element. */
class Prefixes {
  /** What the element must declare. */
  declarations = '';

  constructor(public bound: ReadonlyMap<string, string>) {}

  declare(prefix: string, uri: string): void {
    if (this.bound.get(prefix) === uri) return;
    this.bound = new Map(this.bound).set(prefix, uri);
    this.declarations += ` xmlns${prefix && ':'}${prefix}=${quoted(uri)}`;
  }

  /** Spells a name in a namespace with a prefix, and declares one if none is in force. */
  qualify(uri: string, local: string): string {
    for (const [prefix, bound] of this.bound) if (bound === uri && prefix !== '') return `${prefix}:${local}`;
    let prefix = uri === XSI_NAMESPACE ? 'xsi' : 'ns1';
    for (let count = 2; this.bound.has(prefix); count++) prefix = `ns${count}`;
    this.declare(prefix, uri);
    return `${prefix}:${local}`;
  }
}

export function printXml(root: Element, indent: string): string {
  const margin = indent && '\n';
  const bound = new Map(Object.entries({ '': '', xml: XML_NAMESPACE }));
  return DECLARATION + margin + printElement(root, bound, indent, margin);
}

function printElement(element: Element, bound: ReadonlyMap<string, string>, indent: string, margin: string): string {
  const { uri, local, attributes, children, text, namespaces } = element;
  const prefixes = new Prefixes(bound);
  // No prefix can stand for "no namespace", so such an element cannot have a default one.
  if (uri === '') prefixes.declare('', '');
  namespaces?.forEach((each, prefix) => (prefix !== '' || uri !== '') && prefixes.declare(prefix, each));

  const name = prefixes.bound.get('') === uri ? local : prefixes.qualify(uri, local);
  const pairs = attributes.map(
    (each) => ` ${each.uri === '' ? each.local : prefixes.qualify(each.uri, each.local)}=${quoted(each.value)}`,
  );
  const start = `<${name}${prefixes.declarations}${pairs.join('')}`;
  if (text === undefined && children.length === 0) return `${start}/>`;

  // Indentation beside text would become part of it.
  const [step, outer] = text === undefined ? [indent, margin] : ['', ''];
  let content = text === undefined ? '' : printText(text, element.isCdata);
  for (const child of children) content += outer + step + printElement(child, prefixes.bound, step, outer + step);
  return `${start}>${content}${outer}</${name}>`;
}
