// What differs between Nest on Express and Nest on Fastify.
import { Catch, HttpException, type ArgumentsHost, type ExceptionFilter } from '@nestjs/common';
import type { AbstractHttpAdapter } from '@nestjs/core';
import type { ErrorRequestHandler, Request, Response } from 'express';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { OptionsError } from '../../errors/errors';
import type { Api } from '../shared/http/api';
import type { Incoming } from '../shared/http/body';
import { problemReply, type Exchange, type Reply } from '../shared/http/exchange';
import { HttpProblem } from '../shared/http/problem';
import { bodyParserProblem, expressIncoming, prepareExpress } from '../shared/node/express-io';
import { acceptBodies, answerErrors, fastifyIncoming, parserProblem, prepareFastify } from '../shared/node/fastify-io';
import type { NodeRequest } from '../shared/node/incoming';
import { readingOtherCharsets } from './json-charsets';

export interface Platform {
  incomingOf(request: NodeRequest): Incoming;
  /** Sets the status and headers, and returns what Nest is to send. */
  prepare(response: object, reply: Reply): unknown;
  /**
   * Called after Nest has registered its parsers, and before it registers routes.
   *
   * @param hasProblems Whether what a parser refuses is answered with problem details, and not with Nest's body.
   */
  afterParsers(hasProblems: boolean): void;
}

/** A problem in the form that Nest's filters know. Its response is the problem's details. */
class ProblemException extends HttpException {
  constructor(
    problem: HttpProblem,
    readonly reply: Reply = problemReply(problem),
  ) {
    super({ ...problem.details }, problem.status, { cause: problem.cause });
    this.message = problem.message;
  }
}

/** What to throw to Nest in place of an error of an exchange. */
export function asException(thrown: unknown, exchange: Exchange<NodeRequest>): unknown {
  return thrown instanceof HttpProblem ? new ProblemException(thrown, exchange.refusal(thrown)) : thrown;
}

/** Nest's own filter would send the details as application/json. */
export function problemFilter(adapter: AbstractHttpAdapter, platform: Platform): ExceptionFilter {
  @Catch(ProblemException)
  class ProblemFilter implements ExceptionFilter {
    catch({ reply }: ProblemException, host: ArgumentsHost): void {
      const response: object = host.switchToHttp().getResponse();
      if (adapter.isHeadersSent(response)) adapter.end(response);
      else adapter.reply(response, platform.prepare(response, reply));
    }
  }
  return new ProblemFilter();
}

export function platformOf(adapter: AbstractHttpAdapter, api: Api<NodeRequest>): Platform {
  if (adapter.getType() === 'express') return onExpress(adapter, api);
  if (adapter.getType() === 'fastify') return onFastify(adapter, api);
  throw new OptionsError(`ClasswireModule runs on Express and on Fastify, not on ${adapter.getType()}.`);
}

/** Marks bytes as a finished body. */
class Serialized {
  constructor(readonly bytes: Buffer) {}
}

type ParsingAdapter = AbstractHttpAdapter & { useBodyParser(type: string, rawBody: boolean, options: object): unknown };

/** Nest has no setting for either of the two changes to its adapter. */
function onExpress(adapter: AbstractHttpAdapter, api: Api<NodeRequest>): Platform {
  const { reply, registerParserMiddleware } = adapter;

  // It would write a Buffer as JSON, and a StreamableFile would lose the ETag.
  adapter.reply = (response: Response, body: unknown, status?: number): unknown =>
    body instanceof Serialized ? response.send(body.bytes) : reply.call(adapter, response, body, status);

  // Its JSON parser stops at 100 kB and drops the bytes. It adds none where there is one, and the application's come first.
  adapter.registerParserMiddleware = (...given): unknown => {
    const options = { limit: api.bodyLimit, type: ['application/json', 'application/*+json'] };
    (adapter as ParsingAdapter).useBodyParser('json', true, options);
    return registerParserMiddleware.apply(adapter, given);
  };

  const translate: ErrorRequestHandler = (error, _request, _response, next) => {
    const problem = bodyParserProblem(error);
    next(problem === undefined ? error : new ProblemException(problem));
  };

  return {
    incomingOf: (request) => expressIncoming(request as Request),
    prepare: (response, given) => new Serialized(prepareExpress(response as Response, given)),
    afterParsers(hasProblems) {
      const refusal = (thrown: unknown, parserError: unknown): unknown =>
        hasProblems && thrown instanceof HttpProblem ? new ProblemException(thrown) : parserError;
      adapter.use(readingOtherCharsets(api, refusal));
      if (hasProblems) adapter.use(translate);
    },
  };
}

function onFastify(adapter: AbstractHttpAdapter, api: Api<NodeRequest>): Platform {
  return {
    incomingOf: (request) => fastifyIncoming(request as FastifyRequest),
    prepare: (response, given) => prepareFastify(response as FastifyReply, given),
    afterParsers(hasProblems) {
      acceptBodies(adapter.getInstance(), api);
      if (!hasProblems) return;
      answerErrors(adapter.getInstance(), (error, request) => {
        const problem = parserProblem(error, request, api);
        return problem && problemReply(problem);
      });
    },
  };
}
