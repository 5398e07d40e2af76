// Writes JSON straight to bytes. Whatever is not unrolled is serialized as usual, and its plain data is encoded.
import type { AwaitingRun } from '../../converter/awaiting-run';
import { writeEach } from '../../converter/containers';
import type { Converter, Encoder, MayEncode } from '../../converter/converter';
import type { Writing } from '../../converter/run';
import { isPlainObject, type PlainObject } from '../../support/kinds';
import type { ByteSink } from '../../text/byte-sink';
import { printExactJson } from '../../text/json';
import { ByValue } from '../../types/by-value';
import { lacksItems } from '../../types/list';

/** A converter that can do better than to make plain data first. */
export interface EncodingConverter extends Converter {
  encode: Encoder;
  /** Whether it would only encode its plain data. A list of such values is better printed in one go. */
  readonly goesViaPlain?: boolean;
}

export const COMMA = 0x2c;
export const OPEN_LIST = 0x5b;
export const OPEN_OBJECT = 0x7b;

export function encodePlain(plain: unknown, run: Writing, sink: ByteSink): boolean {
  if (plain === undefined) return false;
  if (typeof plain === 'string') sink.string(plain);
  else if (typeof plain === 'number') sink.number(plain);
  else if (typeof plain === 'boolean') sink.boolean(plain);
  else if (plain === null) sink.null();
  // No other output has an infinite number.
  else if (run.deferrals > 0) sink.json(`[1e999,${(run as AwaitingRun).holes.push(plain) - 1}]`);
  else sink.json(run.hasBigInts ? printExactJson(plain) : JSON.stringify(plain));
  return true;
}

/** The encoder that makes plain data first. */
export function viaPlain(serialize: (value: never, run: Writing) => unknown): Encoder {
  return (value, run, sink) => encodePlain(serialize(value as never, run), run, sink);
}

/** The writer for a function that only hands a value on: to be encoded if it is given a sink, and else serialized. */
export function withEncoder<Value>(
  write: (value: Value, run: Writing, sink?: ByteSink) => unknown,
): ((value: Value, run: Writing) => unknown) & MayEncode {
  return Object.assign((value: Value, run: Writing) => write(value, run), { encode: write as Encoder });
}

export function canEncode(converter: Converter | undefined): converter is EncodingConverter {
  return (converter as Partial<EncodingConverter> | undefined)?.encode !== undefined;
}

/** Encodes the value of any converter. */
export function encode(converter: Converter, value: unknown, run: Writing, sink: ByteSink): boolean {
  if (converter instanceof ByValue && typeof value === 'object' && value !== null) {
    return encodeByValue(converter.inViewOf(run), value, run, sink);
  }
  return canEncode(converter)
    ? converter.encode(value, run, sink)
    : encodePlain(converter.serialize(value, run), run, sink);
}

/** Goes through the lists and envelopes that hold instances, so that those are encoded directly. */
function encodeByValue(converter: ByValue, value: object, run: Writing, sink: ByteSink): boolean {
  const found = converter.converterFor(value);
  if (canEncode(found)) return found.encode(value, run, sink);
  if (found !== undefined || !converter.walksWhole(value) || startsViaPlain(converter, value))
    return encodePlain(converter.serialize(value, run), run, sink);

  const keys = Array.isArray(value) ? undefined : Object.keys(value);
  converter.hold(value, run);
  const start = sink.at;
  let hasGaps = false;
  writeEach((keys ?? (value as unknown[])).length, keys, run, (index) => {
    const mark = sink.at;
    if (keys === undefined) sink.byte(COMMA);
    const isWritten =
      keys === undefined
        ? encode(converter, (value as unknown[])[index], run, sink)
        : encodeEntry(converter, keys[index], value as PlainObject, run, sink);
    if (isWritten) return;
    sink.at = mark;
    hasGaps = true;
  });
  run.release();
  const isLoaded = !hasGaps || keys !== undefined || !lacksItems(value as unknown[], run);
  if (isLoaded) sink.close(start, keys === undefined ? OPEN_LIST : OPEN_OBJECT);
  else sink.at = start;
  return isLoaded;
}

function startsViaPlain(converter: ByValue, container: object): boolean {
  const first: unknown = Array.isArray(container) ? container[0] : undefined;
  const found = typeof first === 'object' && first !== null ? converter.converterFor(first) : undefined;
  return canEncode(found) && found.goesViaPlain === true;
}

function encodeEntry(converter: ByValue, key: string, entries: PlainObject, run: Writing, sink: ByteSink): boolean {
  const value = entries[key];
  if (value === undefined) return false;
  storeKey(key, sink);
  return encode(converter.below(key), value, run, sink);
}

/** A record that can be encoded entry by entry. */
export function encodingRecord(general: Converter, item: Converter): Converter {
  const holdsText = item.shortcut?.kind === 'string';
  const encodeRecord: Encoder = (record, run, sink) => {
    if (!isPlainObject(record) || (canEncode(item) && item.goesViaPlain))
      return encodePlain(general.serialize(record, run), run, sink);
    const keys = Object.keys(record);
    const start = sink.at;
    let leftOut: unknown[] | undefined;
    writeEach(keys.length, keys, run, (index) => {
      const mark = sink.at;
      const value = record[keys[index]];
      storeKey(keys[index], sink);
      if (holdsText && typeof value === 'string') sink.string(value);
      else if (value === undefined || !encode(item, value, run, sink)) {
        sink.at = mark;
        (leftOut ??= []).push(value);
      }
    });
    const isLoaded = leftOut === undefined || !lacksItems(leftOut, run);
    if (isLoaded) sink.close(start, OPEN_OBJECT);
    else sink.at = start;
    return isLoaded;
  };
  return Object.assign({}, general, { encode: encodeRecord });
}

function storeKey(key: string, sink: ByteSink): void {
  sink.byte(COMMA);
  sink.string(key);
  sink.byte(0x3a);
}
