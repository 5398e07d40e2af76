// The platform's converters between text and bytes. jsdom and React Native may lack them, and only bytes need them.
import { OptionsError } from '../errors/errors';

const hasEncoder = typeof TextEncoder === 'function';
const hasDecoder = typeof TextDecoder === 'function';

/** Whether text can be made by way of bytes. */
export const HAS_UTF8 = hasEncoder && hasDecoder && 'encodeInto' in TextEncoder.prototype;

function lacking(name: string): () => never {
  return () => {
    throw new OptionsError(`This runtime has no ${name}. Use text in place of bytes, or load a polyfill first.`);
  };
}

export const encoder: Pick<InstanceType<typeof TextEncoder>, 'encode' | 'encodeInto'> = hasEncoder
  ? new TextEncoder()
  : { encode: lacking('TextEncoder'), encodeInto: lacking('TextEncoder') };

export type Utf8Decoder = InstanceType<typeof TextDecoder>;

/** A decoder that throws on invalid bytes. */
export function strictDecoder(encoding: string): Utf8Decoder {
  return hasDecoder ? new TextDecoder(encoding, { fatal: true }) : lacking('TextDecoder')();
}
