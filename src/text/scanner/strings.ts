// Makes strings of UTF-8 bytes. Each is a copy, so none keeps its document alive, as a slice of the decoded text would.
import { strictDecoder, type Utf8Decoder } from '../utf8';

/** Up to this length, a string is made faster from a list of its codes than by a call of the decoder. */
const LONGEST_LISTED = 28;

/** A list of each length, to be filled with codes. */
const lists: number[][] = [];
let decoder: Utf8Decoder | undefined;

export function asciiOf(bytes: Uint8Array, start: number, end: number): string {
  const length = end - start;
  if (length > LONGEST_LISTED) return textOf(bytes, start, end);
  const codes = (lists[length] ??= Array.from({ length }, () => 0));
  for (let index = 0; index < length; index++) codes[index] = bytes[start + index];
  return String.fromCharCode.apply(null, codes);
}

/** Throws if the bytes are not UTF-8. */
export function textOf(bytes: Uint8Array, start: number, end: number): string {
  return (decoder ??= strictDecoder('utf-8', true)).decode(bytes.subarray(start, end));
}
