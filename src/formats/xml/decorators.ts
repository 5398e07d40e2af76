// The decorators that say how a class looks in XML. JSON takes no notice of them.
import { refuseBareUse } from '../../decorators/bare-use';
import { classDecorator, fieldDecorator, type ClassDecorator, type FieldDecorator } from '../../decorators/modes';
import { BOOLEAN, omitUndefined, rule, validateOptions, type Rule } from '../../support/rules';
import { forbiddenCharacterIn, isName } from './characters';
import { XML_NAMESPACE, XMLNS_NAMESPACE } from './element';
import {
  COLLECTION,
  namespaceKey,
  NODE,
  ROOT,
  TAG_IS_ATTRIBUTE,
  type CollectionSetting,
  type NodeSetting,
  type XmlElementOptions,
  type XmlListOptions,
  type XmlMapOptions,
} from './settings';

const textRule = (expected: string, accepts: (text: string) => boolean): Rule =>
  rule(expected, (value) => typeof value === 'string' && accepts(value));

const isUri = (text: string): boolean => !/\s/.test(text) && !forbiddenCharacterIn(text) && text !== XMLNS_NAMESPACE;

const URI = /* @__PURE__ */ textRule('the URI of a namespace', isUri);
const OWN_URI = /* @__PURE__ */ textRule(
  'the URI of a namespace that XML does not reserve',
  (uri) => isUri(uri) && uri !== XML_NAMESPACE,
);
const PREFIX = /* @__PURE__ */ textRule(
  'an XML name other than "xml" and "xmlns"',
  (text) => isName(text) && !/^xml(ns)?$/.test(text),
);
const ATTRIBUTE_NAME = /* @__PURE__ */ textRule(
  'an XML name without a prefix',
  (text) => isName(text) && text !== 'xmlns',
);
const ELEMENT_NAME = /* @__PURE__ */ textRule('an XML name, such as "item" or "atom:link"', (text) => {
  const parts = text.split(':');
  return parts.length <= 2 && parts.every(isName);
});

function recording(
  key: symbol,
  decorator: (NodeSetting | CollectionSetting)['decorator'],
  options: object,
  rules: Readonly<Record<string, Rule>>,
): FieldDecorator {
  return fieldDecorator(
    decorator,
    { [key]: [{ ...omitUndefined(options), decorator }] },
    validateOptions(options, rules),
  );
}

/**
 * Names the root element of a class's documents, in place of `result`. A document with another root is refused.
 *
 * @example
 * \@XmlRoot('feed')
 * class Feed {}
 */
export function XmlRoot(name: string): ClassDecorator {
  refuseBareUse('XmlRoot', arguments);
  return classDecorator('XmlRoot', { [ROOT]: [name] }, validateOptions({ name }, { name: ELEMENT_NAME }, ['name']));
}

/**
 * Declares a namespace on a class's element. Without a prefix, it is that of the element and of all below it.
 *
 * @example
 * \@XmlNamespace('http://www.w3.org/2005/Atom')
 * \@XmlNamespace('http://purl.org/dc/elements/1.1/', 'dc')
 * class Feed {}
 */
export function XmlNamespace(uri: string, prefix?: string): ClassDecorator {
  refuseBareUse('XmlNamespace', arguments);
  const problems = validateOptions({ uri, prefix }, { uri: OWN_URI, prefix: PREFIX }, ['uri']);
  if (uri === '' && prefix !== undefined) problems.push('A prefix needs a URI. Give one, or remove the prefix.');
  return classDecorator('XmlNamespace', { [namespaceKey(String(prefix ?? ''))]: [uri] }, problems);
}

/**
 * Sets the namespace of a field's element, turns off CDATA for its strings, or makes them markup.
 *
 * @example
 * \@XmlElement({ namespace: 'http://purl.org/dc/elements/1.1/', cdata: false }) creator!: string;
 */
export function XmlElement(options: XmlElementOptions = {}): FieldDecorator {
  refuseBareUse('XmlElement', arguments);
  return recording(NODE, 'XmlElement', options, { namespace: URI, cdata: BOOLEAN, markup: BOOLEAN });
}

/**
 * Makes a field an attribute of its class's element.
 *
 * @example
 * \@XmlAttribute() currency!: string; // <price currency="EUR">
 */
export function XmlAttribute(options: Pick<XmlElementOptions, 'namespace'> = {}): FieldDecorator {
  refuseBareUse('XmlAttribute', arguments);
  return recording(NODE, 'XmlAttribute', options, { namespace: URI });
}

/**
 * Makes a field the text of its class's element. The other fields must be attributes.
 *
 * @example
 * \@XmlValue() amount!: number; // <price currency="EUR">1.5</price>
 */
export function XmlValue(options: Pick<XmlElementOptions, 'cdata' | 'markup'> = {}): FieldDecorator {
  refuseBareUse('XmlValue', arguments);
  return recording(NODE, 'XmlValue', options, { cdata: BOOLEAN, markup: BOOLEAN });
}

/**
 * Names the elements of a list's items, or puts them directly in the parent.
 *
 * @example
 * \@XmlList({ entry: 'tag', inline: true }) \@Type(() => [String]) tags!: string[]; // <tag>a</tag><tag>b</tag>
 */
export function XmlList(options: XmlListOptions = {}): FieldDecorator {
  refuseBareUse('XmlList', arguments);
  return recording(COLLECTION, 'XmlList', options, { entry: ELEMENT_NAME, inline: BOOLEAN });
}

/**
 * Names the elements of a map's or a record's entries and the attributes for their keys and values.
 *
 * @example
 * \@XmlMap({ entry: 'item', keyAttribute: 'sku' }) \@Type(() => t.record(Number)) stock = {}; // <item sku="a">1</item>
 */
export function XmlMap(options: XmlMapOptions = {}): FieldDecorator {
  refuseBareUse('XmlMap', arguments);
  return recording(COLLECTION, 'XmlMap', options, {
    entry: ELEMENT_NAME,
    keyAttribute: ATTRIBUTE_NAME,
    valueAttribute: ATTRIBUTE_NAME,
    inline: BOOLEAN,
  });
}

/**
 * Makes each key of a map or a record the name of an element.
 *
 * @example
 * \@XmlKeyValuePairs() \@Type(() => t.record(Number)) size = {}; // <size><width>3</width></size>
 */
export function XmlKeyValuePairs(): FieldDecorator {
  refuseBareUse('XmlKeyValuePairs', arguments);
  return recording(COLLECTION, 'XmlKeyValuePairs', {}, {});
}

/**
 * Makes each entry of a map or a record an attribute of its class's element.
 *
 * @example
 * \@XmlAttributeMap() \@Type(() => t.record(String)) attributes = {}; // <input type="text" name="q"/>
 */
export function XmlAttributeMap(): FieldDecorator {
  refuseBareUse('XmlAttributeMap', arguments);
  return recording(COLLECTION, 'XmlAttributeMap', {}, {});
}

/**
 * Makes the tag of a `@Discriminator` an attribute.
 *
 * @example
 * \@XmlDiscriminator({ attribute: true })
 * \@Discriminator('kind', () => ({ car: Car }))
 * abstract class Vehicle {} // <result kind="car">
 */
export function XmlDiscriminator(options: { readonly attribute: boolean }): ClassDecorator {
  refuseBareUse('XmlDiscriminator', arguments);
  const problems = validateOptions(options, { attribute: BOOLEAN }, ['attribute']);
  return classDecorator('XmlDiscriminator', { [TAG_IS_ATTRIBUTE]: options?.attribute }, problems);
}
