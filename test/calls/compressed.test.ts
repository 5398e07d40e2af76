import { deflateSync, gzipSync } from 'node:zlib';
import { serializer } from 'classwire';
import { xml } from 'classwire/xml';
import { cut, outcomeOf } from '../stream/support';
import { errorOf } from '../support/engines';

describe.each([
  ['gzip', gzipSync('"a"')],
  ...[1, 3, 6, 9].map((level): [string, Buffer] => ['zlib', deflateSync('"a"', { level })]),
  ['zip', Buffer.from('504b03040a0000000000', 'hex')],
  ['zstd', Buffer.from('28b52ffd045819000022', 'hex')],
  ['bzip2', Buffer.from('BZh91AY&SY')],
  ['xz', Buffer.from('fd377a585a000004e6d6', 'hex')],
])('a file that is compressed with %s (%#)', (kind, bytes) => {
  const message = `$: the document is compressed with ${kind}; decompress it first`;

  it('is called so as JSON and as XML', () => {
    expect(errorOf(() => serializer.deserialize(bytes, String)).message).toBe(message);
    expect(errorOf(() => serializer.deserialize(bytes, String, { format: xml() })).message).toBe(message);
  });

  it('ends a stream, even with onError', async () => {
    const outcome = await outcomeOf(serializer.codec(String), cut(bytes, 1));
    expect(outcome).toEqual({ values: [], skipped: [], thrown: message });
  });
});

it('does not take text for a compressed file', () => {
  expect(serializer.deserialize(Buffer.from('"7zX"'), String)).toBe('7zX');
  expect(() => serializer.deserialize(Buffer.from('PK,name'), String)).toThrow('expected a value');
});
