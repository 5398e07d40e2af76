// One request and its response: the view that it gets, its reads and its reply. No framework is known here.
import { asForm } from '../../../calls/form-data';
import type { CallOptions } from '../../../calls/options';
import { isDocument } from '../../../calls/read';
import { writePlainEventually } from '../../../calls/write-async';
import { writeBytesEventually } from '../../../calls/write-bytes-async';
import type { TypeRef } from '../../../converter/wire-type';
import type { VersionName } from '../../../decorators/settings';
import { DeserializationError } from '../../../errors/errors';
import type { Path } from '../../../errors/issue';
import type { Format } from '../../../formats/format';
import { json } from '../../../formats/json';
import { getKey, isObject } from '../../../support/kinds';
import { whenDone } from '../../../support/when-done';
import { encoder } from '../../../text/utf8';
import { parseVersion } from '../../../text/version';
import { unknownType } from '../../../types/unknown';
import type { Api } from './api';
import { type Content, contentOf, type Incoming } from './body';
import { joinGroups } from './groups';
import { contentHeaders } from './headers';
import { negotiate, parseMediaType, serves } from './media';
import type { ReadOptions, WriteOptions } from './options';
import { emptyBody, HttpProblem, invalid, PROBLEM_TYPE, unsupported } from './problem';

/** What an adapter sends. */
export interface Reply {
  /** Set for a problem only. Otherwise the handler's status stands. */
  readonly status?: number;
  readonly headers: Readonly<Record<string, string>>;
  /** To be added to the `Vary` header that the response may already have. */
  readonly vary: readonly string[];
  readonly body: Uint8Array;
}

/** A framework's own way to find the version, which comes before the header. */
export interface Versioning {
  readonly asked: VersionName | undefined;
  readonly vary: readonly string[];
}

/** Where in a request some data was found. */
export interface Origin {
  readonly part: 'body' | 'query' | 'path';
  readonly path?: Path;
}

export const BODILESS = [204, 205, 304];
const SAFE_METHODS = ['GET', 'HEAD', 'OPTIONS'];

export function problemReply({ status, details }: HttpProblem): Reply {
  return { status, headers: { 'Content-Type': PROBLEM_TYPE }, vary: [], body: encoder.encode(JSON.stringify(details)) };
}

/** The value of `Vary` with more names in it. */
export function joinVary(current: unknown, added: readonly string[]): string {
  const names = [...String(current ?? '').split(','), ...added].map((name) => name.trim()).filter(Boolean);
  if (names.includes('*')) return '*';
  return [...new Map(names.map((name) => [name.toLowerCase(), name])).values()].join(', ');
}

export class Exchange<Req> {
  private settled: { readonly version: string | undefined } | undefined = undefined;
  private knownContent: Promise<Content | undefined> | undefined = undefined;
  private knownJson: Promise<unknown> | undefined = undefined;

  /** @param request What the functions among the options are given. */
  constructor(
    readonly api: Api<Req>,
    readonly request: Req,
    private readonly incoming: Incoming,
    private readonly versioning?: Versioning,
  ) {}

  /**
   * Refuses a request for its version before the handler can change anything. One that changes nothing is only
   * refused if it comes to need a version, so that health checks, downloads and preflights need none.
   */
  admit(): void {
    if (!SAFE_METHODS.includes(this.incoming.method)) this.guard(() => this.version());
  }

  /** The body, undefined if there is none. It is read once. */
  content(): Promise<Content | undefined> {
    return (this.knownContent ??= contentOf(this.incoming, this.api.formats, this.api.bodyLimit).catch((thrown) => {
      throw this.problemOf(thrown);
    }));
  }

  async body(type: TypeRef, options: ReadOptions = {}): Promise<unknown> {
    const content = await this.content();
    if (content === undefined) throw emptyBody();
    const { format, document, data, isForm } = content;
    return this.reading({ part: 'body' }, () => {
      const call = this.callOptions(isForm ? { coerce: true, ...options } : options);
      // What middleware did to the parsed data counts, unless parsing has rounded integers that must be exact.
      const isDataFit = (): boolean => !this.api.state.resolve(call).deserialize.of(type).exactIntegers;
      if (document === undefined || (data !== undefined && format === json && isDataFit())) {
        return this.fromData(data, type, call);
      }
      return this.api.serializer.deserializeAsync(document, type, { ...call, format });
    });
  }

  /** Whether the body is JSON of which no parser has made anything. */
  hasUnparsedJson(): boolean {
    const { name } = parseMediaType(this.incoming.header('content-type') ?? '');
    return serves(json, name) && this.incoming.isParsed?.() === false;
  }

  /** What a body that no parser has made data of holds under a key. Only JSON can be taken apart without a type. */
  async bodyKey(key: string): Promise<unknown> {
    const content = await this.content();
    if (content?.document === undefined) return undefined;
    const { document, format } = content;
    if (format !== json) throw unsupported([json.mediaType]);
    const parse = (): unknown => this.api.serializer.deserialize(document, unknownType, { format });
    const whole = await (this.knownJson ??= this.reading({ part: 'body' }, parse));
    return isObject(whole) ? getKey(whole, key) : undefined;
  }

  query(type: TypeRef, options?: ReadOptions): Promise<unknown> {
    return this.reading({ part: 'query' }, () =>
      this.fromData(asForm(this.incoming.query()), type, this.callOptions({ coerce: true, ...options })),
    );
  }

  /** Reads data that the framework has picked from the request. */
  data(data: unknown, origin: Origin, type: TypeRef, options?: ReadOptions): Promise<unknown> {
    return this.reading(origin, () => this.fromData(data, type, this.callOptions(options)));
  }

  /** Throws only problems, and the framework's own answers. */
  write(value: unknown, options: WriteOptions | undefined, contentType: unknown): Reply {
    return this.guard(() => {
      const { format, mediaType } = negotiate(this.api.formats, this.incoming.header('accept'));
      const body = this.api.serializer.serializeToBytes(value, { ...this.outputOptions(options), format });
      return this.labelled(contentHeaders(format, mediaType, contentType), body);
    });
  }

  /** The same as `write`, but the result is a promise if the value holds one. */
  writeEventually(value: unknown, options: WriteOptions | undefined, contentType: unknown): Reply | Promise<Reply> {
    const { format, mediaType } = negotiate(this.api.formats, this.incoming.header('accept'));
    return whenDone(this.eventually(writeBytesEventually, value, options, format), (body) =>
      this.labelled(contentHeaders(format, mediaType, contentType), body),
    );
  }

  /** The headers of a response whose body, if it has one, is another's to write. */
  labels(): Reply {
    this.guard(() => this.version());
    return this.labelled({}, new Uint8Array());
  }

  /** The same as `write`, but a problem is a reply too. A status that allows no body needs no value. */
  reply(value: unknown, options: WriteOptions | undefined, contentType: unknown, status: number): Reply {
    try {
      return value === undefined && BODILESS.includes(status) ? this.labels() : this.write(value, options, contentType);
    } catch (thrown) {
      return this.refusal(this.problemOf(thrown));
    }
  }

  /** For a value that the framework sends as a part of something else. A promise, if the value holds one. */
  plain(value: unknown, options?: WriteOptions): unknown {
    return this.eventually(writePlainEventually, value, options, json);
  }

  refusal(problem: HttpProblem): Reply {
    const { status, headers, body } = problemReply(problem);
    return { ...this.labelled(headers, body), status };
  }

  private eventually<Made>(
    write: (...call: Parameters<typeof writePlainEventually>) => Made | Promise<Made>,
    value: unknown,
    options: WriteOptions | undefined,
    format: Format,
  ): Made | Promise<Made> {
    const made = this.guard(() =>
      write(value, ...this.api.state.outputCall({ ...this.outputOptions(options), format })),
    );
    return made instanceof Promise ? made.catch((thrown) => Promise.reject(this.problemOf(thrown))) : made;
  }

  private labelled(headers: Reply['headers'], body: Uint8Array): Reply {
    const { versionHeader, formats } = this.api;
    const isVersioned = this.declaresVersions || this.api.state.models.hasVersions;
    const version = isVersioned ? this.settled?.version : undefined;
    return {
      headers: version === undefined ? headers : { ...headers, [versionHeader]: version },
      vary: [
        ...(isVersioned ? [versionHeader] : []),
        ...(this.versioning?.vary ?? []),
        ...(formats.length > 1 ? ['Accept'] : []),
      ],
      body,
    };
  }

  /** Without that, only a class with `@Since` or its like gives the header a meaning. */
  private get declaresVersions(): boolean {
    return this.api.declaresVersions || this.versioning !== undefined;
  }

  private version(): string | undefined {
    if (this.settled === undefined) {
      const { options, versionHeader } = this.api;
      const asked = options.version
        ? options.version(this.request)
        : (this.versioning?.asked ?? this.incoming.header(versionHeader.toLowerCase()));
      const isIgnored = !this.declaresVersions && parseVersion(asked ?? '') === undefined;
      this.settled = { version: this.api.versionFor(isIgnored ? undefined : asked) };
    }
    return this.settled.version;
  }

  /** Groups and context are asked for on each call: authentication may come after the adapter. */
  callOptions(route: CallOptions = {}): CallOptions {
    const { groups, context } = this.api.options;
    return {
      ...route,
      version: this.version(),
      groups: joinGroups(route.groups, groups?.(this.request)),
      context: route.context === undefined ? context?.(this.request) : route.context,
    };
  }

  /** The route's options in the request's view. */
  outputOptions(route: WriteOptions | undefined): CallOptions {
    return { ...this.callOptions(route), requireTypes: route?.requireTypes ?? this.api.options.requireTypes };
  }

  /** A string that a parser has made is a value, and must not be parsed again. */
  private fromData(data: unknown, type: TypeRef, call: CallOptions): unknown {
    const { serializer } = this.api;
    return isDocument(data) ? serializer.fromPlain(data, type, call) : serializer.deserializeAsync(data, type, call);
  }

  private async reading({ part, path = [] }: Origin, read: () => unknown): Promise<unknown> {
    try {
      return await read();
    } catch (thrown) {
      if (!(thrown instanceof DeserializationError)) throw this.problemOf(thrown);
      const issues = thrown.issues.map((issue) => ({ ...issue, path: [...path, ...issue.path] }));
      throw invalid(part, issues, thrown);
    }
  }

  /** Runs an action, and throws only problems and the framework's own answers. */
  guard<Result>(action: () => Result): Result {
    try {
      return action();
    } catch (thrown) {
      throw this.problemOf(thrown);
    }
  }

  /** Whatever is not the client's fault is reported on the server, and the client learns nothing of it. */
  private problemOf(thrown: unknown): HttpProblem {
    if (thrown instanceof HttpProblem) return thrown;
    if (this.api.isAnswer(thrown)) throw thrown;
    this.api.report(thrown, this.request);
    return new HttpProblem(500, 'The server could not complete the request.', [], { cause: thrown });
  }
}
