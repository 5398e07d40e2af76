// Decodes bytes that are cut anywhere. Invalid ones spoil only the record that holds them.
import { encodingOf } from '../text/decode';

/** Stands for invalid bytes. JSON allows its first character nowhere, so no record that holds it can parse. */
export const INVALID_BYTES = '\u001a\ufffd';

const REPLACEMENT = '\ufffd';
const NO_BYTES = /* @__PURE__ */ new Uint8Array(0);

// Their `stream` option is not used: it is several times slower in Node, and does not say where a fault is.
const strict = /* @__PURE__ */ new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
const lenient = /* @__PURE__ */ new TextDecoder('utf-8', { ignoreBOM: true });

export class ChunkDecoder {
  private encoding: ReturnType<typeof encodingOf> | undefined = undefined;
  /** The start of a character whose end is still to come. A copy, since a source may reuse its buffer. */
  private held = NO_BYTES;

  /** The text of all the characters that are now complete. */
  decode(chunk: Uint8Array): string {
    const bytes = this.held.length === 0 ? chunk : joined(this.held, chunk);
    if (bytes.length >= 4) this.encoding ??= encodingOf(bytes);
    const end = this.encoding === undefined ? 0 : this.endOfWholeCharacters(bytes);
    this.held = end === bytes.length ? NO_BYTES : Uint8Array.from(bytes.subarray(end));
    return this.textOf(bytes.subarray(0, end));
  }

  /** The text of what is still held, once no more bytes will come. */
  flush(): string {
    const bytes = this.held;
    if (bytes.length === 0) return '';
    this.encoding ??= encodingOf(bytes);
    this.held = NO_BYTES;
    return this.textOf(bytes);
  }

  private endOfWholeCharacters(bytes: Uint8Array): number {
    const { length } = bytes;
    if (this.encoding !== 'utf-8') {
      const end = length - (length % 2);
      const isFirstOfPair = bytes[end - (this.encoding === 'utf-16le' ? 1 : 2)] >> 2 === 0xd8 >> 2;
      return isFirstOfPair ? end - 2 : end;
    }
    for (let back = 1; back <= 3 && bytes[length - back] >= 0x80; back++) {
      // The first byte of a character starts with as many ones as the character has bytes.
      const ones = Math.clz32(~bytes[length - back] << 24);
      if (ones > 1) return ones > back ? length - back : length;
    }
    return length;
  }

  private textOf(bytes: Uint8Array): string {
    if (this.encoding === 'utf-16le' || this.encoding === 'utf-16be') return utf16(bytes, this.encoding === 'utf-16le');
    try {
      return strict.decode(bytes);
    } catch {
      return damagedUtf8(bytes);
    }
  }
}

function joined(first: Uint8Array, second: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(first.length + second.length);
  bytes.set(first);
  bytes.set(second, first.length);
  return bytes;
}

/** A U+FFFD that the input itself holds is valid, so only the stretches between those are searched for faults. */
function damagedUtf8(bytes: Uint8Array): string {
  const stretches = [];
  let start = 0;
  for (let at = bytes.indexOf(0xef); at >= 0; at = bytes.indexOf(0xef, at + 1)) {
    if (bytes[at + 1] !== 0xbf || bytes[at + 2] !== 0xbd) continue;
    stretches.push(bytes.subarray(start, at));
    start = at + 3;
  }
  stretches.push(bytes.subarray(start));
  return stretches.map((stretch) => lenient.decode(stretch).replaceAll(REPLACEMENT, INVALID_BYTES)).join(REPLACEMENT);
}

/** How many units go into one call, well below any runtime's limit on arguments. */
const UNITS_PER_CALL = 0x2000;

function utf16(bytes: Uint8Array, isLittleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const units = new Uint16Array(bytes.length >> 1).map((_, index) => view.getUint16(index * 2, isLittleEndian));
  let text = '';
  for (let at = 0; at < units.length; at += UNITS_PER_CALL) {
    text += Reflect.apply(String.fromCharCode, undefined, units.subarray(at, at + UNITS_PER_CALL));
  }
  return text.replace(/\p{Surrogate}/gu, INVALID_BYTES) + (bytes.length % 2 === 0 ? '' : INVALID_BYTES);
}
