// Unrolls writing into functions that store UTF-8 directly. Values that pass no cheap test take the shared steps.
//
// Every member is stored with a comma before it, and closing the object turns the first comma into the bracket:
//
//   ,"id":7,"name":"Ada"   becomes   {"id":7,"name":"Ada"}
//
// So a member that turns out to be left out is taken back by moving the sink to its `mark`, with no state to mend.
import type { Converter, Encoder } from '../../converter/converter';
import { awaits } from '../../converter/deferred';
import type { ClassPlan, FieldPlan } from '../../plan/plan';
import { hasFourDigitYear } from '../../text/date-text';
import { encoder } from '../../text/utf8';
import { lacksItems } from '../../types/list';
import { type Code, compile, join, js } from '../generator/code';
import { callee, quickTest } from '../generator/quick-test';
import { byClass, getValue, withinInstance, withinList } from '../generator/writer';
import { writeField, writeValue } from '../write-field';
import { canEncode, COMMA, encodePlain, OPEN_LIST, OPEN_OBJECT } from './encode';

const value = js`value`;

export function generateEncoder(plan: ClassPlan): Encoder {
  return compile(
    `encode${plan.name}`,
    js`source, run, sink`,
    withinInstance(
      plan,
      join(plan.fields.map(encodeField)),
      js`const start = sink.at; let value, mark, view;`,
      js`sink.close(start, ${OPEN_OBJECT}); return true;`,
    ),
  );
}

function encodeField(field: FieldPlan, index: number): Code {
  const key = storeKey(field.path[0]);
  if (field.key === undefined) {
    return js`at = ${index}; value = ${writeField}(${field}, source, run);
      if (value !== undefined) { ${key} ${encodePlain}(value, run, sink); }`;
  }
  const isThere = field.omitsNull ? js`value !== undefined && value !== null` : js`value !== undefined`;
  const general = js`${encodePlain}(${writeValue}(${field}, value, run), run, sink)`;
  return js`at = ${index}; value = ${getValue(field)};
    if (${isThere}) { ${key} ${encodeValue(field.converter, general, field.omitsNull)} }`;
}

/** Stores `,"key":` eight bytes at a time, as doubles. No UTF-8 has the bits of a NaN, which might not be kept. */
function storeKey(key: string): Code {
  const text = encoder.encode(`,${JSON.stringify(key)}:`);
  const padded = new Uint8Array(Math.ceil(text.length / 8) * 8).fill(0x20);
  padded.set(text);
  const words = new DataView(padded.buffer);
  const stores = Array.from({ length: padded.length / 8 }, (_, word) => word * 8).map(
    (offset) => js`view.setFloat64(mark + ${offset}, ${words.getFloat64(offset, true)}, true);`,
  );
  return js`mark = sink.reserve(${text.length}); view = sink.view; ${join(stores)} sink.at = mark + ${text.length};`;
}

/**
 * Adds `value`, or goes back to `mark` if it is left out.
 *
 * @param general The expression that encodes any value.
 * @param omitsNull Whether a value that serializes to null is left out, which only `general` sees to.
 */
function encodeValue(converter: Converter, general: Code, omitsNull: boolean): Code {
  const inner = callee(converter);
  const orElse = (call: Code): Code => js`if (value === null) sink.null(); else if (!(${call})) sink.at = mark;`;
  const scalar = storeScalar(inner);
  if (scalar !== undefined) return js`${scalar} else ${orElse(general)}`;
  if (!canEncode(inner) || (omitsNull && inner.shape().kind !== 'instance' && inner.shape().kind !== 'list'))
    return orElse(general);
  const direct = byClass(
    inner,
    value,
    (own) => js`${own}.encodeOwn(value, run, sink)`,
    js`${inner}.encode(value, run, sink)`,
  );
  return orElse(omitsNull ? js`${awaits}(value, run) ? ${general} : ${direct}` : direct);
}

/** An `if` that stores `value` when a cheap test shows how. */
function storeScalar(converter: Converter): Code | undefined {
  const { shortcut } = converter;
  const test = quickTest(converter, value);
  switch (shortcut?.kind) {
    case 'string':
      return js`if (${test}) sink.string(value);`;
    case 'number':
    case 'int':
      return js`if (${test}) sink.number(value);`;
    case 'boolean':
      return js`if (${test}) sink.boolean(value);`;
    case 'scalar':
    case 'oneOf':
      return test && js`if (${test}) ${encodePlain}(value, run, sink);`;
    case 'date':
      return js`if (value instanceof Date && ${hasFourDigitYear}(value.getTime())) sink.date(value.getTime());`;
    default:
      return undefined;
  }
}

/** Undefined if the list is better encoded from its plain data. */
export function generateListEncoder(list: Converter, item: Converter): Encoder | undefined {
  if (canEncode(item) && item.goesViaPlain) return undefined;
  const general = js`${encodePlain}(${item}.serialize(value, run), run, sink)`;
  return compile(
    'encodeList',
    js`source, run, sink`,
    js`
      if (!Array.isArray(source)) return ${encodePlain}(${list}.serialize(source, run), run, sink);
      const start = sink.at;
      let hasGaps = false;
      ${withinList(js`const mark = sink.at; sink.byte(${COMMA}); ${encodeValue(item, general, false)} if (sink.at === mark) hasGaps = true;`)}
      if (hasGaps && ${lacksItems}(source, run)) return (sink.at = start), false;
      sink.close(start, ${OPEN_LIST});
      return true;`,
  );
}
