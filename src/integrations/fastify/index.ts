// The entry point for Fastify 4 and 5.
import type { FastifyPluginAsync, FastifyReply, FastifyRequest } from 'fastify';
import type { Context } from '../../converter/context';
import type { TypeRef } from '../../converter/wire-type';
import { Api } from '../shared/http/api';
import { Exchange } from '../shared/http/exchange';
import type { Deserialize, HttpOptions, ReadOptions, WriteOptions } from '../shared/http/options';
import { HttpProblem } from '../shared/http/problem';
import { acceptBodies, answerErrors, fastifyIncoming, parserProblem, prepareFastify } from '../shared/node/fastify-io';
import { checkStatedVersion } from '../shared/unserved-version';

export type { HttpOptions, ReadOptions, WriteOptions } from '../shared/http/options';
export { HttpProblem, type ProblemDetails } from '../shared/http/problem';

declare module 'fastify' {
  interface FastifyRequest {
    /**
     * Reads the request's body as a type, with the request's version and groups. For a bad body, the promise rejects
     * with an `HttpProblem`.
     *
     * @example
     * const user = await request.deserialize(User);
     */
    deserialize: Deserialize;
    /**
     * Reads the query string as a type, with the request's version and groups. Text such as `"2"` is converted to its
     * field's type. For a bad query, the promise rejects with an `HttpProblem`.
     *
     * @example
     * const search = await request.deserializeQuery(Search);
     */
    deserializeQuery: Deserialize;
  }

  interface FastifyReply {
    /**
     * Serializes a value with the request's version and groups, and sends it. Use this instead of Fastify's own
     * `reply.send` and `reply.serialize`, which hide no field.
     *
     * @example
     * return reply.code(201).sendSerialized(user);
     */
    sendSerialized(value: unknown, options?: WriteOptions): this;
  }
}

/**
 * Returns a Fastify plugin that gives each request its own version and groups. The plugin adds `request.deserialize`,
 * `request.deserializeQuery` and `reply.sendSerialized` to the scope in which you register it, and answers bad requests
 * with problem details.
 *
 * @example
 * await app.register(classwire({ serializer, groups: (request) => rolesOf(request) }));
 * app.post('/users', async (request, reply) => reply.code(201).sendSerialized(await request.deserialize(User)));
 */
export function classwire<Ctx = Context>(options: HttpOptions<FastifyRequest, Ctx> = {}): FastifyPluginAsync {
  const api = new Api<FastifyRequest>(options, (error, request) => request.log.error(error));
  const exchanges = new WeakMap<FastifyRequest, Exchange<FastifyRequest>>();

  function exchangeOf(request: FastifyRequest): Exchange<FastifyRequest> {
    if (!exchanges.has(request)) exchanges.set(request, new Exchange(api, request, fastifyIncoming(request)));
    return exchanges.get(request)!;
  }

  const reading = (part: 'body' | 'query'): Deserialize =>
    function (this: FastifyRequest, type: TypeRef, route?: ReadOptions) {
      return exchangeOf(this)[part](type, route);
    } as Deserialize;

  const plugin: FastifyPluginAsync = async (app) => {
    checkStatedVersion('fastify', app.version);
    app.decorateRequest('deserialize', reading('body'));
    app.decorateRequest('deserializeQuery', reading('query'));
    app.decorateReply('sendSerialized', function (this: FastifyReply, value: unknown, route?: WriteOptions) {
      const reply = exchangeOf(this.request).reply(value, route, this.getHeader('Content-Type'), this.statusCode);
      return this.send(prepareFastify(this, reply));
    });
    acceptBodies(app, api);
    answerErrors(app, (error, request) => {
      const problem = error instanceof HttpProblem ? error : parserProblem(error, request, api);
      return problem && exchangeOf(request).refusal(problem);
    });
    app.addHook('preHandler', (request, _reply, done) => {
      if (!request.is404) exchangeOf(request).admit();
      done();
    });
  };

  // What fastify-plugin does: without the first mark, all this would stay in a scope of its own.
  return Object.assign(plugin, {
    [Symbol.for('skip-override')]: true,
    [Symbol.for('fastify.display-name')]: 'classwire',
  });
}
