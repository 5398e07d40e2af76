// The XML settings of `defineModel`. They record what the decorators of `classwire/xml` would, without its code.
import { classDecorator, fieldDecorator } from '../decorators/modes';
import { anyOf, BOOLEAN, OBJECT, omitUndefined, rule, TEXT, validateOptions, type Rules } from '../support/rules';
import {
  COLLECTION,
  namespaceKey,
  NODE,
  ROOT,
  TAG_IS_ATTRIBUTE,
  type XmlElementOptions,
  type XmlListOptions,
  type XmlMapOptions,
} from './xml-records';

/** The XML settings of a field in `defineModel`. Each takes its decorator's options, or `true` for no options. */
export interface XmlFieldDefinition {
  /** The options of the field's element, as in `@XmlElement`. */
  readonly xmlElement?: boolean | XmlElementOptions;
  /** Makes the field an attribute, as `@XmlAttribute` does. */
  readonly xmlAttribute?: boolean | Pick<XmlElementOptions, 'namespace'>;
  /** Makes the field the text of its class's element, as `@XmlValue` does. */
  readonly xmlValue?: boolean | Pick<XmlElementOptions, 'cdata' | 'markup'>;
  /** Names or inlines the elements of a list's items, as `@XmlList` does. */
  readonly xmlList?: boolean | XmlListOptions;
  /** Names the elements and attributes of a map's or a record's entries, as `@XmlMap` does. */
  readonly xmlMap?: boolean | XmlMapOptions;
  /** Makes each key of a map or a record the name of an element, as `@XmlKeyValuePairs` does. */
  readonly xmlKeyValuePairs?: boolean;
  /** Makes each entry of a map or a record an attribute, as `@XmlAttributeMap` does. */
  readonly xmlAttributeMap?: boolean;
}

/** The XML settings of a class in `defineModel`. */
export interface XmlModelDefinition {
  /** The name of the root element, as in `@XmlRoot`. */
  readonly xmlRoot?: string;
  /** The URI of each namespace by its prefix, as in `@XmlNamespace`. The default namespace has the prefix `''`. */
  readonly xmlNamespaces?: Readonly<Record<string, string>>;
  /** With `{ attribute: true }`, the tag of a subclass is an attribute, as under `@XmlDiscriminator`. */
  readonly xmlDiscriminator?: { readonly attribute: boolean };
}

const OPTIONS = /* @__PURE__ */ anyOf(BOOLEAN, OBJECT);

export const XML_FIELD_RULES: Rules<XmlFieldDefinition> = {
  xmlElement: OPTIONS,
  xmlAttribute: OPTIONS,
  xmlValue: OPTIONS,
  xmlList: OPTIONS,
  xmlMap: OPTIONS,
  xmlKeyValuePairs: BOOLEAN,
  xmlAttributeMap: BOOLEAN,
};

export const XML_MODEL_RULES: Rules<XmlModelDefinition> = {
  xmlRoot: TEXT,
  xmlNamespaces: /* @__PURE__ */ rule(
    'an object of URIs by prefix',
    (value) => OBJECT.accepts(value) && Object.values(value as object).every(TEXT.accepts),
  ),
  xmlDiscriminator: OBJECT,
};

/** The kinds of each setting's options. Whether a string is a name or a URI is checked when XML is first used. */
const OPTION_RULES = {
  xmlElement: { namespace: TEXT, cdata: BOOLEAN, markup: BOOLEAN },
  xmlAttribute: { namespace: TEXT },
  xmlValue: { cdata: BOOLEAN, markup: BOOLEAN },
  xmlList: { entry: TEXT, inline: BOOLEAN },
  xmlMap: { entry: TEXT, keyAttribute: TEXT, valueAttribute: TEXT, inline: BOOLEAN },
  xmlDiscriminator: { attribute: BOOLEAN },
};

/** What is wrong within the XML settings of a class or a field, each with its place. */
export function problemsOfXmlOptions(place: string, definition: unknown): string[] {
  return Object.entries(OPTION_RULES).flatMap(([name, rules]) => {
    const options = (definition as Record<string, unknown> | null | undefined)?.[name];
    if (!OBJECT.accepts(options)) return [];
    const problems = validateOptions(options, rules, 'attribute' in rules ? ['attribute'] : []);
    return problems.map((problem) => `${place}.${name}: ${problem}`);
  });
}

export function xmlFieldDecorators(field: XmlFieldDefinition): unknown[] {
  return (Object.keys(XML_FIELD_RULES) as (keyof XmlFieldDefinition)[]).map((name) => {
    const options = field[name];
    if (!options) return undefined;
    const decorator = `X${name.slice(1)}`;
    const key = ['xmlElement', 'xmlAttribute', 'xmlValue'].includes(name) ? NODE : COLLECTION;
    return fieldDecorator(decorator, { [key]: [{ ...(options !== true && omitUndefined(options)), decorator }] });
  });
}

export function xmlClassDecorators({ xmlRoot, xmlNamespaces = {}, xmlDiscriminator }: XmlModelDefinition): unknown[] {
  return [
    xmlRoot !== undefined && classDecorator('XmlRoot', { [ROOT]: [xmlRoot] }),
    ...Object.entries(xmlNamespaces).map(([prefix, uri]) =>
      classDecorator('XmlNamespace', { [namespaceKey(prefix)]: [uri] }),
    ),
    xmlDiscriminator && classDecorator('XmlDiscriminator', { [TAG_IS_ATTRIBUTE]: xmlDiscriminator.attribute }),
  ];
}
