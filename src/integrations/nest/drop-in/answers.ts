// What an application throws on purpose, from a transform or a getter, for its filters to answer.
import { HttpException } from '@nestjs/common';

/** `WsException` and `RpcException` are in packages that may be absent. */
export function isAnswer(thrown: unknown): boolean {
  return thrown instanceof HttpException || typeof (Object(thrown) as { getError?: unknown }).getError === 'function';
}
