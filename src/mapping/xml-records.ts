// The options of the XML decorators, and the symbols under which they are recorded. The core passes them along unread.

/** The options of `@XmlElement`. */
export interface XmlElementOptions {
  /** The URI of the element's namespace, or `''` for none. */
  readonly namespace?: string | undefined;
  /** Whether strings are written as CDATA sections. By default, as the format says. */
  readonly cdata?: boolean | undefined;
  /** The string is the element's inner XML, tags and all. It must be well formed to be written. */
  readonly markup?: boolean | undefined;
}

/** The options of `@XmlList`. */
export interface XmlListOptions {
  /** The name of each item's element. Default `entry`. */
  readonly entry?: string | undefined;
  /** The items sit directly in the parent, with no element around them. */
  readonly inline?: boolean | undefined;
}

/** The options of `@XmlMap`. */
export interface XmlMapOptions extends XmlListOptions {
  /** The attribute that holds each key. Default `_key`. */
  readonly keyAttribute?: string | undefined;
  /** The attribute that holds each value, as in `<property name="a" value="b"/>`. By default the entry's content does. */
  readonly valueAttribute?: string | undefined;
}

export const NODE = /* @__PURE__ */ Symbol.for('classwire.xml.node');
export const COLLECTION = /* @__PURE__ */ Symbol.for('classwire.xml.collection');
export const ROOT = /* @__PURE__ */ Symbol.for('classwire.xml.root');
export const TAG_IS_ATTRIBUTE = /* @__PURE__ */ Symbol.for('classwire.xml.tagIsAttribute');

export const NAMESPACE_KEY = 'classwire.xml.namespace:';

/** Each prefix has a symbol, so that a subclass keeps the prefixes that it does not restate. */
export function namespaceKey(prefix: string): symbol {
  return Symbol.for(NAMESPACE_KEY + prefix);
}
