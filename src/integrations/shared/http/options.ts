// The options that every HTTP adapter takes, and those of the calls that it adds to a request.
import type { DeserializeOptions, SerializeOptions } from '../../../calls/options';
import type { Context } from '../../../converter/context';
import type { Infer, TypeRef } from '../../../converter/wire-type';
import type { VersionName } from '../../../decorators/settings';
import type { Format } from '../../../formats/format';
import type { Serializer, serializer } from '../../../serializer';
import { ANYTHING, BOOLEAN, COUNT, FUNCTION, listRule, rule, type Rules } from '../../../support/rules';

/**
 * How requests choose their view, and what they may send.
 *
 * @example
 * const options: HttpOptions<Request> = { serializer, groups: (request) => rolesOf(request), bodyLimit: 65_536 };
 */
export interface HttpOptions<Req, Ctx = Context> {
  /** By default, the ready-made one. */
  readonly serializer?: Serializer<Ctx> | undefined;
  /** Finds the version that a request asks for, in place of the header. */
  readonly version?: ((request: Req) => VersionName | null | undefined) | undefined;
  /** The header that asks for a version, and that echoes it. Default `Api-Version`. */
  readonly versionHeader?: string | undefined;
  /** The groups to add to the route's. A `'*'` inside the list opens nothing; only `'*'` by itself opens all. */
  readonly groups?: ((request: Req) => readonly (string | null | undefined)[] | '*' | null | undefined) | undefined;
  /** The `context` of the request's calls. */
  readonly context?: ((request: Req) => Ctx) | undefined;
  /** Refuses to send a plain object that has no declared type. */
  readonly requireTypes?: boolean | undefined;
  /** The most bytes in a body. Default 1 MiB. */
  readonly bodyLimit?: number | undefined;
  /** Formats to offer beside JSON, by `Accept` and `Content-Type`. */
  readonly formats?: readonly Format[] | undefined;
  /** Is told what lay behind a 500. By default that goes to the framework's log, or to the console. */
  readonly onError?: ((error: unknown, request: Req) => void) | undefined;
}

/** What the request decides, a route cannot. */
type Negotiated = 'version' | 'format';

/**
 * The options of one read. Its `groups` are the route's.
 *
 * @example
 * await req.deserialize(User, { into: user, groups: ['Default', 'profile'] });
 */
export type ReadOptions<Value = unknown> = Omit<DeserializeOptions<Value>, Negotiated>;

/**
 * The options of one response. Its `groups` are the route's.
 *
 * @example
 * res.serialize(rows, { type: [User], groups: ['list'] });
 */
export type WriteOptions = Omit<SerializeOptions, Negotiated>;

/** Reads a part of a request as a type. It rejects with an `HttpProblem`. */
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
