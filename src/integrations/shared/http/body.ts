// Gets a request's body within its limit, whether or not a parser came first.
import { asForm } from '../../../calls/form-data';
import type { Format } from '../../../formats/format';
import { json } from '../../../formats/json';
import { isBytes } from '../../../support/kinds';
import { isUtf8Label } from '../../../text/charset';
import { checkFormBytes, decodeBody, isBinary, URL_ENCODED } from './decode';
import { parseMediaType, serves } from './media';
import { cutShort, tooLarge, undecodable, unsupported, type HttpProblem } from './problem';

/** A body that nothing has read yet, or what is left of one that a parser has. */
export type Body =
  | { readonly chunks: AsyncIterable<Uint8Array> }
  | { readonly chunks?: undefined; readonly document?: string | Uint8Array; readonly data?: unknown };

/** A request as the core sees it. */
export interface Incoming {
  readonly method: string;
  /** @param name In lower case. */
  header(name: string): string | undefined;
  query(): object;
  body(): Body | Promise<Body>;
  /** Whether a parser of the framework's has left a body on the request. */
  isParsed?(): boolean;
}

/** A body that may be read: as a document, as the data that a parser made of it, or both. */
export interface Content {
  readonly format: Format;
  readonly document?: string | Uint8Array;
  readonly data?: unknown;
  readonly isForm?: boolean;
}

const FORMS = [URL_ENCODED, 'multipart/form-data'];

export function isForm(contentType = ''): boolean {
  return FORMS.includes(parseMediaType(contentType).name);
}

/** Undefined if the request has no body. */
export async function contentOf(
  request: Incoming,
  formats: readonly Format[],
  limit: number,
): Promise<Content | undefined> {
  const length = request.header('content-length');
  if (length === '0') return undefined;
  const { name, parameters } = parseMediaType(request.header('content-type') ?? '');
  const charset = parameters.get('charset');
  const format = formats.find((each) => serves(each, name));
  // A body that its headers rule out is never opened, so that the server can skip it and keep the connection.
  const refusal = (): HttpProblem => unsupported(formats.map(({ mediaType }) => mediaType));
  if (format === undefined && name !== '' && !FORMS.includes(name)) throw refusal();
  if (format !== undefined && Number(length) > limit) throw tooLarge(limit);
  const body = await request.body();

  if (format === undefined) {
    if (name === URL_ENCODED && body.chunks === undefined && isBytes(body.document)) {
      checkFormBytes(body.document, charset);
    }
    // Any site can make a browser post a form, so one counts only where the application has set up a parser for it.
    if (FORMS.includes(name) && body.chunks === undefined && body.data !== undefined) {
      if (exceeds(body.data, limit)) throw tooLarge(limit);
      return { format: json, data: asForm(body.data as object), isForm: true };
    }
    if (name === '' && (await isEmpty(body))) return undefined;
    throw refusal();
  }

  const isEncoded = isCompressed(request.header('content-encoding'));
  if (body.chunks !== undefined && isEncoded) throw undecodable('Content-Encoding');
  const { document, data } = body.chunks ? { document: await collect(body.chunks, limit), data: undefined } : body;
  if (document === undefined) {
    if ((length === undefined || isEncoded) && exceeds(data, limit)) throw tooLarge(limit);
    return data === undefined ? undefined : { format, data };
  }
  if (document.length > limit) throw tooLarge(limit);
  if (isEncoded && isBytes(document) && isBinary(document)) throw undecodable('Content-Encoding');
  // JSON is UTF-8 unless told otherwise, and is read faster from bytes.
  const label = format === json && charset && isUtf8Label(charset) ? undefined : charset;
  return document.length === 0 ? undefined : { format, data, document: decodeBody(document, label) };
}

export function isCompressed(contentEncoding = ''): boolean {
  return !/^(?:identity)?$/i.test(contentEncoding);
}

async function isEmpty(body: Body): Promise<boolean> {
  if (body.chunks === undefined) return body.data === undefined && !body.document?.length;
  return collect(body.chunks, 0).then(
    () => true,
    () => false,
  );
}

export async function collect(chunks: AsyncIterable<Uint8Array>, limit: number): Promise<Uint8Array> {
  const kept: Uint8Array[] = [];
  let size = 0;
  try {
    for await (const chunk of chunks) {
      if ((size += chunk.length) > limit) break;
      kept.push(chunk);
    }
  } catch (thrown) {
    throw cutShort(thrown);
  }
  if (size > limit) throw tooLarge(limit);
  if (kept.length === 1) return kept[0];
  const bytes = new Uint8Array(size);
  kept.reduce((offset, chunk) => (bytes.set(chunk, offset), offset + chunk.length), 0);
  return bytes;
}

/** Whether parsed data cannot have come from `limit` bytes. A chunked or compressed body does not state its size. */
function exceeds(data: unknown, limit: number): boolean {
  const pending = [data];
  let size = 0;
  while (pending.length > 0 && size <= limit) {
    const value = pending.pop();
    size += typeof value === 'string' ? value.length + 1 : 1;
    if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) continue;
    for (const [key, item] of Object.entries(value)) {
      if (!Array.isArray(value)) size += key.length;
      pending.push(item);
    }
  }
  return size > limit;
}
