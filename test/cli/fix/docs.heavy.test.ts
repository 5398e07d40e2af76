// Runs `fix` on the samples of its page, and compares what it writes and prints with what the page says.
import { textOf } from '../../docs/samples';
import { expectEdits, Project } from './project';

const blocksOf = (language: string) =>
  [...textOf('docs/fix.md').matchAll(/^```(\w+)\n(.*?)^```$/gms)].flatMap(([, name, code]) =>
    name === language ? code : [],
  );

it('turns the first sample into the second, and prints what the page shows', () => {
  const [[before, after], [session]] = [blocksOf('ts'), blocksOf('text')];
  const project = new Project({ 'src/order.ts': before });
  const { status, stdout } = project.fix();
  expect([status, `$ npx classwire fix\n${stdout}`]).toEqual([0, session]);
  // The second sample goes on to use the class.
  expect(project.read('src/order.ts')).toBe(after.replace('serializer, ', '').replace(/\nconsole\.log.*/s, ''));
});

it.each(blocksOf('diff'))('makes the edit of diff %#', (diff) => {
  const [before, after] = [/^- (.*)/m, /^\+ (.*)/m].map((line) => line.exec(diff)![1]);
  const model = `import { Field, t«, Type→» } from 'classwire';
    export class Model { @Field() id!: number; «${before}→${after}» }`;
  expect(expectEdits({ 'model.ts': model }).reports).toEqual([]);
});
