// JSON text to plain data and back. The native calls do the work; integers that a double cannot hold travel as bigints.
import type { Path } from '../errors/issue';
import type { Limits } from '../errors/limits';
import { decodeBytes } from './decode';
import { checkBounds } from './json-bounds';
import { explainSyntax } from './json-syntax';
import { looksLikeNumber } from './number-text';

type Container = Record<string | number, unknown>;

const LONG_DIGITS = /\d{16}/;
const INTEGER = /^-?\d+$/;

/** Parses JSON, or throws the `syntax` issue. */
export function parseJson(text: string, limits: Limits): unknown {
  checkBounds(text, limits);
  try {
    return JSON.parse(text);
  } catch {
    throw explainSyntax(text);
  }
}

/**
 * Parses JSON and gives each bare integer outside the safe range as a bigint, unless it passes `limits.digits`. Node 20
 * does not show a reviver the source, so the text is parsed again with those integers in quotes, and the two results are
 * compared.
 */
export function parseExactJson(text: string, limits: Limits): unknown {
  const data = parseJson(text, limits);
  const isUnsafe = (number: string): boolean =>
    number.length > 15 &&
    INTEGER.test(number) &&
    !Number.isSafeInteger(Number(number)) &&
    countDigits(number) <= limits.digits;
  const twin = LONG_DIGITS.test(text) ? parseQuoting(text, isUnsafe) : undefined;
  return twin === undefined ? data : restoreIntegers(data, twin);
}

/** Parses sound JSON with some of its numbers as strings. Undefined if it has no such number. */
function parseQuoting(json: string, isQuoted: (number: string) => boolean): unknown {
  const token = /"|\\.|-?\d[\d.eE+-]*/g;
  let quoted = '';
  let copied = 0;
  let inString = false;
  for (const { 0: found, index } of json.matchAll(token)) {
    if (found === '"') inString = !inString;
    else if (!inString && isQuoted(found)) {
      quoted += `${json.slice(copied, index)}"${found}"`;
      copied = index + found.length;
    }
  }
  return copied === 0 ? undefined : JSON.parse(quoted + json.slice(copied));
}

function restoreIntegers(data: unknown, twin: unknown): unknown {
  const root = { data };
  const pending: [Container, Container][] = [[root, { data: twin }]];
  for (let pair = pending.pop(); pair !== undefined; pair = pending.pop()) {
    const [own, other] = pair;
    for (const key of Array.isArray(own) ? own.keys() : Object.keys(own)) {
      const value = own[key];
      if (typeof value === 'object' && value !== null) pending.push([value as Container, other[key] as Container]);
      else if (typeof value === 'number' && typeof other[key] === 'string') own[key] = BigInt(other[key]);
    }
  }
  return root.data;
}

/** The JSON that is being read, for a type that needs a number as it was sent: `1.10` is not `1.1` to a string. */
export class JsonSource {
  private twin: { readonly data: unknown } | undefined = undefined;

  /** @param start The length of the path that leads to this JSON, if it is inside a string. */
  constructor(
    private readonly json: string | Uint8Array,
    private readonly start = 0,
  ) {}

  /** Undefined if `String` gives the same text, or if a hook has put another number at the place. */
  textOf(number: number, place: { readonly path: Path }): string | undefined {
    const isLossy = (sent: string): boolean => String(+sent) !== sent || Math.abs(+sent) > Number.MAX_SAFE_INTEGER;
    const { json } = this;
    const { data } = (this.twin ??= {
      data: parseQuoting(typeof json === 'string' ? json : decodeBytes(json), isLossy),
    });
    if (data === undefined) return undefined;
    const sent = place.path
      .slice(this.start)
      .reduce<unknown>((part, step) => (Object(part) === part ? (part as Container)[step] : undefined), data);
    return typeof sent === 'string' && looksLikeNumber(sent) && Number(sent) === number ? sent : undefined;
  }
}

/** The number of digits in the text of an integer. */
export function countDigits(integer: string): number {
  return integer.startsWith('-') ? integer.length - 1 : integer.length;
}

/** Prints plain data as `JSON.stringify` does, with bigints as bare numbers. */
export function printExactJson(plain: unknown, indent = '', margin = indent && '\n'): string {
  if (typeof plain === 'bigint') return String(plain);
  if (typeof plain !== 'object' || plain === null) return JSON.stringify(plain);
  const inner = margin + indent;
  const print = (value: unknown): string => printExactJson(value, indent, inner);
  const parts = Array.isArray(plain)
    ? plain.map(print)
    : Object.entries(plain)
        .filter(([, value]) => value !== undefined)
        .map(([key, value]) => `${JSON.stringify(key)}:${indent && ' '}${print(value)}`);
  // `join` would copy the text once for each level above it.
  const body = parts.length === 0 ? '' : inner + parts.reduce((text, part) => `${text},${inner}${part}`) + margin;
  return Array.isArray(plain) ? `[${body}]` : `{${body}}`;
}
