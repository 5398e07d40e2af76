// Opens the exchange of each request, and serializes what its handler returns.
import type { CallHandler, ExecutionContext, NestInterceptor } from '@nestjs/common';
import { INTERCEPTORS_METADATA } from '@nestjs/common/constants';
import { of, type Observable } from 'rxjs';
// Nest 10 and 11 take rxjs 7.1, which has its operators here alone.
import { catchError, concatMap, tap } from 'rxjs/operators';
import { DefinitionError } from '../../errors/errors';
import type { PlainObject } from '../../support/kinds';
import { whenDone } from '../../support/when-done';
import type { Api } from '../shared/http/api';
import { Exchange } from '../shared/http/exchange';
import type { NodeRequest } from '../shared/node/incoming';
import { refuseCopy } from './copies';
import { SKIP } from './decorators';
import { objectsIn } from './object-graph';
import { asResult, type Output, outputOf, passesThrough, untypedOptionsOf } from './output';
import { asException, type Platform } from './platform';
import { earlierAnswersOf } from './replays';
import { inRequestOf, type RequestState, requestStateOf, setRequestState } from './request-state';
import { isHttpCall, type RouteTable, type ServedRoute, unknownHandler } from './route-table';

interface NodeResponse {
  getHeader(name: string): unknown;
}

function handle(context: ExecutionContext, next: CallHandler): Observable<unknown> {
  return inRequestOf(context, () => next.handle());
}

/** Goes inside the application's interceptors, which may lose the context, or put the result in an envelope. */
export const innermost: NestInterceptor = {
  intercept(context, next) {
    const state = requestStateOf(context);
    const results = handle(context, next);
    return state === undefined ? results : results.pipe(tap((result) => (state.result = result)));
  },
};

/** Goes last on a controller. A bound method has no metadata, and so no interceptors of its own. */
export const innermostOfController: NestInterceptor = {
  intercept(context, next) {
    const own: unknown[] | undefined = Reflect.getMetadata(INTERCEPTORS_METADATA, context.getHandler());
    return own?.includes(innermost) ? next.handle() : innermost.intercept(context, next);
  },
};

/** Goes outside all other interceptors, so that they see values and not bytes. */
export class ExchangeInterceptor implements NestInterceptor {
  constructor(
    private readonly routes: RouteTable,
    private readonly api: Api<NodeRequest>,
    private readonly platform: Platform,
  ) {}

  open(served: ServedRoute | undefined, request: NodeRequest): Exchange<NodeRequest> {
    return new Exchange(this.api, request, this.platform.incomingOf(request), served?.versions.of(request));
  }

  intercept(context: ExecutionContext, next: CallHandler): Observable<unknown> {
    const served = context.getType() === 'http' ? this.routes.find(context) : undefined;
    if (served === undefined && !isHttpCall(context)) return handle(context, next);
    const [request, response] = context.getArgs<[NodeRequest, NodeResponse]>();
    const state = this.admit(served, context);
    setRequestState(request, state);
    if (state === undefined) return handle(context, next);

    const { exchange } = state;
    const finish = (value: unknown): Observable<unknown> | Promise<unknown> => {
      const answer = this.answerOf(value, state, response);
      return answer instanceof Promise ? answer : of(answer);
    };
    const refuse = (thrown: unknown): never => {
      throw asException(thrown, exchange);
    };
    return handle(context, next).pipe(concatMap(finish), catchError(refuse));
  }

  /** What Nest is to send for the value that comes out of the application's interceptors. */
  private answerOf(value: unknown, state: RequestState, response: NodeResponse): unknown {
    const { route, exchange } = state;
    const isWritten = state.isInDropIn || route.dropInInterceptor !== undefined;
    if (state.response === 'events') return eventOf(value, state, isWritten);
    if (state.response === 'own' || passesThrough(value, state)) return value;

    if (isWritten && !holdsInstances(value, state)) {
      this.platform.prepare(response, exchange.labels());
      return value;
    }
    const output = isWritten ? { value, options: untypedOptionsOf(route) } : checkedOutputOf(value, state);
    const reply = whenDone(output, (each) =>
      exchange.writeEventually(each.value, each.options, response.getHeader('Content-Type')),
    );
    return whenDone(reply, (each) => this.platform.prepare(response, each));
  }

  /** Undefined for a route that is skipped. Throws the answer to a request that must not reach its handler. */
  private admit(served: ServedRoute | undefined, context: ExecutionContext): RequestState | undefined {
    if (served === undefined ? isSkipped(context) : served.route.isSkipped) return undefined;
    const exchange = this.open(served, context.getArgByIndex(0));
    try {
      return exchange.guard(() => {
        if (served === undefined) throw unknownHandler(context);
        const { route, problems = [] } = served;
        if (problems.length > 0) throw new DefinitionError(...problems);
        const response = route.responseBy(context.getHandler());
        if (response !== 'own' || route.inputs.length > 0) exchange.admit();
        return { route, exchange, response, result: undefined, isInDropIn: false };
      });
    } catch (thrown) {
      throw asException(thrown, exchange);
    }
  }
}

function isSkipped(context: ExecutionContext): boolean {
  return [context.getHandler(), context.getClass()].some((holder) => holder && Reflect.getMetadata(SKIP, holder));
}

/** Whether an interceptor outside the drop-in has added an instance, whose decorators Nest would not obey. */
function holdsInstances(value: unknown, { exchange }: RequestState): boolean {
  return objectsIn(value, exchange.api.state.models).some(({ model }) => model !== undefined);
}

/** Throws if the application's interceptors have made something of the result that would show a hidden property. */
function checkedOutputOf(answer: unknown, state: RequestState): Output | Promise<Output> {
  const { route, result, exchange } = state;
  const earlier = earlierAnswersOf(route);
  const made = exchange.guard(() => outputOf(answer, result === undefined ? earlier.resultIn(answer) : result, state));
  return whenDone(made, (output) =>
    exchange.guard(() => {
      if (result === undefined) earlier.refuseCopy(answer, output, state);
      else {
        earlier.note(answer, state);
        refuseCopy(answer, result, output, state);
      }
      return output;
    }),
  );
}

/** Nest would write the data of a server-sent event with `JSON.stringify`, hidden fields and all. */
function eventOf(event: unknown, state: RequestState, isWritten: boolean): unknown {
  const { type, id, retry, comment, data } = Object(event) as PlainObject;
  if (typeof data !== 'object' || data === null || (isWritten && !holdsInstances(data, state))) return event;
  const { route, exchange, result } = state;
  const output = isWritten ? { value: data, options: untypedOptionsOf(route) } : asResult(data, state);
  if (!isWritten) exchange.guard(() => refuseCopy(data, (Object(result) as PlainObject).data ?? result, output, state));
  return whenDone(exchange.plain(output.value, output.options), (plain) => ({ type, id, retry, comment, data: plain }));
}
