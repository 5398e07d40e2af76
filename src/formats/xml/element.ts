// The tree that stands between XML text and plain data, and the names that this format gives a meaning.
import { isBlank } from './characters';

export const XML_NAMESPACE = 'http://www.w3.org/XML/1998/namespace';
export const XMLNS_NAMESPACE = 'http://www.w3.org/2000/xmlns/';
export const XSI_NAMESPACE = 'http://www.w3.org/2001/XMLSchema-instance';

export const DEFAULT_ROOT = 'result';
export const DEFAULT_ENTRY = 'entry';
export const KEY_ATTRIBUTE = '_key';
/** Says what kind of value an element holds, where its content alone would be read as another. */
export const KIND_ATTRIBUTE = '_kind';

export interface XmlNode {
  /** Empty for no namespace. */
  uri: string;
  readonly local: string;
  /** On input: whether something has read it. What is left over is unknown. */
  isTaken?: boolean;
}

export interface Attribute extends XmlNode {
  readonly value: string;
}

export interface Element extends XmlNode {
  readonly attributes: Attribute[];
  readonly children: Element[];
  /** All its own character data. Undefined if there is none, not even an empty CDATA section. */
  text: string | undefined;
  /** On input: how much of its parent's text comes before it. */
  offset?: number;
  /** On output: whether the text goes in a CDATA section. */
  isCdata?: boolean;
  /** On output: the namespaces to declare, by prefix. */
  namespaces?: ReadonlyMap<string, string>;
}

export function newElement(uri: string, local: string, attributes: Attribute[] = []): Element {
  return { uri, local, attributes, children: [], text: undefined };
}

/** The stretches of an element's text that its children keep apart, but for those that are blank. */
export function textsOf({ text, children }: Element): string[] {
  if (isBlank(text)) return [];
  const starts = [0, ...children.map(({ offset }) => offset)];
  return starts.map((start, index) => text!.slice(start, starts[index + 1])).filter((each) => !isBlank(each));
}

export function attributeOf({ attributes }: Element, local: string, uri = ''): Attribute | undefined {
  return attributes.find((each) => each.local === local && each.uri === uri);
}

/** The value of an attribute, which then no longer counts as unknown. */
export function takeAttribute(element: Element, local: string, uri?: string): string | undefined {
  const attribute = attributeOf(element, local, uri);
  if (attribute !== undefined) attribute.isTaken = true;
  return attribute?.value;
}

/** The attributes that nothing has read. Such as `xsi:schemaLocation` and `xml:space` are no data. */
export function spareAttributes({ attributes }: Element): Attribute[] {
  return attributes.filter(({ isTaken, uri }) => !isTaken && uri !== XSI_NAMESPACE && uri !== XML_NAMESPACE);
}

/** An element may be one level below the deepest object or list, as the scalar in it. */
export function isTooDeep(elements: number, depth: number): boolean {
  return elements > depth + 1;
}
