// Opens the exchange of each request, and serializes what its handler returns.
import { StreamableFile, type CallHandler, type ExecutionContext, type NestInterceptor } from '@nestjs/common';
import { catchError, map, tap, type Observable } from 'rxjs';
import { isPlainObject, tagOf, type PlainObject } from '../../types/kinds';
import type { Api } from '../http/api';
import { Exchange } from '../http/exchange';
import { HttpProblem } from '../http/problem';
import type { NodeRequest } from '../node/incoming';
import type { InputPipe } from './pipe';
import { ProblemException, type Platform } from './platform';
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

/** Goes inside the application's interceptors, so that a typed result is found again in an envelope of theirs. */
export const resultRecorder: NestInterceptor = {
  intercept: (context, next) => next.handle().pipe(tap((result) => results.set(context.getArgByIndex(0), result))),
};

/** Goes outside all other interceptors, so that they see values and not bytes. */
export class ExchangeInterceptor implements NestInterceptor {
  private readonly byController = new Map<object, Map<object, ServedRoute>>();

  constructor(
    routes: readonly ServedRoute[],
    private readonly api: Api<NodeRequest>,
    private readonly platform: Platform,
    private readonly pipe: InputPipe,
  ) {
    for (const served of routes) {
      const { controller, handler } = served.route;
      this.byController.set(controller, (this.byController.get(controller) ?? new Map()).set(handler, served));
    }
  }

  intercept(context: ExecutionContext, next: CallHandler): Observable<unknown> {
    const served = this.byController.get(context.getClass())?.get(context.getHandler());
    if (served === undefined || context.getType() !== 'http') return next.handle();
    const { route, versions } = served;
    const { inputs } = route;
    if (route.response === 'own' && inputs.length === 0) return next.handle();

    const [request, response] = context.getArgs<[NodeRequest, NodeResponse]>();
    const exchange = new Exchange(this.api, request, this.platform.incomingOf(request), versions.of(request));
    const refuse = (thrown: unknown): never => {
      throw thrown instanceof HttpProblem ? new ProblemException(thrown, exchange.refusal(thrown)) : thrown;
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
      const reply = exchange.write(envelope ?? value, options, response.getHeader('Content-Type'));
      return this.platform.prepare(response, reply);
    };
    const handled =
      inputs.length === 0 ? next.handle() : this.pipe.calls.run({ inputs, exchange }, () => next.handle());
    return handled.pipe(map(finish), catchError(refuse));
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
    ['ReadableStream', 'Response'].includes(tagOf(value))
  );
}

/** If an interceptor has put a typed result in a plain object, that object with the result written as its type. */
function envelopeOf(
  value: unknown,
  result: unknown,
  route: Route,
  exchange: Exchange<NodeRequest>,
): object | undefined {
  if (result === undefined || value === result || !isPlainObject(value)) return undefined;
  if (!Object.values(value).includes(result)) return undefined;
  const plain = result === null ? null : exchange.plain(result, route.outputFor(result));
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, item === result ? plain : item]));
}

/** Nest would write the data of a server-sent event with `JSON.stringify`, hidden fields and all. */
function eventOf(event: unknown, route: Route, exchange: Exchange<NodeRequest>): unknown {
  const { type, id, retry, comment, data } = Object(event) as PlainObject;
  if (typeof data !== 'object' || data === null) return event;
  return { type, id, retry, comment, data: exchange.plain(data, route.outputFor(data)) };
}
