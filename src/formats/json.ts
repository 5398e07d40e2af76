// JSON, the default format.
import { parseByPlan } from '../engine/bytes/parse';
import { decodeDocument } from '../text/decode';
import { JsonSource, parseExactJson, parseJson, printExactJson } from '../text/json';
import type { Format } from './format';

export const json: Format = {
  mediaType: 'application/json',

  parse(document, root, run) {
    const { limits } = run;
    // A patch may meet a subclass, whose keys the plan does not have.
    if (typeof document !== 'string' && run.target === undefined && document.length <= limits.size) {
      const data = parseByPlan(document, root);
      run.source = new JsonSource(document);
      if (data !== undefined) return data;
    }
    const text = decodeDocument(document, limits);
    run.source = new JsonSource(text);
    return root.exactIntegers ? parseExactJson(text, limits) : parseJson(text, limits);
  },

  print(plain, _root, { hasBigInts }, indent) {
    if (hasBigInts) return printExactJson(plain, indent);
    return indent === '' ? JSON.stringify(plain) : JSON.stringify(plain, undefined, indent);
  },
};
