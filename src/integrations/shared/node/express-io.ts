// How requests are read and replies sent on Express, by itself or under Nest.
import type { Request, Response } from 'express';
import { isPlainObject } from '../../../support/kinds';
import type { Incoming } from '../http/body';
import { joinVary, type Reply } from '../http/exchange';
import { untrueHeaders } from '../http/headers';
import { cutShort, notJson, tooLarge, undecodable, type HttpProblem } from '../http/problem';
import { parsedByExpress } from './express-body';
import { asBuffer, chunksOf, incomingOf } from './incoming';

export function isExpress4({ app }: Request): boolean {
  return '_router' in app;
}

export function expressIncoming(request: Request): Incoming {
  return incomingOf(request, () => {
    const { body } = request;
    // Some hosts parse the body themselves, and hand on a stream that never flowed.
    const isUnread = (body === undefined || hasPlaceholderBody(request)) && !request.readableEnded;
    return isUnread ? { chunks: chunksOf(request) } : parsedByExpress(request);
  });
}

/** The parsers of Express 4 leave `{}` on a request that they pass over, and set `_body` on one that they read. */
function hasPlaceholderBody(request: Request & { _body?: boolean }): boolean {
  const { body, _body: isParsed } = request;
  return isExpress4(request) && !isParsed && isPlainObject(body) && Object.keys(body).length === 0;
}

/** Sets the status and headers, and returns the body to send. */
export function prepareExpress(response: Response, reply: Reply): Buffer {
  const { status, headers, vary, body } = reply;
  for (const name of untrueHeaders(reply, (each) => response.getHeader(each))) response.removeHeader(name);
  if (status !== undefined) response.status(status);
  for (const name in headers) response.setHeader(name, headers[name]);
  if (vary.length > 0) response.setHeader('Vary', joinVary(response.getHeader('Vary'), vary));
  return asBuffer(body);
}

/** The problem that an error of `express.json()` or its siblings stands for. */
export function bodyParserProblem(error: unknown): HttpProblem | undefined {
  const { type, limit, body } = Object(error) as { type?: unknown; limit: number; body?: unknown };
  switch (type) {
    case 'entity.parse.failed':
      return notJson(error, typeof body === 'string' ? body : '');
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
