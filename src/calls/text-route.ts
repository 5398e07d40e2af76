// Chooses between two ways to the same JSON text. Encoding bytes directly and decoding them is usually faster than
// printing plain data. It is slower when much of the text is not ASCII, or when little of it could be encoded directly,
// and only a result shows that. So each class is tried on the first way, and rests from it after a bad result.
import type { ByteSink } from '../text/byte-sink';
import type { Utf8Decoder } from '../text/utf8';

/** What is known of the results for one class. */
export interface TextRoute {
  /** How many calls are printed before bytes are tried again. */
  printsAhead: number;
  /** The length of the last rest. It doubles with each bad result, since a class that is not hot yet gives only those. */
  rest: number;
}

const LONGEST_REST = 256;

let decoder: Utf8Decoder | undefined;
const routes = new WeakMap<object, TextRoute>();

/**
 * A list goes by its first item. Plain objects and scalars all share one route. The first call prints, since nothing has
 * been generated yet.
 */
export function routeOf(value: unknown): TextRoute {
  const cls: unknown = (Array.isArray(value) ? value[0] : value)?.constructor;
  const key = typeof cls === 'function' ? cls : Object;
  let route = routes.get(key);
  if (route === undefined) routes.set(key, (route = { printsAhead: 1, rest: 0 }));
  return route;
}

export function decodeSink({ bytes, at, printed }: ByteSink, route: TextRoute): string {
  const text = (decoder ??= new TextDecoder()).decode(bytes.subarray(0, at));
  const isBad = at - text.length > at / 32 || printed > at / 3;
  route.printsAhead = route.rest = isBad ? Math.min(route.rest * 2 + 1, LONGEST_REST) : 0;
  return text;
}
