// JSON inside a string, as a database column holds it.
import { around, type ScalarKind } from '../converter/converter';
import { FAILED, type Reading, type Writing } from '../converter/run';
import { allowsNull } from '../converter/shapes';
import { composite, type Infer, type TypeRef, type WireType } from '../converter/wire-type';
import type { DeserializationError } from '../errors/errors';
import { checkSize } from '../text/decode';
import { parseExactJson, printExactJson } from '../text/json';
import { toType } from './type-ref';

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

function parseColumn(text: string, run: Writing): unknown {
  try {
    return parseExactJson(text, run.limits);
  } catch (thrown) {
    return run.fail((thrown as DeserializationError).issues[0].message);
  }
}

const jsonOf = /* @__PURE__ */ composite('Json', (typeContext, type) => {
  const inner = typeContext.convert(type);
  const kinds = (): ScalarKind[] => (allowsNull(inner) ? ['string', 'null'] : ['string']);
  return around(inner, {
    expected: EXPECTED,
    takesEmptyText: false,
    hasEmptyForm: false,
    deserialize(input, run) {
      // Null is written as itself wherever it stands, so it must read back.
      if (input === null && allowsNull(inner)) return null;
      if (typeof input !== 'string') {
        // Some drivers parse JSON columns themselves.
        return typeContext.coerce && input !== null ? inner.deserialize(input, run) : run.mismatch(EXPECTED, input);
      }
      const data = parse(input, run);
      if (data === FAILED) return FAILED;
      const { parsed } = run;
      run.parsed = true;
      const value = inner.deserialize(data, run);
      run.parsed = parsed;
      return value;
    },
    serialize(given, run) {
      if (given === null) return null;
      // A row may hold the column as text. It is parsed, not passed on, so that the view applies inside it.
      const isColumn = typeContext.coerce && typeof given === 'string' && !inner.owns(given);
      const value = isColumn ? parseColumn(given, run) : given;
      const { printed } = run;
      run.printed = true;
      const plain = inner.serialize(value, run);
      run.printed = printed;
      if (plain === undefined) return undefined;
      return run.hasBigInts ? printExactJson(plain) : JSON.stringify(plain);
    },
    shape: () => ({ kind: 'scalar', of: kinds() }),
    describe: (describer) => ({
      type: allowsNull(inner) ? kinds() : 'string',
      contentMediaType: 'application/json',
      contentSchema: inner.describe(describer),
    }),
  });
});

export function json<const Inner extends TypeRef>(type: Inner): WireType<Infer<Inner>> {
  return jsonOf(toType(type));
}
