// Shows a request of Express or Fastify to the HTTP core.
import { isUtf8 } from 'node:buffer';
import type { IncomingHttpHeaders } from 'node:http';
import type { Readable } from 'node:stream';
import { isBytes } from '../../../support/kinds';
import type { Body, Incoming } from '../http/body';

/** What the requests of both frameworks have. */
export interface NodeRequest {
  readonly method: string;
  readonly headers: IncomingHttpHeaders;
  readonly query?: unknown;
  readonly body?: unknown;
}

export function incomingOf(request: NodeRequest, body: () => Body): Incoming {
  return {
    method: request.method,
    header: (name) => request.headers[name]?.toString(),
    query: () => ({ ...(request.query as object | undefined) }),
    body,
    isParsed: () => request.body !== undefined,
  };
}

/** @param bytes What the parser was given, if that was kept. */
export function parsedBody(data: unknown, bytes: Uint8Array | undefined): Body {
  if (isBytes(data)) return { document: data };
  if (bytes === undefined) return typeof data === 'string' ? { document: data } : { data };
  // Parsers put U+FFFD in the place of bytes that are not UTF-8.
  return typeof data === 'string' || !isUtf8(bytes) ? { document: bytes } : { document: bytes, data };
}

/** What is left unread is thrown away. To destroy the stream would take the response with it. */
export async function* chunksOf(stream: Readable): AsyncGenerator<Uint8Array> {
  try {
    for await (const chunk of stream.iterator({ destroyOnReturn: false })) {
      yield typeof chunk === 'string' ? Buffer.from(chunk, stream.readableEncoding ?? 'utf8') : chunk;
    }
  } finally {
    stream.resume();
  }
}

/** The same memory, in the form that both frameworks send as it is. */
export function asBuffer({ buffer, byteOffset, byteLength }: Uint8Array): Buffer {
  return Buffer.from(buffer, byteOffset, byteLength);
}
