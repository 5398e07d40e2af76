// Classes of the platform that have a standard text: URL, Temporal's classes, and bytes as base64.
import type { JsonSchema } from '../converter/converter';
import { defineType, type WireType } from '../converter/wire-type';
import { builtinNameOf, isBytes } from '../support/kinds';
import type { Class } from '../support/reflection';

interface Textual<Value> {
  readonly name: string;
  readonly expected: string;
  readonly schema: JsonSchema;
  /** Set for bytes, whose text may be empty or broken into lines. */
  readonly encoding?: 'base64';
  owns(value: unknown): value is Value;
  /** Throws for text that names no such value. */
  parse(text: string): Value;
  print(value: Value): string;
  /** Makes a value from one that an input already holds. By default, through its text. */
  copy?(value: Value): Value;
}

function textual<Value>({
  name,
  expected,
  schema,
  encoding,
  owns,
  parse,
  print,
  copy,
}: Textual<Value>): WireType<Value> {
  return defineType({
    name,
    plan: ({ coerce }) => ({
      expected,
      hasEmptyForm: encoding !== undefined,
      deserialize(input, run) {
        if (owns(input)) return copy === undefined ? parse(print(input)) : copy(input);
        if (typeof input !== 'string') return run.mismatch(expected, input);
        try {
          return parse(input);
        } catch {
          // The platform's own message would quote the input.
          return run.fail('value', `expected ${expected}, got other text`);
        }
      },
      serialize(value, run) {
        if (coerce && typeof value === 'string') return print(parse(value));
        return owns(value) ? print(value) : run.mismatch(expected, value, this);
      },
      coerce: (value) => (typeof value === 'string' ? parse(value) : value),
      owns,
      shape: () => ({ kind: 'scalar', of: ['string'], encoding }),
      describe: () => ({ type: 'string', ...schema }),
    }),
  });
}

export function urlType(cls: Class): WireType<URL> {
  return textual({
    name: 'URL',
    expected: 'an absolute URL',
    schema: { format: 'uri' },
    owns: (value): value is URL => builtinNameOf(value) === 'URL',
    parse: (text) => new (cls as typeof URL)(text),
    print: (url) => url.href,
  });
}

/** What Temporal would read and then drop: a time, a date, a day, a year, an offset or a zone. */
const TEMPORAL_EXCESS: Partial<Record<string, RegExp>> = {
  PlainDate: /\d[Tt ]\d/,
  PlainDateTime: /\d[Tt ][\d:.,]+[+-]|\[(?!!?u-ca=)/,
  PlainTime: /\d[Tt ]\d|\d[+-]\d|\[(?!!?u-ca=)/,
  // Other calendars print a whole date, followed by their name.
  PlainYearMonth: /\d-\d\d-\d\d[^[]*$/,
  PlainMonthDay: /\d-\d\d-\d\d[^[]*$/,
};

const TEMPORAL_FORMATS: Partial<Record<string, string>> = { Instant: 'date-time', PlainDate: 'date' };

/** A class of Temporal, native or from any polyfill. `tag` is its standard name, such as `Temporal.Instant`. */
export function temporalType(cls: Class, tag: string): WireType<object> {
  const name = tag.slice('Temporal.'.length);
  const format = TEMPORAL_FORMATS[name];
  return textual({
    name,
    expected: `an ISO 8601 ${name
      .replace('Plain', '')
      .replace(/\B[A-Z]/g, ' $&')
      .toLowerCase()}`,
    schema: format === undefined ? {} : { format },
    owns: (value): value is object => builtinNameOf(value) === tag,
    parse(text) {
      if (TEMPORAL_EXCESS[name]?.test(text)) throw new RangeError(`the text holds more than a ${name} can`);
      return (cls as Class & { from(text: string): object }).from(text);
    },
    print: String,
  });
}

const BASE64 = /^[A-Za-z0-9+/]*={0,2}$/;
/** How many bytes go into one call, well below any runtime's limit on arguments. */
const CHUNK = 0x2000;

/** From the alphabet for URLs, from lines, or from a data URL. A space is refused: a form may have made it of a `+`. */
function standardBase64(text: string): string {
  const digits = text.replace(/^data:[^,]*;base64,/i, '').replace(/\r?\n/g, '');
  if (BASE64.test(digits)) return digits;
  if (!/^[\w-]*={0,2}$/.test(digits)) throw new SyntaxError('expected bytes in base64, got other text');
  return digits.replaceAll('-', '+').replaceAll('_', '/');
}

/** `Uint8Array`, or a subclass such as Node's `Buffer`. */
export function bytesType(cls: Class): WireType<Uint8Array> {
  const copy = (bytes: Uint8Array): Uint8Array => (cls as typeof Uint8Array).from(bytes);
  return textual({
    name: 'Bytes',
    expected: 'bytes in base64',
    schema: { contentEncoding: 'base64', pattern: BASE64.source },
    encoding: 'base64',
    owns: isBytes,
    copy,
    parse(text) {
      const binary = atob(BASE64.test(text) ? text : standardBase64(text));
      const bytes = new Uint8Array(binary.length);
      for (let index = 0; index < bytes.length; index++) bytes[index] = binary.charCodeAt(index);
      return cls === Uint8Array ? bytes : copy(bytes);
    },
    print(bytes) {
      let binary = '';
      for (let at = 0; at < bytes.length; at += CHUNK) binary += String.fromCharCode(...bytes.subarray(at, at + CHUNK));
      return btoa(binary);
    },
  });
}
