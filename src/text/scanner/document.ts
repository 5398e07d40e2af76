// The document that is being scanned. There is only one, since no code of the user's runs meanwhile. It is copied to a
// buffer that never changes, whose address the runtime can then compile in.
import { LONGEST_UNSCANNED } from '../json-bounds';

/** What Node's buffers can do: make a string from a part of themselves, with little cost for the call. */
export interface Slicer {
  latin1Slice(start: number, end: number): string;
  ucs2Slice(start: number, end: number): string;
}

interface Platform {
  readonly Buffer?: { readonly prototype: Partial<Slicer>; from(bytes: ArrayBufferLike): Slicer };
  readonly process?: { readonly versions?: { readonly bun?: string; readonly node?: string } };
}

const { Buffer: NodeBuffer, process: host } = globalThis as unknown as Platform;

const IS_LITTLE_ENDIAN = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;

/** Bun has those methods too, but gains nothing over its `JSON.parse`. */
const CAN_SCAN =
  NodeBuffer?.prototype.latin1Slice !== undefined && host?.versions?.bun === undefined && IS_LITTLE_ENDIAN;

/** Whether the runtime decodes UTF-8 faster than any loop here can. */
export const HAS_FAST_DECODER = parseInt(host?.versions?.node ?? '') >= 24;

/** A longer document has its depth and size checked before it is parsed. */
export const LONGEST_DOCUMENT = CAN_SCAN ? LONGEST_UNSCANNED : 0;

/** A zero after the document ends every loop, and a key can be compared at its last byte. Pages that stay unused cost nothing. */
export const bytes = /* @__PURE__ */ new Uint8Array(LONGEST_DOCUMENT + 8);
export const words = /* @__PURE__ */ new DataView(bytes.buffer);

export const cursor = {
  at: 0,
  depth: 0,
  /** How many bytes the usual way would have read faster. An estimate, which decides the way for the next documents. */
  slowBytes: 0,
};

/** What a step that makes a string only to convert it counts as, in slow bytes. */
export const SLOW_STEP = 48;

export function load(document: Uint8Array): void {
  bytes.set(document);
  words.setFloat64(document.length, 0);
  cursor.at = cursor.depth = cursor.slowBytes = 0;
}

/** Ends the scan at anything that is not plainly JSON. It explains nothing: the document is then parsed in the usual way. */
export function giveWay(): never {
  throw giveWay;
}

export function slicerOf({ buffer }: ArrayBufferView): Slicer {
  return CAN_SCAN ? NodeBuffer!.from(buffer) : undefined!;
}
