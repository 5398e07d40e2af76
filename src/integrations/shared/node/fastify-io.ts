// How requests are read and replies sent on Fastify, by itself or under Nest.
import { Readable } from 'node:stream';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { json } from '../../../formats/json';
import { singleBytes } from '../../../text/charset';
import type { Api } from '../http/api';
import { isCompressed, type Incoming } from '../http/body';
import { URL_ENCODED } from '../http/decode';
import { joinVary, type Reply } from '../http/exchange';
import { untrueHeaders } from '../http/headers';
import { parseMediaType, patternOf, serves } from '../http/media';
import { cutShort, emptyBody, notJson, tooLarge, unsupported, type HttpProblem } from '../http/problem';
import { asBuffer, chunksOf, incomingOf, parsedBody } from './incoming';
import { parsableJson, type Chunks } from './transcode';

type Payload = Readable & { receivedEncodedLength?: number };
type Accepted = Pick<Api<never>, 'formats' | 'bodyLimit'> & { readonly options: { readonly bodyLimit?: number } };

/** For each request that has come as far as Fastify's parser, the bytes that it was given, if they were kept. */
const copies = new WeakMap<FastifyRequest, Uint8Array[]>();

export function fastifyIncoming(request: FastifyRequest): Incoming {
  return incomingOf(request, () => {
    const chunks = copies.get(request);
    if (chunks?.length) return parsedBody(request.body, Buffer.concat(chunks));
    // A string that a JSON parser has made is a value, and must not be parsed again.
    const isValue = typeof request.body === 'string' && patternOf(json).test(request.headers['content-type'] ?? '');
    return isValue ? { data: request.body } : parsedBody(request.body, undefined);
  });
}

/** Sets the status and headers, and returns the body to send. */
export function prepareFastify(reply: FastifyReply, given: Reply): Buffer {
  const { status, headers, vary, body } = given;
  for (const name of untrueHeaders(given, (each) => reply.getHeader(each))) reply.removeHeader(name);
  if (status !== undefined) reply.code(status);
  reply.headers(headers);
  if (vary.length > 0) reply.header('Vary', joinVary(reply.getHeader('Vary'), vary));
  return asBuffer(body);
}

/** Lets every format through. Fastify's parsers stay, since other routes and hooks rely on `request.body`. */
export function acceptBodies(app: FastifyInstance, { formats, bodyLimit, options }: Accepted): void {
  const patterns = formats.map(patternOf);
  // A parser that is registered for an exact type comes before these.
  patterns.forEach((pattern, index) => {
    if (app.hasContentTypeParser(pattern)) return;
    if (formats[index] === json) {
      app.addContentTypeParser(pattern, { parseAs: 'string' }, app.getDefaultJsonParser('error', 'error'));
    } else {
      app.addContentTypeParser(pattern, { parseAs: 'buffer' }, (_request, bytes, done) => done(null, bytes));
    }
  });

  app.addHook('onRoute', (route) => {
    if (options.bodyLimit !== undefined) route.bodyLimit ??= bodyLimit;
  });

  app.addHook('preParsing', (request, _reply, payload, done) => {
    const { 'content-type': type = '', 'content-encoding': encoding } = request.headers;
    const { name, parameters } = parseMediaType(type);
    const isRead = name === URL_ENCODED || patterns.some((pattern) => pattern.test(type));
    const chunks: Uint8Array[] = [];
    copies.set(request, chunks);
    if (!isRead || isCompressed(encoding)) return done(null, payload);
    const forParser = (sent: Chunks): Chunks =>
      serves(json, name) ? parsableJson(sent, parameters.get('charset'), bodyLimit) : sent;
    done(null, copying(payload, chunks, bodyLimit, forParser));
  });
}

/** Passes a payload on, and keeps its bytes in `chunks` until they are past the limit. */
function copying(payload: Payload, chunks: Uint8Array[], limit: number, forParser: (sent: Chunks) => Chunks): Payload {
  let size = 0;
  async function* pass(): AsyncGenerator<Uint8Array> {
    for await (const chunk of chunksOf(payload)) {
      if (size <= limit) chunks.push(chunk);
      size += chunk.length;
      copy.receivedEncodedLength = payload.receivedEncodedLength ?? size;
      yield chunk;
    }
  }
  const copy: Payload = Readable.from(forParser(pass()), { objectMode: false });
  // Fastify stops listening at its limit, and the client may hang up after that.
  return copy.on('error', () => undefined);
}

/** Has `replyFor` answer the errors that it knows. The application keeps its one error handler for the others. */
export function answerErrors(
  app: FastifyInstance,
  replyFor: (error: unknown, request: FastifyRequest) => Reply | undefined,
): void {
  const answers = new WeakMap<FastifyRequest, Reply | undefined>();
  app.addHook('onError', (request, _reply, error, done) => {
    answers.set(request, replyFor(error, request));
    done();
  });
  app.addHook('onSend', (request, reply, payload, done) => {
    const answer = answers.get(request);
    if (answer === undefined) return done(null, payload);
    done(null, prepareFastify(reply, answer));
  });
}

/** The problem that an error of Fastify's parsers stands for. */
export function parserProblem(error: unknown, request: FastifyRequest, { formats }: Accepted): HttpProblem | undefined {
  switch ((error as { code?: unknown } | null | undefined)?.code) {
    case 'FST_ERR_CTP_INVALID_JSON_BODY':
      return unparsed(error, request);
    case 'FST_ERR_CTP_EMPTY_JSON_BODY':
      return emptyBody();
    case 'FST_ERR_CTP_BODY_TOO_LARGE':
      return tooLarge(request.routeOptions.bodyLimit);
    case 'FST_ERR_CTP_INVALID_MEDIA_TYPE':
      return unsupported(formats.map(({ mediaType }) => mediaType));
    case 'FST_ERR_CTP_INVALID_CONTENT_LENGTH':
      // Fastify 4 counts the bytes of a body after it has made text of them.
      return isCompressed(request.headers['content-encoding']) ? unparsed(error, request) : cutShort(error);
    default:
      return isUncodedJsonError(error, request) ? unparsed(error, request) : undefined;
  }
}

/** A hook after this plugin's may have decompressed the body, so a `Content-Encoding` is only the likely cause. */
function unparsed(error: unknown, request: FastifyRequest): HttpProblem {
  const start = Buffer.concat(copies.get(request) ?? [], 4);
  const isEncoded = isCompressed(request.headers['content-encoding']);
  return notJson(
    error,
    singleBytes(start),
    isEncoded ? ', or is still compressed; send it without a Content-Encoding' : '',
  );
}

/** Fastify 4 passes on the error of `JSON.parse` itself, with a status. Its message quotes the input. */
function isUncodedJsonError(error: unknown, request: FastifyRequest): boolean {
  const { name, statusCode } = Object(error) as { name?: unknown; statusCode?: unknown };
  if (name !== 'SyntaxError' || statusCode !== 400 || !request.server.version.startsWith('4.')) return false;
  const isParsing = copies.has(request) && request.body === undefined;
  return isParsing && patternOf(json).test(request.headers['content-type'] ?? '');
}
