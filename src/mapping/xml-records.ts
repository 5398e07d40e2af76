// The options of the XML decorators, and the symbols under which they are recorded. The core passes them along unread.

/** The options of `@XmlElement`. */
export interface XmlElementOptions {
  /** The URI of the namespace of the element or attribute, or `''` for no namespace. */
  readonly namespace?: string | undefined;
  /**
   * Whether strings are written as CDATA sections (`true`) or as escaped text (`false`). A field's option overrides
   * that of `xml()`, whose default is `true`.
   */
  readonly cdata?: boolean | undefined;
  /**
   * Makes the field's string hold the element's inner XML, such as `Tea and <b>cake</b>`. Writing a string that is not
   * well formed is a `SerializationError`. The markup is not sanitized.
   */
  readonly markup?: boolean | undefined;
}

/** The options of `@XmlList`. */
export interface XmlListOptions {
  /** The name of each item's element. Default `entry`. */
  readonly entry?: string | undefined;
  /** Puts the items directly in the parent's element, with no element around them. */
  readonly inline?: boolean | undefined;
}

/** The options of `@XmlMap`. */
export interface XmlMapOptions extends XmlListOptions {
  /** The name of the attribute that holds each entry's key. Default `_key`. */
  readonly keyAttribute?: string | undefined;
  /**
   * The name of an attribute to hold each entry's value, such as `value` in `<property name="a" value="b"/>`. By
   * default, the value is the content of the entry's element.
   */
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
