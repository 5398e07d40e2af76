// What a format does: documents to plain data, and plain data to text. Checking is the engines' work.
import type { Carry, Reading, Writing } from '../converter/run';
import type { Root } from '../plan/plan';

/**
 * A document format for the `format` option. `xml()` from `classwire/xml` returns one.
 *
 * @example
 * serializer.serialize(user, { format: xml() });
 */
export interface Format {
  /** The media type of the format's documents, such as `application/xml`. */
  readonly mediaType: string;
  /** @internal Throws if the classes of a root cannot be spelt in this format. */
  check?(root: Root): void;
  /** @internal Told of each object of the plain data that is written, with the value that it was made from. */
  readonly carry?: Carry;
  /** @internal Returns the data that the same document would hold as JSON. It may report issues to `run`. */
  parse(document: string | Uint8Array, root: Root, run: Reading): unknown;
  /** @internal `run.origins` holds the plan that wrote each object. `indent` is empty for compact output. */
  print(plain: unknown, root: Root, run: Writing, indent: string): string;
}
