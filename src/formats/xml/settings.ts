// Reads what the XML decorators and mapping files have recorded.
import type { ClassSettings, FieldSettings } from '../../decorators/settings';
import {
  COLLECTION,
  NAMESPACE_KEY,
  NODE,
  ROOT,
  type XmlElementOptions,
  type XmlMapOptions,
} from '../../mapping/xml-records';

/** Which kind of node a field is. */
export interface NodeSetting extends XmlElementOptions {
  readonly decorator: 'XmlElement' | 'XmlAttribute' | 'XmlValue';
}

/** How a field's items are spelt. */
export interface CollectionSetting extends XmlMapOptions {
  readonly decorator: 'XmlList' | 'XmlMap' | 'XmlKeyValuePairs' | 'XmlAttributeMap';
}

// Settings are lists, which add up within a class: a second decorator is seen and reported, never lost.
export const nodesOf = (settings: FieldSettings): NodeSetting[] => (settings[NODE] ?? []) as NodeSetting[];
export const collectionsOf = (settings: FieldSettings): CollectionSetting[] =>
  (settings[COLLECTION] ?? []) as CollectionSetting[];
export const rootsOf = (settings: ClassSettings): string[] => (settings[ROOT] ?? []) as string[];

/** The URIs given for each prefix. The default namespace has the empty prefix, and comes first. */
export function namespacesOf(settings: ClassSettings): [prefix: string, uris: string[]][] {
  return Object.getOwnPropertySymbols(settings)
    .filter(({ description }) => description?.startsWith(NAMESPACE_KEY))
    .map((key): [string, string[]] => [key.description!.slice(NAMESPACE_KEY.length), settings[key] as string[]])
    .sort(([a], [b]) => (a < b ? -1 : 1));
}
