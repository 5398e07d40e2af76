// What the XML decorators record, under symbols that the core passes along unread.
import type { ClassSettings, FieldSettings } from '../../decorators/settings';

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

/** Which kind of node a field is. */
export interface NodeSetting extends XmlElementOptions {
  readonly decorator: 'XmlElement' | 'XmlAttribute' | 'XmlValue';
}

/** How a field's items are spelt. */
export interface CollectionSetting extends XmlMapOptions {
  readonly decorator: 'XmlList' | 'XmlMap' | 'XmlKeyValuePairs' | 'XmlAttributeMap';
}

export const NODE = Symbol.for('classwire.xml.node');
export const COLLECTION = Symbol.for('classwire.xml.collection');
export const ROOT = Symbol.for('classwire.xml.root');
export const TAG_IS_ATTRIBUTE = Symbol.for('classwire.xml.tagIsAttribute');

const NAMESPACE = 'classwire.xml.namespace:';

/** Each prefix has a symbol, so that a subclass keeps the prefixes that it does not restate. */
export function namespaceKey(prefix: string): symbol {
  return Symbol.for(NAMESPACE + prefix);
}

// Settings are lists, which add up within a class: a second decorator is seen and reported, never lost.
export const nodesOf = (settings: FieldSettings): NodeSetting[] => (settings[NODE] ?? []) as NodeSetting[];
export const collectionsOf = (settings: FieldSettings): CollectionSetting[] =>
  (settings[COLLECTION] ?? []) as CollectionSetting[];
export const rootsOf = (settings: ClassSettings): string[] => (settings[ROOT] ?? []) as string[];

/** The URIs given for each prefix. The default namespace has the empty prefix, and comes first. */
export function namespacesOf(settings: ClassSettings): [prefix: string, uris: string[]][] {
  return Object.getOwnPropertySymbols(settings)
    .filter(({ description }) => description?.startsWith(NAMESPACE))
    .map((key): [string, string[]] => [key.description!.slice(NAMESPACE.length), settings[key] as string[]])
    .sort(([a], [b]) => (a < b ? -1 : 1));
}
