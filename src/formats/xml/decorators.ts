// The decorators that say how a class looks in XML. JSON takes no notice of them.
import { refuseBareUse } from '../../decorators/bare-use';
import { classDecorator, type ClassDecorator, fieldDecorator, type FieldDecorator } from '../../decorators/modes';
import {
  COLLECTION,
  namespaceKey,
  NODE,
  ROOT,
  TAG_IS_ATTRIBUTE,
  type XmlElementOptions,
  type XmlListOptions,
  type XmlMapOptions,
} from '../../mapping/xml-records';
import { BOOLEAN, omitUndefined, validateOptions } from '../../support/rules';
import { FIELD_OPTION_RULES, problemsOfNamespace, problemsOfRoot } from './option-rules';
import type { CollectionSetting, NodeSetting } from './settings';

function recording(
  key: symbol,
  decorator: (NodeSetting | CollectionSetting)['decorator'],
  options: object,
): FieldDecorator {
  return fieldDecorator(
    decorator,
    { [key]: [{ ...omitUndefined(options), decorator }] },
    validateOptions(options, FIELD_OPTION_RULES[decorator]),
  );
}

/**
 * Names the root element of a class's documents, which is otherwise `<result>`. Input must then have this root, or
 * `<result>`.
 *
 * @example
 * \@XmlRoot('order')
 * class Order {
 *   \@XmlAttribute() id!: number; // <order id="7"/>
 * }
 */
export function XmlRoot(name: string): ClassDecorator {
  refuseBareUse('XmlRoot', arguments);
  return classDecorator('XmlRoot', { [ROOT]: [name] }, problemsOfRoot(name));
}

/**
 * Declares a namespace on a class's element. Without a prefix, it is the default namespace of that element and of the
 * elements inside. With a prefix, keys can use the namespace, as in `@SerializedName('dc:creator')`.
 *
 * @example
 * \@XmlNamespace('http://www.w3.org/2005/Atom')
 * \@XmlNamespace('http://purl.org/dc/elements/1.1/', 'dc')
 * class Feed {
 *   \@SerializedName('dc:creator') creator!: string;
 * }
 */
export function XmlNamespace(uri: string, prefix?: string): ClassDecorator {
  refuseBareUse('XmlNamespace', arguments);
  const problems = problemsOfNamespace(uri, prefix);
  return classDecorator('XmlNamespace', { [namespaceKey(String(prefix ?? ''))]: [uri] }, problems);
}

/**
 * Sets the options of a field's element: its namespace, whether strings are CDATA, and whether a string holds markup. A
 * field is an element even without this decorator.
 *
 * @example
 * \@XmlElement({ namespace: 'http://purl.org/dc/elements/1.1/', cdata: false }) creator!: string;
 */
export function XmlElement(options: XmlElementOptions = {}): FieldDecorator {
  refuseBareUse('XmlElement', arguments);
  return recording(NODE, 'XmlElement', options);
}

/**
 * Makes a field an attribute of its class's element.
 *
 * @example
 * \@XmlAttribute() currency!: string; // <price currency="EUR">
 */
export function XmlAttribute(options: Pick<XmlElementOptions, 'namespace'> = {}): FieldDecorator {
  refuseBareUse('XmlAttribute', arguments);
  return recording(NODE, 'XmlAttribute', options);
}

/**
 * Makes a field the text of its class's element. The other fields of the class must be attributes.
 *
 * @example
 * \@XmlValue() amount!: number; // <price currency="EUR">1.5</price>
 */
export function XmlValue(options: Pick<XmlElementOptions, 'cdata' | 'markup'> = {}): FieldDecorator {
  refuseBareUse('XmlValue', arguments);
  return recording(NODE, 'XmlValue', options);
}

/**
 * Names the element of each item in a list. With `inline`, the items stand directly in the parent's element. Without
 * this decorator, a list looks like `<tags><entry>a</entry></tags>`.
 *
 * @example
 * \@XmlList({ entry: 'tag', inline: true }) \@Type(() => [String]) tags!: string[]; // <tag>a</tag><tag>b</tag>
 */
export function XmlList(options: XmlListOptions = {}): FieldDecorator {
  refuseBareUse('XmlList', arguments);
  return recording(COLLECTION, 'XmlList', options);
}

/**
 * Names the element of each entry in a map or a record, and the attributes for the entry's key and value. Without this
 * decorator, an entry looks like `<entry _key="a">1</entry>`.
 *
 * @example
 * \@XmlMap({ entry: 'item', keyAttribute: 'sku' }) \@Type(() => t.record(Number)) stock = {};
 * // <stock><item sku="tea">1</item></stock>
 */
export function XmlMap(options: XmlMapOptions = {}): FieldDecorator {
  refuseBareUse('XmlMap', arguments);
  return recording(COLLECTION, 'XmlMap', options);
}

/**
 * Makes each key of a map or a record the name of an element.
 *
 * @example
 * \@XmlKeyValuePairs() \@Type(() => t.record(Number)) size = {}; // <size><width>3</width></size>
 */
export function XmlKeyValuePairs(): FieldDecorator {
  refuseBareUse('XmlKeyValuePairs', arguments);
  return recording(COLLECTION, 'XmlKeyValuePairs', {});
}

/**
 * Makes each entry of a map or a record an attribute of its class's element.
 *
 * @example
 * \@XmlAttributeMap() \@Type(() => t.record(String)) attributes = {}; // <input type="text" name="q"/>
 */
export function XmlAttributeMap(): FieldDecorator {
  refuseBareUse('XmlAttributeMap', arguments);
  return recording(COLLECTION, 'XmlAttributeMap', {});
}

/**
 * Makes the tag of a `@Discriminator` an attribute, instead of an element.
 *
 * @example
 * \@XmlDiscriminator({ attribute: true })
 * \@Discriminator('kind', () => ({ card: CardPayment }))
 * abstract class Payment {} // <result kind="card">
 */
export function XmlDiscriminator(options: { readonly attribute: boolean }): ClassDecorator {
  refuseBareUse('XmlDiscriminator', arguments);
  const problems = validateOptions(options, { attribute: BOOLEAN }, ['attribute']);
  return classDecorator('XmlDiscriminator', { [TAG_IS_ATTRIBUTE]: options?.attribute }, problems);
}
