// All that the module knows of one request, and the two ways to reach it.
import type { ExecutionContext } from '@nestjs/common';
import { AsyncLocalStorage } from 'node:async_hooks';
import type { Exchange } from '../shared/http/exchange';
import type { NodeRequest } from '../shared/node/incoming';
import type { Route } from './routes';

export interface RequestState {
  readonly route: Route;
  /** Has the request's version, groups and context. */
  readonly exchange: Exchange<NodeRequest>;
  /** How Nest responds with the function that it calls for the route. */
  readonly response: Route['response'];
  /** What the handler itself returned. Noted only where the application has interceptors, and they let it run. */
  result: unknown;
  /** Whether the request has come to a drop-in interceptor, which then writes the result. */
  isInDropIn: boolean;
}

const byRequest = new WeakMap<object, RequestState>();
const current = new AsyncLocalStorage<RequestState | undefined>();

/** A handler may pass its request on to another route, whose state then takes the place of this one. */
export function setRequestState(request: object, state: RequestState | undefined): void {
  if (state === undefined) byRequest.delete(request);
  else byRequest.set(request, state);
}

/** For an interceptor. Undefined unless the module serves the request. */
export function requestStateOf(context: ExecutionContext): RequestState | undefined {
  return context.getType() === 'http' ? byRequest.get(context.getArgByIndex(0)) : undefined;
}

/** For a pipe, which Nest tells nothing of the request. */
export function currentRequestState(): RequestState | undefined {
  return current.getStore();
}

/** The asynchronous context at hand may be another request's: a queue resumes one from within the one before it. */
export function inRequestOf<Result>(context: ExecutionContext, action: () => Result): Result {
  return current.run(requestStateOf(context), action);
}
