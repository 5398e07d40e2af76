// The options that every HTTP adapter takes, and those of the calls that it adds to a request.
import type { DeserializeOptions, SerializeOptions } from '../../../calls/options';
import type { Context } from '../../../converter/context';
import type { Infer, TypeRef } from '../../../converter/wire-type';
import type { VersionName } from '../../../decorators/settings';
import type { Format } from '../../../formats/format';
import type { Serializer, serializer } from '../../../serializer';
import { ANYTHING, BOOLEAN, COUNT, FUNCTION, listRule, rule, type Rules } from '../../../support/rules';

/**
 * The options of the Express, Fastify and fetch adapters, and of `ClasswireModule`. They decide each request's version,
 * groups and context, and what a request may send. The functions among them must be synchronous.
 *
 * @example
 * const options: HttpOptions<Request> = { serializer, groups: (request) => rolesOf(request), bodyLimit: 65_536 };
 */
export interface HttpOptions<Req, Ctx = Context> {
  /**
   * The serializer whose versions, naming and plugins apply. Its `groups` do not apply: a route's groups default to
   * `['Default']`. The default is the `serializer` that `classwire` exports.
   */
  readonly serializer?: Serializer<Ctx> | undefined;
  /** Returns the API version that a request asks for. With this function, the version header is not read. */
  readonly version?: ((request: Req) => VersionName | null | undefined) | undefined;
  /** The header in which a request names its API version, and the response repeats it. Default `Api-Version`. */
  readonly versionHeader?: string | undefined;
  /**
   * Returns the groups that a request is granted, such as the user's roles. They are added to the route's groups, so
   * `['admin']` normally gives `Default` and `admin`.
   *
   * To grant every group, return the string `'*'`. Inside a list, `'*'` is ignored.
   */
  readonly groups?: ((request: Req) => readonly (string | null | undefined)[] | '*' | null | undefined) | undefined;
  /** Returns the `context` for a request, which conditions, hooks, transforms and custom types receive. */
  readonly context?: ((request: Req) => Ctx) | undefined;
  /**
   * Answers with a 500 instead of sending a plain object that has no declared type. Without this option, all the keys
   * of such an object are sent. Default `false`.
   */
  readonly requireTypes?: boolean | undefined;
  /** The most bytes that a request's body may have. A larger body gets a 413. Default 1 MiB. */
  readonly bodyLimit?: number | undefined;
  /** Formats to offer beside JSON, such as `[xml()]`. A request chooses by its `Content-Type` and `Accept` headers. */
  readonly formats?: readonly Format[] | undefined;
  /**
   * Called with the error that caused a 500, which the client never sees. By default, the error goes to the framework's
   * log, or to the console.
   */
  readonly onError?: ((error: unknown, request: Req) => void) | undefined;
}

/** The options that a route cannot set, because the request decides them. */
type Negotiated = 'version' | 'format';

/**
 * The options for reading a request's body or query. `groups` defaults to `['Default']`, and the groups that the
 * adapter's `groups` function returns for the request are added.
 *
 * @example
 * await req.deserialize(User, { into: user, groups: ['Default', 'profile'] });
 */
export type ReadOptions<Value = unknown> = Omit<DeserializeOptions<Value>, Negotiated>;

/**
 * The options for writing a response. `groups` defaults to `['Default']`, and the groups that the adapter's `groups`
 * function returns for the request are added.
 *
 * @example
 * res.serialize(rows, { type: [User], groups: ['list'] });
 */
export type WriteOptions = Omit<SerializeOptions, Negotiated>;

/** Reads a request's body or query as a type. For bad input, the promise rejects with an `HttpProblem`. */
export type Deserialize = <const Ref extends TypeRef, IsPartial extends boolean = false>(
  type: Ref,
  options?: ReadOptions<NoInfer<Infer<Ref>>> & { readonly partial?: IsPartial },
) => ReturnType<typeof serializer.deserializeAsync<Ref, IsPartial>>;

export const DEFAULT_BODY_LIMIT = 1024 * 1024;

export const HTTP_RULES: Rules<HttpOptions<unknown>> = {
  serializer: ANYTHING,
  version: rule('a function of the request (a default version belongs in the serializer)', FUNCTION.accepts),
  versionHeader: rule('the name of a header', (value) => typeof value === 'string' && /^[\w-]+$/.test(value)),
  groups: rule('a function of the request', FUNCTION.accepts),
  context: rule('a function of the request', FUNCTION.accepts),
  requireTypes: BOOLEAN,
  bodyLimit: rule('a positive number of bytes', (value) => COUNT.accepts(value) && value !== 0),
  formats: listRule(
    rule('', (format) => typeof (format as Partial<Format> | null)?.mediaType === 'string'),
    'a list of formats, such as [xml()]',
  ),
  onError: FUNCTION,
};
