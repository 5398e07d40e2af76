// The entry point for Express 4 and 5.
import type { ErrorRequestHandler, Request, RequestHandler } from 'express';
import type { Context } from '../../converter/context';
import { Api } from '../shared/http/api';
import { Exchange, problemReply } from '../shared/http/exchange';
import type { Deserialize, HttpOptions, WriteOptions } from '../shared/http/options';
import { HttpProblem } from '../shared/http/problem';
import { bodyParserProblem, expressIncoming, isExpress4, prepareExpress } from '../shared/node/express-io';
import { unservedVersion } from '../shared/unserved-version';
import { forwardRejections, type Router } from './rejections';

export type { HttpOptions, ReadOptions, WriteOptions } from '../shared/http/options';
export { HttpProblem, type ProblemDetails } from '../shared/http/problem';

declare global {
  // eslint-disable-next-line @typescript-eslint/no-namespace -- where Express's types take additions
  namespace Express {
    interface Request {
      /**
       * Reads the request's body as a type, with the request's version and groups. For a bad body, the promise rejects
       * with an `HttpProblem`.
       *
       * @example
       * const user = await req.deserialize(User);
       */
      deserialize: Deserialize;
      /**
       * Reads the query string as a type, with the request's version and groups. Text such as `"2"` is converted to its
       * field's type. For a bad query, the promise rejects with an `HttpProblem`.
       *
       * @example
       * const search = await req.deserializeQuery(Search);
       */
      deserializeQuery: Deserialize;
    }

    interface Response {
      /**
       * Serializes a value with the request's version and groups, and sends it. Use this instead of `res.json`, which
       * hides no field.
       *
       * @example
       * res.status(201).serialize(user);
       */
      serialize(value: unknown, options?: WriteOptions): this;
    }
  }
}

const exchanges = new WeakMap<Request, Exchange<Request>>();

/**
 * An error handler that answers an `HttpProblem`, or an error from Express's body parsers, with problem details (RFC
 * 9457). `classwire()` already adds the handler at the end of the application. Add it yourself only if it must run
 * before an error handler of your own.
 *
 * @example
 * app.use(problemHandler, reportToTracker);
 */
export const problemHandler: ErrorRequestHandler = (error, req, res, next) => {
  const problem = error instanceof HttpProblem ? error : bodyParserProblem(error);
  if (problem === undefined || res.headersSent) return next(error);
  res.send(prepareExpress(res, exchanges.get(req)?.refusal(problem) ?? problemReply(problem)));
};

/**
 * Returns Express middleware that gives each request its own version and groups. The middleware adds `req.deserialize`,
 * `req.deserializeQuery` and `res.serialize`, and answers bad requests with problem details.
 *
 * @example
 * app.use(classwire({ serializer, groups: (req) => rolesOf(req) }));
 * app.post('/users', async (req, res) => res.status(201).serialize(await req.deserialize(User)));
 */
export function classwire<Ctx = Context>(options: HttpOptions<Request, Ctx> = {}): RequestHandler[] {
  const api = new Api<Request>(options);

  const attach: RequestHandler = (req, res, next) => {
    const router: Router = Reflect.get(req.app, isExpress4(req) ? '_router' : 'router');
    if (isExpress4(req)) forwardRejections(req, router);
    endWithProblemHandler(req.app, router);

    const exchange = new Exchange(api, req, expressIncoming(req));
    exchanges.set(req, exchange);
    req.deserialize = exchange.body.bind(exchange) as Deserialize;
    req.deserializeQuery = exchange.query.bind(exchange) as Deserialize;
    res.serialize = (value, route) =>
      res.send(prepareExpress(res, exchange.reply(value, route, res.getHeader('Content-Type'), res.statusCode)));
    exchange.admit();
    next();
  };

  // The first is for a parser that came earlier. With an error handler in its type, the list would fit no overload.
  return refusingOldExpress([problemHandler as unknown as RequestHandler, attach]);
}

/** On a router, the layer that holds `problemHandler`. Every installed copy of classwire knows it by this key. */
const HANDLER_LAYER = Symbol.for('classwire.problemHandlerLayer');

/**
 * Express looks for error handlers only after the route that failed, and the routes come after the middleware. The
 * layer is remembered, since tracers and express-async-errors put a wrapper in the place of its function.
 */
function endWithProblemHandler(app: Request['app'], router: Router): void {
  const last = router.stack.at(-1);
  if (last === Reflect.get(router, HANDLER_LAYER) || (last?.handle as unknown) === problemHandler) return;
  app.use(problemHandler);
  Reflect.set(router, HANDLER_LAYER, router.stack.at(-1));
}

/** An Express that takes no lists never calls the middleware. But it asks for `handle`, to see if it was given an app. */
function refusingOldExpress(middleware: RequestHandler[]): RequestHandler[] {
  return Object.defineProperty(middleware, 'handle', {
    get() {
      throw unservedVersion('express', 'an earlier release, whose app.use() takes no list');
    },
  });
}
