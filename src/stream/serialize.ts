// Writes records as a stream of bytes.
import type { CodecBinding, Codec } from '../calls/codec';
import { checkOptions } from '../calls/options';
import type { Bytes } from '../calls/write';
import type { Context } from '../converter/context';
import { allowsNull } from '../converter/shapes';
import { OptionsError, SerializationError } from '../errors/errors';
import { kindOf } from '../support/kinds';
import { ANYTHING, type Rules } from '../support/rules';
import { encoder } from '../text/utf8';
import { writingRecord } from './faults';
import { FRAMING, isIterable, jsonBindingOf, type Framing } from './framing';
import { releasing } from './release';

/**
 * The options of {@link serializeStream}.
 *
 * @example
 * const options: SerializeStreamOptions = { framing: 'lines' };
 */
export interface SerializeStreamOptions<Ctx = Context> {
  /** Whether to write one JSON array (`'array'`, the default) or JSON Lines (`'lines'`). */
  readonly framing?: Framing | undefined;
  /** The `context` for this stream, in place of the codec's. */
  readonly context?: Ctx | undefined;
}

const RULES: Rules<SerializeStreamOptions> = { framing: FRAMING, context: ANYTHING };

/**
 * Writes items as a JSON array or as JSON Lines, in chunks of UTF-8. Each item is taken only when its chunk is asked
 * for. After an error, the array gets no closing `]`, so no reader mistakes it for complete.
 *
 * @param codec The codec of one item: `serializer.codec(User)`, not `serializer.codec([User])`.
 * @throws {SerializationError} With a path that starts with the item's index.
 * @example
 * await pipeline(serializeStream(serializer.codec(User), users, { framing: 'lines' }), createWriteStream(path));
 */
export function serializeStream<Value, Ctx = Context>(
  codec: Codec<Value, Ctx>,
  items: AsyncIterable<NoInfer<Value> | object> | Iterable<NoInfer<Value> | object>,
  options: SerializeStreamOptions<NoInfer<Ctx>> = {},
): AsyncGenerator<Bytes, void, undefined> {
  const binding = jsonBindingOf(codec);
  checkOptions(options, RULES);
  if (!isIterable(items)) throw new OptionsError(`The items must be an iterable or a stream, not ${kindOf(items)}.`);
  return releasing(items, writeRecords(codec, binding, items, options));
}

async function* writeRecords<Value, Ctx>(
  codec: Codec<Value, Ctx>,
  { output, resolved: { indent } }: CodecBinding,
  items: AsyncIterable<Value | object> | Iterable<Value | object>,
  { framing = 'array', context }: SerializeStreamOptions<Ctx>,
): AsyncGenerator<Bytes, void, undefined> {
  const call = context === undefined ? undefined : { context };
  const frame = framing === 'array' ? arrayFrame(indent) : linesFrame(indent);
  let index = 0;
  let isEmpty = true;

  for await (const item of items) {
    let text: string;
    try {
      text = codec.serialize(item, call);
    } catch (thrown) {
      throw thrown instanceof SerializationError ? writingRecord(index, thrown) : thrown;
    }
    index++;
    // A root that its class's condition drops is written as null. Here it is left out, as from a list.
    if (text === 'null' && item !== null && !allowsNull(output.converter)) continue;
    yield encoder.encode(frame.record(text, isEmpty));
    isEmpty = false;
  }
  if (frame.end !== undefined) yield encoder.encode(frame.end(isEmpty));
}

/** The text around records. */
interface Frame {
  record(text: string, isFirst: boolean): string;
  end?(isEmpty: boolean): string;
}

function arrayFrame(indent: string): Frame {
  const margin = indent && `\n${indent}`;
  return {
    record: (text, isFirst) => (isFirst ? '[' : ',') + margin + (indent ? text.replaceAll('\n', margin) : text),
    end: (isEmpty) => (isEmpty ? '[]' : `${indent && '\n'}]`),
  };
}

function linesFrame(indent: string): Frame {
  return { record: (text) => `${indent ? text.replace(/\n[ \t]*/g, '') : text}\n` };
}
