// Refusals and failures, as the problem details of RFC 9457.
import { DeserializationError, SerializerError } from '../../../errors/errors';
import type { Issue, IssueCode, Path } from '../../../errors/issue';
import { refuseCompressed } from '../../../text/decode';

export const PROBLEM_TYPE = 'application/problem+json';

const TITLES = {
  400: 'Bad Request',
  413: 'Content Too Large',
  415: 'Unsupported Media Type',
  500: 'Internal Server Error',
};

/**
 * The body of an error response, which is sent as `application/problem+json` (RFC 9457).
 *
 * @example
 * const { status, errors }: ProblemDetails = await response.json();
 */
export interface ProblemDetails {
  /** Always `about:blank`, which in RFC 9457 means that the status says what kind of problem this is. */
  readonly type: 'about:blank';
  /** The name of the status, such as `Bad Request`. */
  readonly title: string;
  /**
   * The HTTP status: 400 for bad input or a bad version, 413 for a body that is too large, 415 for an unsupported
   * content type, charset or encoding, and 500 for a mistake on the server.
   */
  readonly status: keyof typeof TITLES;
  /** A summary for the client, such as `The body is not valid.` */
  readonly detail: string;
  /**
   * One entry for each issue of the input. `pointer` says where the issue is, as a JSON Pointer such as
   * `#/items/2/price`. `code` is the issue's code, and `detail` is its message.
   */
  readonly errors: readonly { readonly pointer: string; readonly code: IssueCode; readonly detail: string }[];
}

/**
 * The error with which reading a request's body or query rejects. If you do not catch it, the adapter answers with its
 * `status` and `details`. Its `cause` is never sent.
 *
 * @example
 * if (error instanceof HttpProblem) console.log(error.status, error.details.errors);
 */
export class HttpProblem extends SerializerError {
  override readonly name = 'HttpProblem';
  /** The body of the error response. */
  readonly details: ProblemDetails;
  /** The HTTP status, for error handlers that read `statusCode` instead of `status`. */
  readonly statusCode: number;

  constructor(
    /** The HTTP status of the error response. */
    readonly status: ProblemDetails['status'],
    detail: string,
    issues: readonly Issue[] = [],
    options?: { cause?: unknown },
  ) {
    super(detail, options);
    const errors = issues.map(({ path, code, message }) => ({ pointer: pointerTo(path), code, detail: message }));
    this.details = { type: 'about:blank', title: TITLES[status], status, detail, errors };
    this.statusCode = status;
  }
}

function pointerTo(path: Path): string {
  // A key may hold half of a surrogate pair, which no URI can.
  const escape = (step: string): string =>
    encodeURIComponent(
      step
        .replaceAll('~', '~0')
        .replaceAll('/', '~1')
        .replace(/\p{Surrogate}/gu, '\uFFFD'),
    );
  return ['#', ...path.map(String).map(escape)].join('/');
}

export function tooLarge(limit: number): HttpProblem {
  return new HttpProblem(413, `The body has more than ${limit} bytes.`);
}

export function invalid(part: string, issues: readonly Issue[], cause?: unknown): HttpProblem {
  return new HttpProblem(400, `The ${part} is not valid.`, issues, { cause });
}

/** The problem for an error about the body. Any other error is returned as it is. */
export function asBodyProblem(thrown: unknown): unknown {
  return thrown instanceof DeserializationError ? invalid('body', thrown.issues, thrown) : thrown;
}

/**
 * For a framework's own parser, whose message may quote the input.
 *
 * @param start How the body starts, if that is known.
 */
export function notJson(cause: unknown, start = '', advice = ''): HttpProblem {
  try {
    refuseCompressed(start);
  } catch (thrown) {
    return invalid('body', (thrown as DeserializationError).issues, cause);
  }
  const issue = /^\ufffd\ufffd.?\0/s.test(start)
    ? ({ code: 'encoding', message: 'the document seems to be UTF-16; use UTF-8, or state charset=utf-16' } as const)
    : ({ code: 'syntax', message: `the document is not valid JSON${advice}` } as const);
  return invalid('body', [{ path: [], ...issue }], cause);
}

export function emptyBody(): HttpProblem {
  return invalid('body', [{ path: [], code: 'required', message: 'a body is required' }]);
}

export function unsupported(mediaTypes: readonly string[]): HttpProblem {
  return new HttpProblem(415, `The Content-Type must be ${mediaTypes.join(' or ')}.`);
}

export function undecodable(what: 'charset' | 'Content-Encoding'): HttpProblem {
  const advice = what === 'charset' ? 'Send it in UTF-8.' : 'Send it without compression.';
  return new HttpProblem(415, `The body's ${what} is not supported. ${advice}`);
}

export function cutShort(cause: unknown): HttpProblem {
  return new HttpProblem(400, 'The body did not arrive whole.', [], { cause });
}
