// One set of HTTP options, checked once and shared by every request.
import { checkOptions } from '../../../calls/options';
import { stateOf, type SerializerState } from '../../../calls/serializer-state';
import type { VersionName } from '../../../decorators/settings';
import { OptionsError } from '../../../errors/errors';
import type { Format } from '../../../formats/format';
import { json } from '../../../formats/json';
import { serializer, type Serializer } from '../../../serializer';
import { either } from '../../../support/wording';
import { DEFAULT_BODY_LIMIT, HTTP_RULES, type HttpOptions } from './options';
import { HttpProblem } from './problem';

export class Api<Req> {
  readonly options: HttpOptions<Req, unknown>;
  readonly serializer: Serializer<unknown>;
  readonly state: SerializerState;
  /** JSON first. */
  readonly formats: readonly Format[];
  readonly bodyLimit: number;
  readonly versionHeader: string;
  /** Whether any option speaks of versions. */
  readonly declaresVersions: boolean;
  readonly report: (error: unknown, request: Req) => void;

  /**
   * @param log Where failures go when `onError` is not given.
   * @param isAnswer Whether an error is the framework's way to answer a request, and so no failure.
   */
  constructor(
    options: object,
    log: (error: unknown, request: Req) => void = (error) => console.error(error),
    readonly isAnswer: (error: unknown) => boolean = () => false,
  ) {
    checkOptions(options, HTTP_RULES);
    this.options = options;
    this.serializer = this.options.serializer ?? serializer;
    this.state = stateOf(this.serializer);
    this.formats = [json, ...(this.options.formats ?? [])];
    this.bodyLimit = Math.min(this.options.bodyLimit ?? DEFAULT_BODY_LIMIT, this.state.limits.size);
    this.versionHeader = this.options.versionHeader ?? 'Api-Version';
    const { versions, version } = this.state.options;
    this.declaresVersions = (versions ?? version ?? this.options.version ?? this.options.versionHeader) !== undefined;
    this.report = this.options.onError ?? log;
  }

  /** The version that a request gets, spelt as it was published. Throws the problem if it can get none. */
  versionFor(asked: VersionName | null | undefined): string | undefined {
    const { versions, options } = this.state;
    const name = asked === '' ? options.version : (asked ?? options.version);
    if (name === undefined) {
      if (versions === undefined) return undefined;
      const place = this.options.version === undefined ? ` in the ${this.versionHeader} header` : '';
      throw new HttpProblem(400, `Name an API version${place}.${this.advice()}`);
    }
    try {
      return this.state.versionOf(name).text;
    } catch (cause) {
      if (!(cause instanceof OptionsError)) throw cause;
      throw new HttpProblem(400, `The API version is unknown.${this.advice()}`, [], { cause });
    }
  }

  private advice(): string {
    const { versions } = this.state;
    return versions === undefined ? '' : ` Use ${either(versions.map(({ text }) => text))}.`;
  }
}
