// Bytes from a call that waits. A value without a promise is encoded directly, as by `serializeToBytes`. Once a promise
// is met, the encoder leaves holes. The text is then parsed back, so that no getter has to run again:
//
//   {"id":7,"owner":[1e999,0]}      { id: 7, owner: holes[0] }
import { AwaitingRun } from '../converter/awaiting-run';
import { json } from '../formats/json';
import type { Root } from '../plan/plan';
import { isPlainObject, mapValues } from '../support/kinds';
import { whenDone } from '../support/when-done';
import { parseExactJson } from '../text/json';
import { encoder } from '../text/utf8';
import type { ResolvedOptions } from './resolved-options';
import { type Bytes, copySink, encodesDirectly, encodeThen } from './write';
import { finishing, writeTextEventually } from './write-async';

export function writeBytesEventually(
  value: unknown,
  root: Root,
  resolved: ResolvedOptions,
  context: unknown,
): Bytes | Promise<Bytes> {
  if (!encodesDirectly(resolved)) {
    return whenDone(writeTextEventually(value, root, resolved, context), (text) => encoder.encode(text));
  }

  const run = new AwaitingRun(resolved.limits, context, true, root);
  const bytes = encodeThen(value, root, run, copySink, undefined);
  if (run.deferrals === 0) return bytes;

  const text = new TextDecoder().decode(bytes);
  const data = run.hasBigInts ? parseExactJson(text, { ...run.limits, digits: Infinity }) : JSON.parse(text);
  return finishing(
    () => filled(data, run.holes),
    run,
    (plain) => encoder.encode(json.print(plain ?? null, root, run, '')),
  );
}

function filled(data: unknown, holes: readonly unknown[]): unknown {
  if (Array.isArray(data)) return data[0] === Infinity ? holes[data[1]] : data.map((item) => filled(item, holes));
  return isPlainObject(data) ? mapValues(data, (item) => filled(item, holes)) : data;
}
