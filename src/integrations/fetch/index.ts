// The entry point for servers that speak Request and Response: Hono, Next.js, Workers, Deno and Bun.
import type { Context } from '../../converter/context';
import { OptionsError } from '../../errors/errors';
import { Api } from '../shared/http/api';
import type { Body, Incoming } from '../shared/http/body';
import { BODILESS, Exchange, joinVary, type Reply } from '../shared/http/exchange';
import { untrueHeaders } from '../shared/http/headers';
import type { Deserialize, HttpOptions, WriteOptions } from '../shared/http/options';
import { HttpProblem } from '../shared/http/problem';

export type { HttpOptions, ReadOptions, WriteOptions } from '../shared/http/options';
export { HttpProblem, type ProblemDetails } from '../shared/http/problem';

/** The first argument that a framework gives its handlers: a `Request`, or Hono's context. */
type Source = Request | { readonly req: { readonly raw: Request; arrayBuffer(): Promise<ArrayBuffer> } };

/**
 * The functions that a handler uses to read its request and to make its response. They apply the request's version and
 * groups.
 *
 * @example
 * const create = async ({ deserialize, serialize }: Wire) => serialize(await deserialize(User), { status: 201 });
 */
export interface Wire {
  /**
   * Reads the request's body as a type. For a bad body, the promise rejects with an `HttpProblem`.
   *
   * @example
   * const user = await wire.deserialize(User);
   */
  readonly deserialize: Deserialize;
  /**
   * Reads the query string as a type. Text such as `"2"` is converted to its field's type. For a bad query, the promise
   * rejects with an `HttpProblem`.
   *
   * @example
   * const search = await wire.deserializeQuery(Search);
   */
  readonly deserializeQuery: Deserialize;
  /**
   * Serializes a value into a `Response`. The options may also set the response's `status` and `headers`.
   *
   * @example
   * return wire.serialize(user, { status: 201 });
   */
  readonly serialize: (value: unknown, options?: WriteOptions & Pick<ResponseInit, 'status' | 'headers'>) => Response;
}

const MOST_SKIPPED = 16 * 1024 * 1024;

/**
 * Returns a function that wraps fetch handlers, as in Next.js, Hono or a Worker, and answers bad requests with problem
 * details. A wrapped handler receives a {@link Wire}, followed by the framework's own arguments.
 *
 * Options such as `groups` are called with the framework's first argument: a `Request`, or Hono's context.
 *
 * @example
 * const route = classwire({ serializer, groups: (request) => rolesOf(request) });
 * export const POST = route(async (wire) => wire.serialize(await wire.deserialize(User), { status: 201 }));
 */
export function classwire<Req extends Source = Request, Ctx = Context>(options: HttpOptions<Req, Ctx> = {}) {
  const api = new Api<Req>(options);

  return <Rest extends unknown[]>(handler: (wire: Wire, request: Req, ...rest: Rest) => Response | Promise<Response>) =>
    async (request: Req, ...rest: Rest): Promise<Response> => {
      const exchange = new Exchange(api, request, incomingOf(request));
      try {
        exchange.admit();
        return await handler(wireOf(exchange, request), request, ...rest);
      } catch (thrown) {
        if (thrown instanceof HttpProblem) return responseOf(exchange.refusal(thrown), headersOf(request));
        throw thrown;
      }
    };
}

function wireOf<Req>(exchange: Exchange<Req>, source: Source): Wire {
  return {
    deserialize: exchange.body.bind(exchange) as Deserialize,
    deserializeQuery: exchange.query.bind(exchange) as Deserialize,
    serialize(value, { status = 200, headers: given, ...route } = {}) {
      const headers = headersOf(source, given);
      return responseOf(exchange.reply(value, route, headers.get('Content-Type'), status), headers, status);
    },
  };
}

/**
 * In Hono these are the context's own, so that those of `c.header()` and `setCookie` go out too. They are changed in
 * place, since Hono copies them over the headers of the response that it is given.
 */
function headersOf(source: Source, given?: ResponseInit['headers']): Headers {
  const headers = ('req' in source && (source as { res?: Response }).res?.headers) || new Headers();
  new Headers(given).forEach((value, name) =>
    name === 'set-cookie' || name === 'vary' ? headers.append(name, value) : headers.set(name, value),
  );
  return headers;
}

function responseOf(reply: Reply, headers: Headers, ownStatus = 200): Response {
  const status = reply.status ?? ownStatus;
  // Headers that were copied from another response tell the length of that one.
  headers.delete('Content-Length');
  for (const name of untrueHeaders(reply, (each) => headers.get(each))) headers.delete(name);
  for (const name in reply.headers) headers.set(name, reply.headers[name]);
  headers.set('Vary', joinVary(headers.get('Vary'), reply.vary));
  return new Response(BODILESS.includes(status) ? null : (reply.body as Uint8Array<ArrayBuffer>), { status, headers });
}

function incomingOf(source: Source): Incoming {
  const request = 'req' in source ? source.req.raw : source;
  return {
    method: request.method,
    header: (name) => request.headers.get(name) ?? undefined,
    query: () => new URL(request.url).searchParams,
    async body(): Promise<Body> {
      if (!request.bodyUsed) return { chunks: chunksOf(request) };
      // Hono keeps a body that its middleware has read.
      if ('req' in source) return { document: new Uint8Array(await source.req.arrayBuffer()) };
      throw new OptionsError('The body has already been read. Let the earlier reader have request.clone().');
    },
  };
}

/** The rest of a refused body is skipped: to cancel it, or to leave it, may cost the client its connection. */
async function* chunksOf(request: Request): AsyncGenerator<Uint8Array> {
  if (request.body === null) return;
  const reader = request.body.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    // The response does not wait for it, and a client that hangs up is no failure.
    skip(reader).catch(() => undefined);
  }
}

async function skip(reader: ReadableStreamDefaultReader<Uint8Array>): Promise<void> {
  for (let size = 0; size <= MOST_SKIPPED;) {
    const next = await reader.read();
    if (next.done) return;
    size += next.value.length;
  }
  await reader.cancel();
}
