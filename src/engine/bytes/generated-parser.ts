// Unrolls the parsing of one class's objects, for keys that come in the order of its fields. Any of them may be absent.
// At a key that is out of order or belongs to no field, the general loop takes over.
import { cursor, words } from '../../text/scanner/document';
import { hasNext, open, OPEN_OBJECT, skipSpace } from '../../text/scanner/values';
import { type Code, compile, join, js } from '../generator/code';
import type { Key } from './key-table';

/** Parses the object that starts at `at`. */
export type ObjectParser = (at: number) => object;

/**
 * @param valueOf The expression that reads the value of a key.
 * @param readRest Adds the members from the next key on.
 */
export function generateParser<Content>(
  name: string,
  keys: readonly Key<Content>[],
  valueOf: (key: Key<Content>) => Code,
  readRest: (data: never) => object,
): ObjectParser {
  // A plain object, but from a constructor. After one long list, V8 would put all later objects of a literal among the
  // old ones, which is slow for data that is about to be dropped.
  const Data = compile<{ prototype: object }>(
    `${name}Data`,
    js``,
    join(keys.map((key) => js`this[${key.name}] = void 0;`)),
  );
  Data.prototype = Object.prototype;

  const members = keys.map((key) => {
    const tests = key.words.map((word, index) => js`${words}.getInt32(at + ${key.offsetOf(index)}, true) === ${word}`);
    return js`if (${join(tests, ' && ')}) {
      ${cursor}.at = at + ${key.length};
      data[${key.name}] = ${valueOf(key)};
      if (!${hasNext}(${OPEN_OBJECT})) return data;
      at = ${skipSpace}();
    }`;
  });
  return compile(
    `parse${name}`,
    js`at`,
    js`
      const data = new ${Data}();
      if (!${open}(at)) return data;
      at = ${cursor}.at;
      ${join(members)}
      return ${readRest}(data);`,
  );
}
