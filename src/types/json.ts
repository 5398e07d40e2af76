// JSON inside a string, as a database column holds it.
import { around, coerced, type ScalarKind } from '../converter/converter';
import { awaits, writeThen } from '../converter/deferred';
import { FAILED, failWriting, type Reading, type Writing } from '../converter/run';
import { allowsNull } from '../converter/shapes';
import { composite, type Infer, type TypeRef, type WireType } from '../converter/wire-type';
import type { DeserializationError } from '../errors/errors';
import { DEFAULT_LIMITS, type Limits } from '../errors/limits';
import { checkSize } from '../text/decode';
import { JsonSource, parseExactJson, printExactJson } from '../text/json';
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

function parseColumn(text: string, limits: Limits): unknown {
  try {
    return parseExactJson(text, limits);
  } catch (thrown) {
    return failWriting((thrown as DeserializationError).issues[0].message);
  }
}

const jsonOf = /* @__PURE__ */ composite('Json', (typeContext, type) => {
  const inner = typeContext.convert(type);
  const kinds = (): ScalarKind[] => (allowsNull(inner) ? ['string', 'null'] : ['string']);
  // A row may hold the column as text. It is parsed, not passed on, so that the view applies inside it.
  const isColumn = (value: unknown): value is string =>
    typeContext.coerce && typeof value === 'string' && !inner.owns(value);
  function writeInner(value: unknown, run: Writing): unknown {
    const { printed } = run;
    run.printed = true;
    const plain = inner.serialize(value, run);
    run.printed = printed;
    return plain;
  }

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
      const { parsed, source } = run;
      [run.parsed, run.source] = [true, new JsonSource(input, run.path.length)];
      const value = inner.deserialize(data, run);
      [run.parsed, run.source] = [parsed, source];
      return value;
    },
    serialize(given, run) {
      if (given === null) return null;
      if (awaits(given, run)) return run.writeContent(given, this);
      return writeThen(writeInner, isColumn(given) ? parseColumn(given, run.limits) : given, run, (plain) => {
        if (plain === undefined) return undefined;
        return run.hasBigInts ? printExactJson(plain) : JSON.stringify(plain);
      });
    },
    coerce: (given) => coerced(inner, isColumn(given) ? parseColumn(given, DEFAULT_LIMITS) : given),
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
