// Documents near the default size limit, each in a process with a heap of 512 MiB.
import { execFileSync } from 'node:child_process';
import { newProject } from '../../support/compiled';

const PRELUDE = `
  const { serializer, defineModel, t } = require('classwire');
  const { xml } = require('classwire/xml');
  class Point {}
  defineModel(Point, { fields: {
    '@lat': { type: () => Number, optional: true },
    '@lon': { type: () => Number, optional: true },
    ele: { type: () => Number, optional: true },
    time: { type: () => Date, optional: true },
  } });
  class Post {}
  defineModel(Post, { fields: { body: { type: () => String, xmlValue: { markup: true } } } });
  const SIZE = 60 * 2 ** 20;
  const repeated = (unit, start = '<r>', end = '</r>') =>
    Buffer.concat([Buffer.from(start), Buffer.alloc(SIZE - (SIZE % unit.length), unit), Buffer.from(end)]);
  function numbered(unitOf, start = '<r>', end = '</r>') {
    const bytes = Buffer.alloc(SIZE + 100);
    let at = bytes.write(start);
    for (let count = 0; at < SIZE; count++) at += bytes.write(unitOf(count.toString(36)), at);
    return bytes.subarray(0, at + bytes.write(end, at));
  }`;

/** The length of what was read, or the code of the first issue. */
function outcomeOf(document: string, type: string, heap = 512): string {
  const program = `${PRELUDE}
    const result = serializer.tryDeserialize(${document}, ${type}, { format: xml() });
    console.log(result.ok ? String(result.value.length) : result.error.issues[0].code);`;
  const options = { cwd: newProject(), encoding: 'utf8' } as const;
  return execFileSync(process.execPath, [`--max-old-space-size=${heap}`, '-e', program], options).trim();
}

const countOf = (unit: string) => String(Math.floor((60 * 2 ** 20) / unit.length));

jest.setTimeout(180_000);

it.each([
  '\r\n  <entry lat="53.349805" lon="-6.260310"><ele>12.5</ele><time>2025-03-01T08:00:00Z</time></entry>',
  '<entry lat="53.349805" lon="-6.260310"/>',
])('reads a track of 60 MiB of %j', (point) => {
  // One character beyond Latin-1 doubles the size of the decoded text.
  expect(outcomeOf(`repeated(${JSON.stringify(point)}, '<r><!-- € -->')`, '[Point]')).toBe(countOf(point));
});

it.each(['&lt;', '\r'])('reads a string of 60 MiB of %j', (unit) => {
  expect(outcomeOf(`repeated(${JSON.stringify(unit)})`, 'String')).toBe(countOf(unit));
});

it('reads more values in a larger heap', () => {
  expect(outcomeOf("repeated('<entry/>')", '[Point]', 3000)).toBe(countOf('<entry/>'));
});

it.each([
  ['empty elements', "repeated('<a/>')", 't.unknown'],
  ['empty instances', "repeated('<entry/>')", '[Point]'],
  ['nested elements', "repeated('<a><a><a/></a></a>')", 't.unknown'],
  ['text between elements', "repeated('xy<a/>')", 't.unknown'],
  ['elements in markup', "repeated('<a/>')", 'Post'],
  ['characters to escape in markup', "repeated('>')", 'Post'],
  ['items in one string', "repeated('\\t\\ta')", "t.delimited(String, ' ')"],
  ['lines of base64', "repeated('A ')", 'Uint8Array'],
  ['names', 'numbered((name) => `<n${name}/>`)', 't.unknown'],
  ['attributes of one element', "numbered((name) => ` n${name}=\"\"`, '<r', '/>')", 'Point'],
  ['keys', 'numbered((key) => `<entry _key="${key}"/>`)', 't.record(String)'],
])('refuses millions of %s with a limit issue', (_, document, type) => {
  expect(outcomeOf(document, type)).toBe('limit');
});
