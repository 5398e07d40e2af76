// Express's JSON parser refuses legacy charsets, and does not look for the byte-order mark of UTF-16. The module has
// put that parser there, so it reads those bodies itself, for every parameter and guard that looks at `request.body`.
import type { ErrorRequestHandler, Request } from 'express';
import { json } from '../../formats/json';
import { hasByteOrderMark } from '../../text/charset';
import { unknownType } from '../../types/unknown';
import type { Api } from '../shared/http/api';
import { collect, isCompressed } from '../shared/http/body';
import { decodeBody } from '../shared/http/decode';
import { parseMediaType, serves } from '../shared/http/media';
import { asBodyProblem } from '../shared/http/problem';
import { chunksOf, type NodeRequest } from '../shared/node/incoming';

/** @param refusal What to pass on for a body that cannot be read either way, given the problem and the parser's error. */
export function readingOtherCharsets(
  { serializer, bodyLimit }: Api<NodeRequest>,
  refusal: (thrown: unknown, parserError: unknown) => unknown,
): ErrorRequestHandler {
  return (error, request: Request & { rawBody?: Uint8Array; _body?: boolean }, _response, next) => {
    const { name, parameters } = parseMediaType(request.headers['content-type'] ?? '');
    const isUnread = error?.type === 'charset.unsupported' && !isCompressed(request.headers['content-encoding']);
    const isMarked = error?.type === 'entity.parse.failed' && request.rawBody && hasByteOrderMark(request.rawBody);
    if (!serves(json, name) || !(isUnread || isMarked)) return next(error);

    async function read(): Promise<void> {
      const bytes = (request.rawBody ??= await collect(chunksOf(request), bodyLimit));
      const document = decodeBody(bytes, parameters.get('charset'));
      request.body = serializer.deserialize(document, unknownType, { format: json });
      request._body = true;
    }
    read().then(
      () => next(),
      (thrown) => next(refusal(asBodyProblem(thrown), error)),
    );
  };
}
