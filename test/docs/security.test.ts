// Each promise of docs/security.md names its test. Those that belong to no one feature are here.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { DeserializationError, Field, Inline, Serializable, SerializedName, t, Type } from 'classwire';
import { xml } from 'classwire/xml';
import { newProject } from '../support/compiled';
import { onBothEngines } from '../support/engines';
import { textOf } from './samples';

const [, section] = /## What is promised\n(.*?)\n## /s.exec(textOf('docs/security.md'))!;
const promises = section.split(/^- /m).slice(1);

test.each(promises.map((promise) => [promise.split('**')[1], promise]))(
  '"%s" names a test that exists',
  (_, promise) => {
    const [, file, title] = /\[Test\]\(\.\.\/(\S+) ['"](.+)['"]\)/.exec(promise)!;
    expect(textOf(file)).toContain(title);
  },
);

class Note {
  @Field() text: string = '';
  draft = 'secret';
}

onBothEngines((serializer) => {
  test('what is not declared goes neither in nor out', () => {
    const note = serializer.deserialize('{"text":"a","draft":"forged","extra":1}', Note);
    expect({ ...note }).toEqual({ text: 'a', draft: 'secret' });
    expect(serializer.serialize([Object.assign(note, { extra: 1 }), { ...note }], { type: [Note] })).toBe(
      '[{"text":"a"},{"text":"a"}]',
    );
  });

  test('input cannot reach a prototype', () => {
    class Bag {
      @Field({ merge: true }) note: Note = new Note();
      @Field(() => t.record(t.unknown), { merge: true }) tags = {};
      @Inline() @Type(() => t.record(t.unknown)) rest = {};
    }
    const keys = '"__proto__":{"reached":true},"constructor":{"prototype":{"reached":true}}';
    const input = `{${keys},"note":{${keys}},"tags":{${keys}}}`;
    const row: any = { note: { text: '' }, tags: {}, rest: {} };
    for (const into of [undefined, new Bag(), row]) {
      const bag = serializer.deserialize(input, Bag, { into });
      expect([bag, bag.note, bag.tags, bag.rest, new Note(), {}].filter((each) => 'reached' in each)).toEqual([]);
    }
  });

  test('no key, name or value becomes code', () => {
    const code = '"\'`]}); throw 1; // ${1} \\ \u2028 */';
    @Serializable({ name: code })
    class Odd {
      @SerializedName(code) @Type(() => t.enum([code])) value!: string;
    }
    const text = JSON.stringify({ [code]: code });
    const odd = serializer.deserialize(text, Odd);
    expect([serializer.serialize(odd), new TextDecoder().decode(serializer.serializeToBytes(odd))]).toEqual([
      text,
      text,
    ]);
  });

  test('the bytes of a result are its own', () => {
    const first = serializer.serializeToBytes('first');
    const second = serializer.serializeToBytes('second');
    expect([first, second].map(({ buffer }) => new TextDecoder().decode(buffer))).toEqual(['"first"', '"second"']);
  });

  test('XML expands no entity that a document defines', () => {
    const file = join(newProject(), 'secret.txt');
    writeFileSync(file, 'secret');
    for (const definition of ['"inner"', `SYSTEM "${pathToFileURL(file)}"`]) {
      const document = `<!DOCTYPE result [<!ENTITY e ${definition}>]><result><text>&e;</text></result>`;
      expect(() => serializer.deserialize(document, Note, { format: xml() })).toThrow(DeserializationError);
    }
  });
});
