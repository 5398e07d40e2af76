// `classwire/stream`: JSON arrays and JSON Lines of any size, a record at a time.

export { deserializeStream } from './deserialize';
export { serializeStream } from './serialize';

export type { BadRecord, DeserializeStreamOptions } from './deserialize';
export type { Framing } from './framing';
export type { SerializeStreamOptions } from './serialize';
export type { StreamSource } from './source';
