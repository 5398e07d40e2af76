import { Field, Groups, Since, Type } from 'classwire';
import { deserializeStream, type DeserializeStreamOptions, type StreamSource } from 'classwire/stream';

export class Row {
  constructor(
    @Field() readonly id: number,
    @Field() readonly name: string,
  ) {
    if (id < 0) throw new RangeError('an id cannot be negative');
  }

  @Since('2') @Field(() => BigInt, { optional: true }) big?: bigint;
  @Groups('admin') @Type(() => [String]) @Field({ optional: true }) notes?: string[];
}

export const utf8 = (text: string) => Buffer.from(text);
export const utf16le = (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le');
export const utf16be = (text: string) => utf16le(text).swap16();

/** An input in chunks of one size. */
export function cut(input: string | Uint8Array, size: number): (string | Uint8Array)[] {
  const count = Math.ceil(input.length / size);
  return Array.from({ length: count }, (_, index) => input.slice(index * size, (index + 1) * size));
}

export async function collect<Value>(values: AsyncIterable<Value>): Promise<Value[]> {
  const all: Value[] = [];
  for await (const value of values) all.push(value);
  return all;
}

/** All that a run does: what it yields, what it tells `onError`, and what it throws. */
export async function outcomeOf(codec, source: StreamSource, options: DeserializeStreamOptions = {}) {
  const outcome = { values: [] as any[], skipped: [] as string[], thrown: undefined as string | undefined };
  const onError = (error) => outcome.skipped.push(error.message);
  try {
    for await (const value of deserializeStream(codec, source, { onError, ...options })) outcome.values.push(value);
  } catch (error) {
    outcome.thrown = (error as Error).message;
  }
  return outcome;
}
