// What is written for the value that comes out of a route's interceptors.
import { StreamableFile } from '@nestjs/common';
import { Stream } from 'node:stream';
import { AwaitingRun } from '../../converter/awaiting-run';
import type { Models } from '../../model/models';
import { builtinNameOf, isObject } from '../../support/kinds';
import { classOf } from '../../support/reflection';
import { whenDone } from '../../support/when-done';
import type { WriteOptions } from '../shared/http/options';
import { decoratedModelOf } from './object-graph';
import type { RequestState } from './request-state';
import type { Route } from './routes';

export interface Output {
  readonly value: unknown;
  readonly options: WriteOptions;
}

/** Nest sends scalars as text, unless `@Returns` gives them a type. */
export function passesThrough(value: unknown, { route, exchange }: RequestState): boolean {
  if (value === undefined || value === null) return true;
  if (typeof value !== 'object') return route.output.type === undefined;
  return (
    value instanceof StreamableFile ||
    ArrayBuffer.isView(value) ||
    isNodeStream(value, exchange.api.state.models) ||
    ['ReadableStream', 'Response'].includes(builtinNameOf(value))
  );
}

/** The streams of readable-stream and Minipass do not extend Node's. An instance that has fields is written as those. */
function isNodeStream(value: object, models: Models): boolean {
  const has = (method: string): boolean => typeof Reflect.get(value, method) === 'function';
  if (!has('pipe') || !(value instanceof Stream || (has('on') && has('read')))) return false;
  return decoratedModelOf(classOf(value), models) === undefined;
}

/** A value as the route's own result. */
export function asResult(value: unknown, { route }: RequestState): Output {
  return { value: route.asTyped(value), options: route.outputFor(value) };
}

/** If an interceptor has put a typed result in an object, the type applies to the result and not to that object. */
export function outputOf(answer: unknown, result: unknown, state: RequestState): Output | Promise<Output> {
  const { route, exchange } = state;
  if (!route.isTyped || keyOfResult(answer, result) === undefined) return asResult(answer, state);
  const inner = asResult(result, state);
  return whenDone(result === null ? null : exchange.plain(inner.value, inner.options), (plain) => {
    const entries = Object.entries(answer as object).map(([key, item]) => [key, item === result ? plain : item]);
    return {
      value: Object.setPrototypeOf(Object.fromEntries(entries), Object.getPrototypeOf(answer)),
      options: untypedOptionsOf(route),
    };
  });
}

/** For an answer in which the route's result has been written already. */
export function untypedOptionsOf({ output }: Route): WriteOptions {
  return { ...output, type: undefined, requireTypes: false };
}

/** The key under which an envelope holds the result. Undefined if the answer is no envelope. */
export function keyOfResult(answer: unknown, result: unknown): string | undefined {
  if (result === undefined || answer === result || !isObject(answer)) return undefined;
  return Object.keys(answer).find((key) => answer[key] === result);
}

/** The plain data of an output, to look at and not to send. It has a `Deferred` for each promise. Undefined if it cannot be written. */
export function trialOf({ value, options }: Output, { exchange }: RequestState): unknown {
  try {
    const [root, { limits }, context] = exchange.api.state.outputCall(exchange.outputOptions(options));
    return root.converter.serialize(value, new AwaitingRun(limits, context, false, root));
  } catch {
    return undefined;
  }
}
