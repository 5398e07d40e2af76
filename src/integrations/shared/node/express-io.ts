// How requests are read and replies sent on Express, by itself or under Nest.
import type { Request, Response } from 'express';
import { isBytes, isPlainObject } from '../../../support/kinds';
import type { Incoming } from '../http/body';
import { joinVary, type Reply } from '../http/exchange';
import { cutShort, notJson, tooLarge, undecodable, type HttpProblem } from '../http/problem';
import { asBuffer, chunksOf, incomingOf, parsedBody } from './incoming';

export function isExpress4({ app }: Request): boolean {
  return '_router' in app;
}

export function expressIncoming(request: Request & { rawBody?: unknown }): Incoming {
  return incomingOf(request, () => {
    const { body, rawBody } = request;
    // Some hosts parse the body themselves, and hand on a stream that never flowed.
    const isUnread = (body === undefined || hasPlaceholderBody(request)) && !request.readableEnded;
    return isUnread ? { chunks: chunksOf(request) } : parsedBody(body, isBytes(rawBody) ? rawBody : undefined);
  });
}

/** The parsers of Express 4 leave `{}` on a request that they pass over, and set `_body` on one that they read. */
function hasPlaceholderBody(request: Request & { _body?: boolean }): boolean {
  const { body, _body: isParsed } = request;
  return isExpress4(request) && !isParsed && isPlainObject(body) && Object.keys(body).length === 0;
}

/** Sets the status and headers, and returns the body to send. */
export function prepareExpress(response: Response, { status, headers, vary, body }: Reply): Buffer {
  if (status !== undefined) response.status(status);
  for (const name in headers) response.setHeader(name, headers[name]);
  if (vary.length > 0) response.setHeader('Vary', joinVary(response.getHeader('Vary'), vary));
  return asBuffer(body);
}

/** The problem that an error of `express.json()` or its siblings stands for. */
export function bodyParserProblem(error: unknown): HttpProblem | undefined {
  const { type, limit } = Object(error) as { type?: unknown; limit: number };
  switch (type) {
    case 'entity.parse.failed':
      return notJson(error);
    case 'entity.too.large':
      return tooLarge(limit);
    case 'charset.unsupported':
      return undecodable('charset');
    case 'encoding.unsupported':
      return undecodable('Content-Encoding');
    case 'request.aborted':
    case 'request.size.invalid':
      return cutShort(error);
    default:
      return isBadCompression(error) ? cutShort(error) : undefined;
  }
}

/** The parsers pass on zlib's own error, with a status. */
function isBadCompression(error: unknown): boolean {
  const { code, status } = Object(error) as { code?: unknown; status?: unknown };
  return status === 400 && typeof code === 'string' && /^(?:Z_|ERR__ERROR_)/.test(code);
}
