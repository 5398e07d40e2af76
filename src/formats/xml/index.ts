// The public surface of `classwire/xml`.
import { Reading } from '../../converter/run';
import { checkArguments } from '../../converter/wire-type';
import type { XmlElementOptions } from '../../mapping/xml-records';
import { BOOLEAN } from '../../support/rules';
import type { Format } from '../format';
import { printInBatches } from './batches';
import { decodeXml } from './decode';
import { checkRoot } from './layout';
import { parseXml } from './parse';
import { readElement } from './read';
import { PLAIN_STYLE } from './slots';
import { carrySpelling, SpellingRecorder } from './spelling';
import { writeRoot } from './write';
import { WritePosition } from './write-position';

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
export type { XmlElementOptions, XmlListOptions, XmlMapOptions } from '../../mapping/xml-records';

const MARKUP = 'markup (child elements); to read it as a string, add @XmlElement({ markup: true })';

function newFormat(cdata: boolean): Format {
  return {
    mediaType: 'application/xml',
    check: checkRoot,
    carry: carrySpelling,

    parse(document, root, run) {
      checkRoot(root);
      const element = parseXml(decodeXml(document, run.limits), run.limits);
      const { allowance } = element.tape;
      const [recorder, markup] = [new SpellingRecorder(allowance), new Set<unknown>()];
      run.carry = recorder.carry;
      run.kindOf = namingMarkup(markup);
      return readElement(element, root.converter, PLAIN_STYLE, {
        run,
        readElement,
        allowance,
        recorder,
        markup,
        trail: undefined,
        // Classes that declare no namespace read a document that has one, as long as it keeps to it.
        namespaces: ['', element.uri],
        rejectsUnknownKeys: root.plans.at(0)?.planner.view.unknownKeys === 'reject',
        target: run.target as object | undefined,
      });
    },

    print(plain, root, run, indent) {
      checkRoot(root);
      return printInBatches((room) => writeRoot(plain, root.converter, new WritePosition(run, cdata, room)), indent);
    },
  };
}

/** It is made apart from `parse`, so that it does not keep the parsed document alive. */
function namingMarkup(markup: ReadonlySet<unknown>): Reading['kindOf'] {
  return (input) => (markup.has(input) ? MARKUP : undefined);
}

// Plans are cached by format, so the same options must give the same object.
const WITH_CDATA = /* @__PURE__ */ newFormat(true);
const WITHOUT_CDATA = /* @__PURE__ */ newFormat(false);

/**
 * Returns the XML format, for the `format` option of a call, a codec or a serializer.
 *
 * @param options With `cdata: false`, strings are written as escaped text, unless a field's decorator says otherwise.
 * @example
 * const text = serializer.serialize(user, { format: xml() });
 * serializer.deserialize(text, User, { format: xml() });
 */
export function xml(options: Pick<XmlElementOptions, 'cdata'> = {}): Format {
  checkArguments('xml', options, { cdata: BOOLEAN });
  return options.cdata === false ? WITHOUT_CDATA : WITH_CDATA;
}
