// Elements and attributes, the tree that is written, and the names that this format gives a meaning.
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
  readonly uri: string;
  readonly local: string;
}

/** A name as a document spelt it. */
export interface QualifiedName extends XmlNode {
  readonly prefix: string;
}

export interface Attribute extends XmlNode {
  readonly value: string;
  /** On output: the prefix to use, if it is free. */
  readonly prefix?: string;
  /** On input: whether something has read it. */
  readonly isTaken?: boolean;
}

/** What an element that was read and one that will be written can both tell. */
export interface ElementOutline extends XmlNode {
  readonly attributes: readonly Attribute[];
  readonly children: Iterable<ElementOutline>;
  readonly hasChildren: boolean;
  /** Whether any of its own text is not blank. */
  readonly hasText: boolean;
}

/** Most elements have no attributes or no children. They share this list. */
const NONE: never[] = [];

/** An element that will be written. */
export class Element implements ElementOutline {
  attributes: readonly Attribute[] = NONE;
  /** Its children. Those that were put off are a sequence, which makes each as it is asked for, and only once. */
  content: readonly (Element | Iterable<Element>)[] = NONE;
  /** All its own character data. Undefined if there is none, not even an empty CDATA section. */
  text: string | undefined = undefined;
  isCdata = false;
  /** How much of its parent's text comes before it, if not all. */
  offset: number | undefined = undefined;
  /** The namespaces to declare, by prefix. */
  namespaces: ReadonlyMap<string, string> | undefined = undefined;

  /** @param prefix The one to use, if it is free. */
  constructor(
    readonly uri: string,
    readonly local: string,
    readonly prefix?: string,
  ) {}

  /** Makes those that were put off. */
  get children(): readonly Element[] {
    if (!this.content.every(isElement))
      this.content = this.content.flatMap((each) => (isElement(each) ? each : [...each]));
    return this.content as readonly Element[];
  }

  get hasChildren(): boolean {
    return this.content.length > 0;
  }

  get hasText(): boolean {
    return !isBlank(this.text);
  }

  addAttribute(attribute: Attribute): void {
    this.attributes = extended(this.attributes, attribute);
  }

  addFirstAttribute(attribute: Attribute): void {
    this.attributes = this.attributes.length === 0 ? [attribute] : [attribute, ...this.attributes];
  }

  /** A sequence must not be empty. */
  addChild(child: Element | Iterable<Element>): void {
    this.content = extended(this.content, child);
  }

  /** Adds text or a child after all that it has so far. */
  append(content: Element | string): void {
    if (typeof content === 'string') {
      this.text = (this.text ?? '') + content;
    } else {
      content.offset = this.text?.length ?? 0;
      this.addChild(content);
    }
  }
}

export function isElement(content: Element | Iterable<Element>): content is Element {
  return content instanceof Element;
}

function extended<Item>(list: readonly Item[], item: Item): readonly Item[] {
  if (list.length === 0) return [item];
  (list as Item[]).push(item);
  return list;
}

interface WithAttributes<Each> {
  readonly attributes: readonly Each[];
}

export function attributeOf<Each extends Attribute>(
  { attributes }: WithAttributes<Each>,
  local: string,
  uri = '',
): Each | undefined {
  return attributes.find((each) => each.local === local && each.uri === uri);
}

/** Such as `xsi:schemaLocation` and `xml:space` speak of an element, and are no part of its data. */
export function isOfXmlItself({ uri }: XmlNode): boolean {
  return uri === XSI_NAMESPACE || uri === XML_NAMESPACE;
}

/** The data in attributes that nothing has read. */
export function spareAttributes<Each extends Attribute>({ attributes }: WithAttributes<Each>): Each[] {
  return attributes.filter((each) => !each.isTaken && !isOfXmlItself(each));
}

/** An element may be one level below the deepest object or list, as the scalar in it. */
export function isTooDeep(elements: number, depth: number): boolean {
  return elements > depth + 1;
}
