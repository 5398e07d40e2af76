// What the drop-ins learn of a request from `ClasswireModule`, where an application has that too.
import type { ArgumentMetadata, ExecutionContext } from '@nestjs/common';
import type { CallOptions } from '../../../calls/options';
import type { TypeRef } from '../../../converter/wire-type';
import type { Serializer } from '../../../serializer';
import { isForm } from '../../shared/http/body';
import { type Declaration, RETURNS } from '../decorators';
import { keyOfResult } from '../output';
import { inputFor } from '../pipe';
import { currentRequestState, type RequestState, requestStateOf } from '../request-state';
import type { RequestView } from './view';

interface ModuleRequest {
  readonly serializer: Serializer<unknown>;
  readonly view: RequestView;
}

export interface PipeRequest extends ModuleRequest {
  readonly accepts: { readonly type: TypeRef | undefined; readonly options: CallOptions } | undefined;
  readonly isForm: boolean;
}

export interface InterceptedRequest extends ModuleRequest {
  readonly returns: Declaration | undefined;
  keyOfResult(answer: unknown): string | undefined;
}

function requestOf({ exchange }: RequestState, viewOf: RequestView): ModuleRequest {
  return { serializer: exchange.api.serializer, view: (route) => exchange.guard(() => viewOf(route)) };
}

export function requestOfPipe(metadata: ArgumentMetadata): PipeRequest | undefined {
  const state = currentRequestState();
  if (state === undefined) return undefined;
  const { exchange } = state;
  const input = inputFor(metadata);
  return {
    ...requestOf(state, (route) => exchange.callOptions(route)),
    accepts: input && { type: input.type === input.metatype ? undefined : input.type, options: input.options },
    isForm: metadata.type === 'body' && isForm(exchange.request.headers['content-type']),
  };
}

/** From here on, the module leaves the result to the drop-in. */
export function enterRequest(context: ExecutionContext): InterceptedRequest | undefined {
  const state = requestStateOf(context);
  if (state === undefined) return undefined;
  state.isInDropIn = true;
  return {
    ...requestOf(state, (route) => state.exchange.outputOptions(route)),
    returns: state.route.declared(RETURNS),
    keyOfResult: (answer) => keyOfResult(answer, state.result),
  };
}
