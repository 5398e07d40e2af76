// JSON inside a string, as a database column holds it.
import type { DeserializationError } from '../errors/errors';
import { checkSize } from '../text/decode';
import { parseExactJson, printExactJson } from '../text/json';
import { around, scalarShape } from './converter';
import { FAILED, type Reading } from './run';
import { toType } from './type-ref';
import { composite, type Infer, type TypeRef, type WireType } from './wire-type';

const EXPECTED = 'JSON in a string';

function parse(text: string, run: Reading): unknown {
  try {
    checkSize(text, run.limits);
    return parseExactJson(text, run.limits);
  } catch (thrown) {
    const [issue] = (thrown as DeserializationError).issues;
    return run.add({ ...issue, path: [...run.path, ...issue.path] });
  }
}

const jsonOf = composite('Json', (site, type) => {
  const inner = site.convert(type);
  return around(inner, {
    expected: EXPECTED,
    takesEmptyText: false,
    deserialize(input, run) {
      if (typeof input !== 'string') {
        // Some drivers parse JSON columns themselves.
        return site.coerce && input !== null ? inner.deserialize(input, run) : run.mismatch(EXPECTED, input);
      }
      const data = parse(input, run);
      if (data === FAILED) return FAILED;
      const { parsed } = run;
      run.parsed = true;
      const value = inner.deserialize(data, run);
      run.parsed = parsed;
      return value;
    },
    serialize(value, run) {
      if (value === null) return null;
      const { printed } = run;
      run.printed = true;
      const plain = inner.serialize(value, run);
      run.printed = printed;
      if (plain === undefined) return undefined;
      return run.hasBigInts ? printExactJson(plain) : JSON.stringify(plain);
    },
    shape: scalarShape('string'),
    describe: (describer) => ({
      type: 'string',
      contentMediaType: 'application/json',
      contentSchema: inner.describe(describer),
    }),
  });
});

export function json<const Inner extends TypeRef>(type: Inner): WireType<Infer<Inner>> {
  return jsonOf(toType(type));
}
