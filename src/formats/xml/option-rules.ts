// What the options of the XML decorators may be.
import { BOOLEAN, type Rule, rule, validateOptions } from '../../support/rules';
import { forbiddenCharacterIn, isName } from './characters';
import { XML_NAMESPACE, XMLNS_NAMESPACE } from './element';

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

export const FIELD_OPTION_RULES = {
  XmlElement: { namespace: URI, cdata: BOOLEAN, markup: BOOLEAN },
  XmlAttribute: { namespace: URI },
  XmlValue: { cdata: BOOLEAN, markup: BOOLEAN },
  XmlList: { entry: ELEMENT_NAME, inline: BOOLEAN },
  XmlMap: { entry: ELEMENT_NAME, keyAttribute: ATTRIBUTE_NAME, valueAttribute: ATTRIBUTE_NAME, inline: BOOLEAN },
  XmlKeyValuePairs: {},
  XmlAttributeMap: {},
};

export function problemsOfRoot(name: string): string[] {
  return validateOptions({ name }, { name: ELEMENT_NAME }, ['name']);
}

export function problemsOfNamespace(uri: string, prefix: string | undefined): string[] {
  const problems = validateOptions({ uri, prefix }, { uri: OWN_URI, prefix: PREFIX }, ['uri']);
  if (uri === '' && prefix !== undefined) problems.push('A prefix needs a URI. Give one, or remove the prefix.');
  return problems;
}
