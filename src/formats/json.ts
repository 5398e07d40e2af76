// JSON, the default format.
import { decodeDocument } from '../text/decode';
import { parseExactJson, parseJson, printExactJson } from '../text/json';
import type { Format } from './format';

export const json: Format = {
  mediaType: 'application/json',

  parse(document, { exactIntegers }, { limits }) {
    const text = decodeDocument(document, limits);
    return exactIntegers ? parseExactJson(text, limits) : parseJson(text);
  },

  print(plain, _root, { hasBigInts }, indent) {
    if (hasBigInts) return printExactJson(plain, indent);
    return indent === '' ? JSON.stringify(plain) : JSON.stringify(plain, undefined, indent);
  },
};
