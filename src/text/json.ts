// JSON text to plain data and back. The native calls do the work; integers that a double cannot hold travel as bigints.
import { DeserializationError } from '../errors/errors';
import type { Path } from '../errors/issue';
import { pastLimit, type Limits } from '../errors/limits';
import { explainSyntax } from './json-syntax';

type Container = Record<string | number, unknown>;

const LONG_DIGITS = /\d{16}/;
const INTEGER = /^-?\d+$/;

/** Parses JSON, or throws the `syntax` issue. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw explainSyntax(text);
  }
}

/**
 * Parses JSON and gives each bare integer outside the safe range as a bigint. Node 20 does not show a reviver the
 * source, so the text is parsed again with those integers in quotes, and the two results are compared.
 */
export function parseExactJson(text: string, limits: Limits): unknown {
  const data = parseJson(text);
  const quoted = LONG_DIGITS.test(text) ? quoteUnsafeIntegers(text) : text;
  return quoted.length === text.length ? data : restoreIntegers(data, JSON.parse(quoted), limits);
}

function quoteUnsafeIntegers(json: string): string {
  const token = /"|\\.|-?\d[\d.eE+-]*/g;
  let quoted = '';
  let copied = 0;
  let inString = false;
  for (const { 0: found, index } of json.matchAll(token)) {
    if (found === '"') inString = !inString;
    else if (!inString && found.length > 15 && INTEGER.test(found) && !Number.isSafeInteger(Number(found))) {
      quoted += `${json.slice(copied, index)}"${found}"`;
      copied = index + found.length;
    }
  }
  return quoted + json.slice(copied);
}

interface Visit {
  readonly data: Container;
  readonly twin: Container;
  readonly key?: string | number;
  readonly parent?: Visit;
}

function restoreIntegers(data: unknown, twin: unknown, limits: Limits): unknown {
  const root = { data };
  const pending: Visit[] = [{ data: root, twin: { data: twin } }];
  for (let visit = pending.pop(); visit !== undefined; visit = pending.pop()) {
    for (const key of Array.isArray(visit.data) ? visit.data.keys() : Object.keys(visit.data)) {
      const value = visit.data[key];
      const other = visit.twin[key];
      if (typeof value === 'object' && value !== null) {
        pending.push({ data: value as Container, twin: other as Container, key, parent: visit });
      } else if (typeof value === 'number' && typeof other === 'string') {
        if (countDigits(other) > limits.digits) {
          throw new DeserializationError([
            { path: pathOf(visit, key), code: 'limit', message: pastLimit('digits', limits) },
          ]);
        }
        visit.data[key] = BigInt(other);
      }
    }
  }
  return root.data;
}

function pathOf(visit: Visit, key: string | number): Path {
  const steps = [key];
  for (let step = visit; step.parent !== undefined; step = step.parent) steps.push(step.key!);
  return steps.reverse().slice(1);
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
