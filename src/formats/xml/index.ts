// The public surface of `classwire/xml`.
import type { Format } from '../format';
import { decodeXml } from './decode';
import { checkRoot } from './layout';
import { parseXml } from './parse';
import { printXml } from './print';
import { readElement } from './read';
import { PLAIN_STYLE } from './slots';
import { writeRoot } from './write';

export {
  XmlAttribute,
  XmlAttributeMap,
  XmlDiscriminator,
  XmlElement,
  XmlKeyValuePairs,
  XmlList,
  XmlMap,
  XmlNamespace,
  XmlRoot,
  XmlValue,
} from './decorators';
export type { XmlElementOptions, XmlListOptions, XmlMapOptions } from './settings';

const format: Format = {
  mediaType: 'application/xml',
  check: checkRoot,

  parse(document, root, run) {
    checkRoot(root);
    const element = parseXml(decodeXml(document, run.limits), run.limits);
    // Classes that declare no namespace read a document that has one, as long as it keeps to it.
    const namespaces = ['', element.uri];
    const rejectsUnknownKeys = root.plans.at(0)?.planner.view.unknownKeys === 'reject';
    const place = { run, trail: undefined, namespaces, rejectsUnknownKeys, target: run.target as object | undefined };
    return readElement(element, root.converter, PLAIN_STYLE, place);
  },

  print(plain, root, run, indent) {
    checkRoot(root);
    return printXml(writeRoot(plain, root.converter, run), indent);
  },
};

/**
 * XML as the format of a call, or of all the calls of a serializer.
 *
 * @example
 * const text = serializer.serialize(user, { format: xml() });
 * serializer.deserialize(text, User, { format: xml() });
 */
export function xml(): Format {
  return format;
}
