// Inputs far past a limit, in a process whose heap is too small to hold what they would become.
import { execFileSync } from 'node:child_process';
import { newProject } from '../support/compiled';

const PRELUDE = `
  const { serializer, defineModel, t } = require('classwire');
  const { deserializeStream } = require('classwire/stream');
  const { xml } = require('classwire/xml');
  class Item {}
  defineModel(Item, { fields: {
    next: { type: () => Item, optional: true, merge: true },
    column: { type: () => t.json(t.unknown), optional: true },
    ids: { type: () => t.delimited(BigInt), optional: true },
  } });
  const deep = '{"next":'.repeat(200000) + '{}' + '}'.repeat(200000);
  function* endless(start, chunk) { for (yield start; ; ) yield Buffer.from(chunk.repeat(65536)); }
  async function drain(source) { for await (const _ of deserializeStream(serializer.codec(Item), source)); }`;

const TOO_MANY = '$: the document has more values than the heap can hold';

const CALLS: Record<string, [call: string, limit: string]> = {
  brackets: ["serializer.deserialize('['.repeat(15 << 20) + ']'.repeat(15 << 20), t.unknown)", 'depth'],
  ignoredKey: [String.raw`serializer.deserialize('{"a":"\\\\","b":"\\"]","c":' + '['.repeat(30 << 20), Item)`, 'depth'],
  bracketsInColumn: ["serializer.fromPlain({ column: '['.repeat(30 << 20) }, Item)", 'depth'],
  objects: ["serializer.deserialize('[' + '{},'.repeat(4 << 20) + '{}]', t.unknown)", TOO_MANY],
  numbers: ["serializer.deserialize('[' + '0,'.repeat(14 << 20) + '0]', [Number])", TOO_MANY],
  into: ['serializer.deserialize(deep, Item, { into: new Item() })', 'depth'],
  partial: ['serializer.deserialize(deep, Item, { partial: true })', 'depth'],
  references: ["serializer.deserialize(deep, Item, { cycles: 'preserve' })", 'depth'],
  column: ['serializer.fromPlain({ column: deep }, Item)', 'depth'],
  delimited: ["serializer.fromPlain({ ids: '9'.repeat(20000000) }, Item)", 'digits'],
  xml: ["serializer.deserialize('<next>'.repeat(200000) + '</next>'.repeat(200000), Item, { format: xml() })", 'depth'],
  deepRecord: ['drain([deep])', 'depth'],
  endlessLine: [`drain(endless('{"a":"', 'x'))`, 'size'],
  endlessItem: ["drain(endless('[', '['))", 'size'],
};

test('under a capped heap, each entry point names the limit that a huge input passes', () => {
  const calls = Object.entries(CALLS);
  const program = `${PRELUDE}
    (async () => {
      const limits = {};
      for (const [name, call] of Object.entries({ ${calls.map(([name, [call]]) => `${name}: async () => ${call}`)} })) {
        await call().catch((error) => (limits[name] = /limits\\.(\\w+)/.exec(error.issues?.[0].message)?.[1] ?? error.message));
      }
      console.log(JSON.stringify(limits));
    })();`;
  const output = execFileSync(process.execPath, ['--max-old-space-size=192', '-e', program], {
    cwd: newProject(),
    encoding: 'utf8',
  });
  expect(JSON.parse(output)).toEqual(Object.fromEntries(calls.map(([name, [, limit]]) => [name, limit])));
});
