// Turns any source of bytes or text into pieces of text of a bounded size.
import { OptionsError } from '../errors/errors';
import { isBytes, kindOf } from '../support/kinds';
import { ChunkDecoder } from './decoder';
import { isIterable } from './framing';
import { cancel } from './release';

/** A web stream, which not every browser makes iterable. */
interface WebStream {
  getReader(): {
    read(): Promise<{ done: boolean; value?: string | Uint8Array }>;
    cancel(): Promise<void>;
    releaseLock(): void;
  };
}

/**
 * The input of `deserializeStream`: a Node stream, a web stream, or any iterable of bytes or text. Chunks may end
 * anywhere. A single string or `Uint8Array` is the whole input, never the name of a file.
 *
 * @example
 * const source: StreamSource = createReadStream('users.jsonl');
 */
export type StreamSource = AsyncIterable<string | Uint8Array> | Iterable<string | Uint8Array> | WebStream | Uint8Array;

type Chunks = AsyncIterable<unknown> | Iterable<unknown>;

/** A larger chunk is taken in parts, so that its text is never in memory all at once. */
const PIECE = 64 * 1024;

/** No JSON looks like this. */
const FILE_NAME = /^[^\n"[{]*\.(jsonl?|ndjson)(\.\w+)?$/i;

export function chunksOf(source: StreamSource): Chunks {
  if (typeof source === 'string' && FILE_NAME.test(source)) {
    throw new OptionsError('A string is the input itself, not a path. For a file, pass createReadStream(path).');
  }
  if (typeof source === 'string' || isBytes(source)) return [source];
  if (isIterable(source)) return source;
  if (typeof source?.getReader === 'function') return readAll(source);
  if ('bodyUsed' in Object(source)) {
    throw new OptionsError('The source must be a stream, not a Response or a Request. Pass its body: response.body.');
  }
  throw new OptionsError(`The source must be a stream or an iterable of bytes or text, not ${kindOf(source)}.`);
}

async function* readAll(stream: WebStream): AsyncGenerator<unknown> {
  const reader = stream.getReader();
  try {
    for (let step = await reader.read(); !step.done; step = await reader.read()) yield step.value;
  } finally {
    await cancel(reader);
  }
}

/** The text of the chunks without its byte-order mark, and with every line break as `\n`. Undefined marks the end. */
export async function* textOf(chunks: Chunks): AsyncGenerator<string | undefined> {
  const decoder = new ChunkDecoder();
  /** What to drop if it comes next: a mark at the start, or the second half of a CRLF. */
  let surplus = '\ufeff';

  function tidy(text: string): string {
    if (text === '') return text;
    const kept = text[0] === surplus ? text.slice(1) : text;
    surplus = text.endsWith('\r') ? '\n' : '';
    return kept.includes('\r') ? kept.replace(/\r\n?/g, '\n') : kept;
  }

  for await (const chunk of chunks) {
    if (typeof chunk === 'string') {
      yield tidy(decoder.flush() + chunk.slice(0, PIECE));
      for (let at = PIECE; at < chunk.length; at += PIECE) yield tidy(chunk.slice(at, at + PIECE));
    } else if (!isBytes(chunk)) throw new OptionsError(`The source must give bytes or text, not ${kindOf(chunk)}.`);
    else for (let at = 0; at < chunk.length; at += PIECE) yield tidy(decoder.decode(chunk.subarray(at, at + PIECE)));
  }
  yield tidy(decoder.flush());
  yield undefined;
}
