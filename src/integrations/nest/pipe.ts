// Turns the parameters of a handler into checked values.
import type { PipeTransform } from '@nestjs/common';
import { AsyncLocalStorage } from 'node:async_hooks';
import { withLists } from '../../calls/form-data';
import { isClass } from '../../support/reflection';
import type { Exchange, Origin } from '../shared/http/exchange';
import type { NodeRequest } from '../shared/node/incoming';
import type { Input } from './routes';

export interface Call {
  readonly inputs: readonly Input[];
  readonly exchange: Exchange<NodeRequest>;
}

/** Nest tells a pipe nothing of the request, so the interceptors leave it here. */
export const currentCall = new AsyncLocalStorage<Call | undefined>();

export const inputPipe: PipeTransform = {
  transform(value: unknown, { type, data, metatype }): unknown {
    const call = currentCall.getStore();
    const input = call?.inputs.find((each) => each.source === type && each.key === data && each.metatype === metatype);
    return input === undefined ? value : readInput(value, input, call!.exchange);
  },
};

/** @param value What Nest has picked from the request for the parameter. */
export function readInput(value: unknown, input: Input, exchange: Exchange<NodeRequest>): unknown {
  return input.source === 'body' ? readBody(value, input, exchange) : readFromUrl(value, input, exchange);
}

/** As under ValidationPipe, a class that was sent nothing is read from `{}`. */
async function readBody(
  value: unknown,
  { key, type, options }: Input,
  exchange: Exchange<NodeRequest>,
): Promise<unknown> {
  const content = await exchange.content();
  if (key === undefined && (content !== undefined || !isClass(type))) return exchange.body(type, options);
  const origin: Origin = { part: 'body', path: key === undefined ? [] : [key] };
  const data = content === undefined ? undefined : value;
  return exchange.data(data ?? {}, origin, type, { coerce: content?.isForm, ...options });
}

function readFromUrl(value: unknown, { source, key, type, isScalar }: Input, exchange: Exchange<NodeRequest>): unknown {
  if (isScalar && (value === undefined || (value === '' && type !== String))) return undefined;
  const origin: Origin = { part: source === 'param' ? 'path' : 'query', path: key === undefined ? [] : [key] };
  const data = key === undefined ? withLists({ ...(value as object) }) : (value ?? {});
  return exchange.data(data, origin, type, { coerce: true });
}
