// Opens the exchange of each request, and serializes what its handler returns.
import { StreamableFile, type CallHandler, type ExecutionContext, type NestInterceptor } from '@nestjs/common';
import type { Observable } from 'rxjs';
// Nest 10 and 11 take rxjs 7.1, which has its operators here alone.
import { catchError, map, tap } from 'rxjs/operators';
import { isObject, builtinNameOf, type PlainObject } from '../../support/kinds';
import type { Api } from '../shared/http/api';
import { Exchange } from '../shared/http/exchange';
import type { NodeRequest } from '../shared/node/incoming';
import { currentCall, type Call } from './pipe';
import { asException, type Platform } from './platform';
import type { Route } from './routes';
import type { RouteVersions } from './versions';

export interface ServedRoute {
  readonly route: Route;
  readonly versions: RouteVersions;
}

interface NodeResponse {
  getHeader(name: string): unknown;
}

/** What each request's handler itself returned. */
const results = new WeakMap<object, unknown>();

/** What the pipe is to read of each request. */
const calls = new WeakMap<object, Call>();

/** The asynchronous context at hand may be another request's: a queue resumes one from within the one before it. */
function handle(context: ExecutionContext, next: CallHandler): Observable<unknown> {
  return currentCall.run(calls.get(context.getArgByIndex(0)), () => next.handle());
}

/** Goes inside the application's interceptors, which may lose the context, or put the result in an envelope. */
export const innermost: NestInterceptor = {
  intercept(context, next) {
    if (context.getType() !== 'http') return next.handle();
    return handle(context, next).pipe(tap((result) => results.set(context.getArgByIndex(0), result)));
  },
};

/** Goes outside all other interceptors, so that they see values and not bytes. */
export class ExchangeInterceptor implements NestInterceptor {
  private readonly byController = new Map<object, Map<object, ServedRoute>>();

  constructor(
    routes: readonly ServedRoute[],
    private readonly api: Api<NodeRequest>,
    private readonly platform: Platform,
  ) {
    for (const served of routes) {
      const { controller, handler } = served.route;
      this.byController.set(controller, (this.byController.get(controller) ?? new Map()).set(handler, served));
    }
  }

  open({ versions }: ServedRoute, request: NodeRequest): Exchange<NodeRequest> {
    return new Exchange(this.api, request, this.platform.incomingOf(request), versions.of(request));
  }

  intercept(context: ExecutionContext, next: CallHandler): Observable<unknown> {
    const served = this.byController.get(context.getClass())?.get(context.getHandler());
    if (served === undefined || context.getType() !== 'http') return handle(context, next);
    const { route } = served;
    const { inputs } = route;
    if (route.response === 'own' && inputs.length === 0) return handle(context, next);

    const [request, response] = context.getArgs<[NodeRequest, NodeResponse]>();
    const exchange = this.open(served, request);
    const refuse = (thrown: unknown): never => {
      throw asException(thrown, exchange);
    };
    try {
      exchange.admit();
    } catch (thrown) {
      refuse(thrown);
    }

    const finish = (value: unknown): unknown => {
      if (route.response === 'events') return eventOf(value, route, exchange);
      if (route.response === 'own' || passesThrough(value, route)) return value;
      const envelope = envelopeOf(value, results.get(request), route, exchange);
      const options = envelope ? { ...route.output, type: undefined, requireTypes: false } : route.outputFor(value);
      const reply = exchange.write(envelope ?? route.asTyped(value), options, response.getHeader('Content-Type'));
      return this.platform.prepare(response, reply);
    };
    if (inputs.length > 0) calls.set(request, { inputs, exchange });
    return handle(context, next).pipe(map(finish), catchError(refuse));
  }
}

/** Nest sends scalars as text, unless `@Returns` gives them a type. */
function passesThrough(value: unknown, { output }: Route): boolean {
  if (value === undefined || value === null) return true;
  if (typeof value !== 'object') return output.type === undefined;
  return (
    value instanceof StreamableFile ||
    ArrayBuffer.isView(value) ||
    typeof (value as { pipe?: unknown }).pipe === 'function' ||
    ['ReadableStream', 'Response'].includes(builtinNameOf(value))
  );
}

/** If an interceptor has put a typed result in an object, a copy of that object with the result written as its type. */
function envelopeOf(
  value: unknown,
  result: unknown,
  route: Route,
  exchange: Exchange<NodeRequest>,
): object | undefined {
  if (!route.isTyped || result === undefined || value === result || !isObject(value)) return undefined;
  if (!Object.values(value).includes(result)) return undefined;
  const plain = result === null ? null : exchange.plain(route.asTyped(result), route.outputFor(result));
  const entries = Object.entries(value).map(([key, item]) => [key, item === result ? plain : item]);
  return Object.setPrototypeOf(Object.fromEntries(entries), Object.getPrototypeOf(value));
}

/** Nest would write the data of a server-sent event with `JSON.stringify`, hidden fields and all. */
function eventOf(event: unknown, route: Route, exchange: Exchange<NodeRequest>): unknown {
  const { type, id, retry, comment, data } = Object(event) as PlainObject;
  if (typeof data !== 'object' || data === null) return event;
  return { type, id, retry, comment, data: exchange.plain(route.asTyped(data), route.outputFor(data)) };
}
