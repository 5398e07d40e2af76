// Fastify's JSON parser takes every body for UTF-8. Most legacy text gets through it, and is then read from its bytes.
// UTF-16 does not, nor do the charsets in which the second byte of a character may be a backslash.
import { decodeLabelled, utf16Of } from '../../../text/charset';

export type Chunks = AsyncIterable<Uint8Array>;

const WITH_BACKSLASHES = /^(?:shift|x-sjis|sjis|ms932|windows-31j|gbk|gb18030|gb2312|big5|iso-2022)/;
const TELLING_BYTES = 4;

/** Gives such a body in UTF-8. Any other passes as it is, and so does one that is invalid or past the limit. */
export async function* parsableJson(chunks: Chunks, charset: string | undefined, limit: number): Chunks {
  const isNeeded = (start: Uint8Array): boolean =>
    WITH_BACKSLASHES.test(charset ?? '') || utf16Of(start, charset) !== undefined;
  let held: Uint8Array[] | undefined = [];
  let size = 0;
  for await (const chunk of chunks) {
    if (held === undefined) {
      yield chunk;
      continue;
    }
    const wasTold = size >= TELLING_BYTES;
    held.push(chunk);
    size += chunk.length;
    if (size > limit || (!wasTold && size >= TELLING_BYTES && !isNeeded(Buffer.concat(held, TELLING_BYTES)))) {
      yield* held;
      held = undefined;
    }
  }
  if (held === undefined || size === 0) return;
  const bytes = Buffer.concat(held);
  yield isNeeded(bytes) ? inUtf8(bytes, charset ?? 'utf-16') : bytes;
}

function inUtf8(bytes: Uint8Array, charset: string): Uint8Array {
  try {
    return Buffer.from(decodeLabelled(bytes, charset));
  } catch {
    return bytes;
  }
}
