// What `coerce` makes of something other than a list, where a list is declared. Most such values are its only item.
// The others hold several items, which must not pass for one.
import type { Converter } from '../converter/converter';
import { FAILED, type Failed, type Reading } from '../converter/run';
import { alternativesOf } from '../converter/shapes';
import { isObject, isPlainObject, type PlainObject } from '../support/kinds';

/** JSON, or an array as PostgreSQL prints it. */
const LIST_IN_TEXT = /^\[(?:\s*"[^]*"\s*|[\d.\s-]*,[\d.,\s-]*)?\]$|^\{[^{}:,]*,[^{}:]*\}$/;

export function readAsList(input: unknown, item: Converter, run: Reading): unknown[] | Failed {
  if (typeof input === 'string' && item.takesEmptyText && LIST_IN_TEXT.test(input)) {
    return run.fail('type', 'expected a list, got a string that spells one; send each item by itself');
  }
  const keys = isPlainObject(input) ? Object.keys(input) : [];
  if (keys.length > 0 && !keys.some((key) => takesKey(item, key))) {
    const entries = input as PlainObject;
    if (keys.every((key) => /^\d+$/.test(key))) return readByIndex(entries, keys, item, run);
    if (keys.every((key) => isObject(entries[key]))) {
      return run.fail('type', 'expected a list, got objects under keys that are not all indices');
    }
  }
  // The client sent no index, so issues get none.
  const only = item.deserialize(input, run);
  return only === FAILED ? FAILED : [only];
}

function takesKey(item: Converter, key: string): boolean {
  return alternativesOf(item).some((shape) =>
    shape.kind === 'instance' ? shape.plan.keys?.has(key) : shape.kind === 'record' || shape.kind === 'any',
  );
}

/** PHP sends a list with gaps as an object, qs makes one of a long list, and a form may number its rows by the clock. */
function readByIndex(entries: PlainObject, keys: string[], item: Converter, run: Reading): unknown[] | Failed {
  const { failures } = run;
  const level = run.enter();
  const items = keys.sort((a, b) => +a - +b).map((key) => item.deserialize(entries[(run.steps[level] = key)], run));
  run.leave(level);
  return run.failures === failures ? items : FAILED;
}
