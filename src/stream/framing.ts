// What both directions of a stream demand of their codec and options.
import { bindingOf, type CodecBinding } from '../calls/codec';
import { OptionsError } from '../errors/errors';
import { json } from '../formats/json';
import { oneOf } from '../support/rules';

/**
 * How the records of a stream are laid out: as the items of one JSON array (`'array'`), or one to a line (`'lines'`).
 *
 * @example
 * const framing: Framing = path.endsWith('.jsonl') ? 'lines' : 'array';
 */
export type Framing = 'array' | 'lines';

export const FRAMING = /* @__PURE__ */ oneOf('array', 'lines');

export function jsonBindingOf(codec: object): CodecBinding {
  const binding = bindingOf(codec);
  const { format } = binding.resolved;
  if (format !== json) throw new OptionsError(`Streams are JSON, but this codec's format is ${format.mediaType}.`);
  return binding;
}

export function isIterable(value: unknown): value is AsyncIterable<unknown> | Iterable<unknown> {
  return typeof value === 'object' && value !== null && (Symbol.asyncIterator in value || Symbol.iterator in value);
}
