// Keeps the headers of a response true of its bytes, whatever a handler has set or copied from another response.
import type { Format } from '../../../formats/format';
import { isCompressed } from './body';
import type { Reply } from './exchange';
import { parseMediaType, serves } from './media';

const always = (): boolean => true;

/** The headers that describe bytes, each with the test of whether its value is about other bytes than ours. */
const ABOUT_BYTES: Readonly<Record<string, (value: string) => boolean>> = {
  'content-length': always,
  'transfer-encoding': always,
  'content-encoding': isCompressed,
  // Other units, as in `items 0-24/319`, count what the value holds.
  'content-range': (value) => /^bytes\b/i.test(value),
  'content-md5': always,
  'content-digest': always,
  'repr-digest': always,
  digest: always,
};

/** The headers to remove from a response before a reply is sent. None, if the body is another's to write. */
export function untrueHeaders({ headers }: Reply, get: (name: string) => unknown): string[] {
  if (!('Content-Type' in headers)) return [];
  return Object.keys(ABOUT_BYTES).filter((name) => {
    const value = get(name);
    return value !== undefined && value !== null && ABOUT_BYTES[name](String(value));
  });
}

/** @param given The type that the handler has set. It stays, but for its charset, if it names the chosen format. */
export function contentHeaders(format: Format, mediaType: string, given: unknown): Reply['headers'] {
  const isKept = typeof given === 'string' && serves(format, parseMediaType(given).name);
  const type = isKept ? given.replace(/(;\s*charset\s*=)(?!"?utf-8"?\s*(?:;|$))[^;]*/gi, '$1utf-8') : undefined;
  return { 'Content-Type': type ?? `${mediaType}; charset=utf-8` };
}
