// Bytes are parsed by the plan where that is faster, and give what their text gives.
import { execFileSync } from 'node:child_process';
import { IsNotEmptyObject } from 'class-validator';
import { Discriminator, Field, Inline, PreDeserialize, SerializedName, Serializer, t, Type } from 'classwire';
import { classValidator } from 'classwire/class-validator';
import { outcomeOf } from '../properties/support/outcomes';
import { newProject } from '../support/compiled';

/** Reads bytes with a new serializer, checks the outcome against that of the text, and tells who parsed them. */
function isByPlan(text: string, type: any, options: object = {}): boolean {
  const serializer = new Serializer({ engine: 'generate', plugins: [classValidator()] });
  const expected = outcomeOf(() => serializer.deserialize(text, type, options));
  const parse = jest.spyOn(JSON, 'parse');
  try {
    expect(outcomeOf(() => serializer.deserialize(Buffer.from(text), type, options))).toEqual(expected);
    return !parse.mock.calls.some(([parsed]) => parsed === text);
  } finally {
    parse.mockRestore();
  }
}

class Address {
  @Field() city!: string;
}
class User {
  @Field() id!: number;
  @SerializedName('name', { aliases: ['nick'] }) name: string = '';
  @Field({ optional: true }) address?: Address;
}

test.each([
  '{"id":1,"name":"Ada","address":{"city":"Cork"}}',
  '\t{ "address" : { "city" : "Cork" } ,\r\n"id":1 } ',
  '{"id":1,"nick":"Ada","other":[{"a":[null,true,-1e3,"\\u00e9"]}],"":0,"é":{}}',
  '{"id":1,"id":2,"\\u006eame":"Ada"}',
  '{"id":"1","name":{"a":1},"address":[]}',
  '{"id":1,"__proto__":{"name":"Ada"},"constructor":null}',
])('%s is parsed by the plan', (text) => expect(isByPlan(text, User)).toBe(true));

test('a document of any depth is left to JSON.parse', () => {
  expect(isByPlan(`{"id":1,"other":${'['.repeat(50_000)}${']'.repeat(50_000)}}`, User)).toBe(false);
});

test('a key that is refused is reported, also beside more keys than are remembered', () => {
  const others = Array.from({ length: 300 }, (_, index) => `"key${index}":${index}`);
  expect(isByPlan(`{${others},"start":0,"city":"Cork"}`, Address)).toBe(true);
  expect(isByPlan('{"city":"Cork"}', Address, { unknownKeys: 'reject' })).toBe(true);
  expect(isByPlan('{"b":1,"city":"Cork","start":2}', Address, { unknownKeys: 'reject' })).toBe(false);
});

test('under coerce, a number is read as the text that was sent', () => {
  expect(isByPlan('{"city":1.10}', Address, { coerce: true })).toBe(true);
});

test('code that looks at the input sees all of it', () => {
  class Renamed {
    @Field() city!: string;
    @PreDeserialize() static rename(plain: any) {
      return { city: plain.town };
    }
  }
  class Open {
    @Inline() @Type(() => t.record(t.unknown)) rest = {};
  }
  @Discriminator('kind', () => ({ old: Old }))
  abstract class Base {}
  class Old extends Base {
    @Field() city!: string;
    @PreDeserialize() static rename(plain: any) {
      return { kind: 'old', city: plain.town };
    }
  }
  class Checked {
    @IsNotEmptyObject({}, { message: ({ value }) => JSON.stringify(value) }) @Field() address!: Address;
  }
  class Holder {
    @Field() renamed!: Renamed;
    @Field() open!: Open;
    @Field() base!: Base;
  }
  const sent = '{"kind":"old","town":"Cork"}';
  expect(isByPlan(`{"renamed":${sent},"open":${sent},"base":${sent}}`, Holder)).toBe(true);
  expect(isByPlan(`{"address":[${sent}]}`, Checked)).toBe(true);
  expect(isByPlan(`{"address":${sent}}`, Checked)).toBe(true);
});

test('no constructor runs for a document that does not parse', () => {
  let made = 0;
  class Counted {
    constructor(@Field() readonly id: number) {
      made++;
    }
  }
  const { tryDeserialize } = new Serializer().codec([Counted]);
  expect([tryDeserialize(Buffer.from('[{"id":1},{"id":2},]')).ok, made]).toEqual([false, 0]);
});

test('no string keeps its document alive', () => {
  const program = `
    const { defineModel, serializer } = require('classwire');
    class Note {}
    defineModel(Note, { fields: { texts: { type: () => [String] } } });
    const { deserialize } = serializer.codec(Note);
    const texts = ['a'.repeat(20), 'é'.repeat(20), 'a\\n'.repeat(200)];
    const bytes = Buffer.from(JSON.stringify({ texts, other: 'x'.repeat(1e6) }));
    const used = () => (gc(), process.memoryUsage().heapUsed + process.memoryUsage().external);
    const before = used();
    const notes = Array.from({ length: 100 }, () => deserialize(bytes));
    console.log(used() - before, notes.length);`;
  const output = execFileSync(process.execPath, ['--expose-gc', '-e', program], { cwd: newProject() });
  expect(parseInt(`${output}`)).toBeLessThan(5e6);
});
