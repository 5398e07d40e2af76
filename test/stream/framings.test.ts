// Records outside an array: what is one record, what is a cut line, and what is a wrapper.
import { Field, t } from 'classwire';
import { onBothEngines } from '../support/engines';
import { cut, outcomeOf, Row } from './support';

const row = (id: number) => `{"id":${id},"name":"a"}`;
const [A, B, C] = [1, 2, 3].map(row);
const indented = (text: string) => JSON.stringify(JSON.parse(text), null, 2);

class Lenient {
  @Field({ optional: true }) id?: number;
}

onBothEngines((serializer, make) => {
  const rows = serializer.codec(Row);

  /** The outcome, which must be the same in chunks of any size. */
  async function run(text: string, codec: unknown = rows) {
    const outcome = await outcomeOf(codec, [text]);
    for (const size of [1, 2, 7, 30]) expect(await outcomeOf(codec, cut(text, size))).toEqual(outcome);
    return { ...outcome, ids: outcome.values.map((value) => value?.id) };
  }

  const WRAPPED = [
    `{"rows": [\n${A},\n${B}\n]}\n`,
    `{"rows": [${A},\n${B}]}`,
    indented(`{"count":2,"result":{"rows":[${A},${B}]}}`),
    `{"rows": [\n${A}\n${B}\n${C}\n]}\n`,
    `{"rows": [\n${A},\n${B},\n`,
    `{"rows": [\n${A},\n${B}\n`,
    `{"rows": [\n${A},\n{"id":2,"na\n${C}\n]}\n`,
    `{"rows":\n[\n${A},\n${B}\n]\n}\n`,
    `${A}\n{"rows": [\n${B},\n${C}\n]}\n`,
    `${A}\n{"rows": [\n${B}\n${C}\n]}\n`,
    `callback({"rows": [\n${A},\n${B}\n]});\n`,
    `Export of Monday\n[\n${A},\n${B}\n]\n`,
  ];

  test.each(WRAPPED)('the wrapped export %j never ends normally', async (text) => {
    for (const codec of [rows, serializer.codec(Lenient), make({ limits: { size: 25 } }).codec(Row)]) {
      expect((await outcomeOf(codec, cut(text, 1))).thrown).toBeDefined();
      expect((await outcomeOf(codec, text)).thrown).toBeDefined();
    }
    await run(text);
  });

  test.each([`{"rows":[${A},${B}]}\n`, `{"id":"export-7","rows":[\n${A},\n${B}\n]}`, '{"rows":[\n1,\n2\n]}'])(
    'skipping %j, which is all there is, does not end normally',
    async (text) => expect((await run(text)).thrown).toContain('a wrapper around the records'),
  );

  test.each([`// Monday\n[${A},${B}]\n`, `\`\`\`json\n{"rows":[${A}]}\n\`\`\`\n`])(
    'an export on one line, among other text, is not skipped in %j',
    async (text) => expect((await run(text)).thrown).toContain('a wrapper around the records'),
  );

  test('a wrapper is called so without onError', async () => {
    expect((await outcomeOf(rows, `{"rows":[${A}]}`, { onError: undefined })).thrown).toContain('a wrapper');
  });

  test('a record may hold a list of its like', async () => {
    const text = indented(`{"children":[${B}],"id":1,"name":"a"}`);
    expect(await run(text + text)).toMatchObject({ ids: [1, 1], skipped: [], thrown: undefined });
  });

  test('a line that is cut at any place spoils only itself', async () => {
    const line = '{"id":9,"tags":["x",{"y":[1,2]},true],"name":"a\\"b"}';
    for (let end = 1; end < line.length; end++) {
      const outcome = await run(`${A}\n${line.slice(0, end)}\n\n${B}\n${C}\n`);
      expect(outcome).toMatchObject({
        ids: [1, 2, 3],
        skipped: [expect.stringContaining('(line 2')],
        thrown: undefined,
      });
    }
  });

  test.each([`${B},`, `${B} // two`, 'Export of Monday', `${B}}`])('the line %j is skipped whole', async (line) => {
    expect(await run(`${A}\n${line}\n${C}\n`)).toMatchObject({ ids: [1, 3], skipped: [expect.any(String)] });
  });

  test('an indented or adjacent record that does not fit its type is skipped', async () => {
    const bad = '{"id":"x","name":"a","tags":[{"id":5}]}';
    for (const text of [A + bad + C, [A, bad, C].map(indented).join('\n')]) {
      const skipped = ['$[1].id: expected a number, got a string'];
      expect(await run(text)).toMatchObject({ ids: [1, 3], skipped, thrown: undefined });
    }
  });

  test('bad syntax in an indented record ends the run, with its place', async () => {
    const outcome = await run(`${A}\n{\n  id: 2,\n  "boss":\n    ${C}\n}\n`);
    expect(outcome).toMatchObject({ ids: [1], skipped: [], thrown: expect.stringContaining('(line 3, column 3)') });
  });

  test('limits.size applies to each record, not to its line', async () => {
    const small = make({ limits: { size: 40 } }).codec(Row);
    const large = `{"id":2,"name":"${'}{'.repeat(30)}"}`;
    for (const text of [`${A}${large}${C}${A}\n`, [A, large, C, A].map(indented).join('\n')]) {
      const skipped = [expect.stringContaining('limits.size')];
      expect(await run(text, small)).toMatchObject({ ids: [1, 3, 1], skipped, thrown: undefined });
    }
  });

  test('a record past limits.depth is skipped, unless it is cut too', async () => {
    const deep = `{"a":${'['.repeat(2_200_000)}`;
    const skipped = [expect.stringContaining('limits.depth')];
    const whole = await outcomeOf(rows, `${A}\n${deep}${']'.repeat(2_200_000)}}\n${C}`);
    expect(whole).toMatchObject({ values: [{ id: 1 }, { id: 3 }], skipped, thrown: undefined });
    expect(await outcomeOf(rows, `${A}\n${deep}`)).toMatchObject({
      skipped,
      thrown: expect.stringContaining('not closed'),
    });
  });

  test('any object is a record where the type is unknown', async () => {
    const text = indented(`{"rows":[${A}]}`);
    expect((await run(text, serializer.codec(t.unknown))).values).toEqual([JSON.parse(text)]);
  });
});
