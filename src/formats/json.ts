// JSON, the default format.
import { decodeDocument } from '../text/decode';
import { JsonSource, parseExactJson, parseJson, printExactJson } from '../text/json';
import type { Format } from './format';

export const json: Format = {
  mediaType: 'application/json',

  parse(document, { exactIntegers }, run) {
    const { limits } = run;
    const text = decodeDocument(document, limits);
    run.source = new JsonSource(text);
    return exactIntegers ? parseExactJson(text, limits) : parseJson(text, limits);
  },

  print(plain, _root, { hasBigInts }, indent) {
    if (hasBigInts) return printExactJson(plain, indent);
    return indent === '' ? JSON.stringify(plain) : JSON.stringify(plain, undefined, indent);
  },
};
