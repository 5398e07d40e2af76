// What Express's parsers have left of a body, which is seldom its bytes.
import type { Request } from 'express';
import { json } from '../../../formats/json';
import { isBytes, isPlainObject } from '../../../support/kinds';
import { decodeLabelled, isLatin1Label, isUtf8Label } from '../../../text/charset';
import { isCompressed, type Body } from '../http/body';
import { URL_ENCODED } from '../http/decode';
import { parseMediaType, serves } from '../http/media';
import { parsedBody } from './incoming';

export function parsedByExpress(request: Request & { rawBody?: unknown }): Body {
  const { body, rawBody } = request;
  const { name, parameters } = parseMediaType(request.headers['content-type'] ?? '');
  const charset = parameters.get('charset') ?? 'utf-8';
  const bytes = isBytes(rawBody) ? rawBody : undefined;
  if (name === URL_ENCODED && isLatin1Label(charset) && isPlainObject(body)) return { data: fromLatin1(body) };
  if (typeof body !== 'string' || bytes !== undefined) return parsedBody(body, bytes);
  if (serves(json, name) && isJsonValue(body, request, charset)) return { data: body };
  return { document: isLatin1Label(charset) ? (fromLatin1(body) as string) : body };
}

/** The parsers make one character of each byte of Latin-1, so the bytes can be had back and decoded as any others. */
function fromLatin1(data: unknown): unknown {
  if (typeof data === 'string') {
    const isOfBytes = /[\x80-\xff]/.test(data) && !/[\u0100-\uffff]/.test(data);
    // The space keeps the start of a value from passing for a byte-order mark or a signature.
    return isOfBytes ? decodeLabelled(Buffer.from(` ${data}`, 'latin1'), 'latin1').slice(1) : data;
  }
  if (Array.isArray(data)) return data.map(fromLatin1);
  return isPlainObject(data) ? Object.fromEntries(Object.entries(data).map((entry) => entry.map(fromLatin1))) : data;
}

const QUOTES = 2;
const BYTE_ORDER_MARK = 3;

/**
 * Tells the string that `express.json({ strict: false })` has parsed from the document that `express.text()` has
 * read. The first is shorter than what was sent, by its quotes at least. Where the length does not tell, the string
 * is a document only if nothing but a text parser can have left it.
 */
function isJsonValue(text: string, request: Request, charset: string): boolean {
  if (!charset.startsWith('utf')) return false;
  const { 'content-length': length, 'content-encoding': encoding } = request.headers;
  if (length !== undefined && !isCompressed(encoding) && isUtf8Label(charset) && !text.includes('\ufffd')) {
    const lost = Number(length) - Buffer.byteLength(text);
    if (lost !== BYTE_ORDER_MARK) return lost >= QUOTES;
  }
  const names = layerNames(Reflect.get(request.app, '_router' in request.app ? '_router' : 'router'), request.route);
  return names.includes('jsonParser') || !names.includes('textParser');
}

interface Stacked {
  readonly stack?: readonly { readonly name: string; readonly handle: Stacked }[];
}

/** The names of the middleware in routers and routes, and in the routers that those hold. */
function layerNames(...owners: (Stacked | undefined)[]): string[] {
  const pending = new Set(owners);
  const names = [];
  for (const owner of pending) {
    for (const { name, handle } of owner?.stack ?? []) {
      names.push(name);
      pending.add(handle);
    }
  }
  return names;
}
