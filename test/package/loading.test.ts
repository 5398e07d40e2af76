// Node loads parts of the core only when they are first needed.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { compiledPackage, newProject } from '../support/compiled';

const PRELUDE = `
  const { Expose, Field, serializer } = require('classwire');
  const parts = () => Object.keys(require.cache).flatMap((file) => /(\\w+)-part\\.js$/.exec(file)?.[1] ?? []).sort();
  class User { id; plan; }
  Field(() => Number)(User.prototype, 'id');
  Field(() => String)(User.prototype, 'plan');
  Expose({ deserialize: (context) => context === 'staff' })(User.prototype, 'plan');`;

const run = (program: string) =>
  JSON.parse(`${execFileSync(process.execPath, ['-e', PRELUDE + program], { cwd: newProject() })}`);

test('a first read and write of a plain class load no part, and other calls load theirs', () => {
  const outcome = run(`
    const text = serializer.serialize(serializer.deserialize('{"id":1}', User));
    const before = parts();
    serializer.codec(User).tryDeserialize('{}');
    console.log(JSON.stringify([text, before, parts()]));`);
  expect(outcome).toEqual(['{"id":1}', [], ['features', 'generator', 'source']]);
});

test('a part works with the core that asked for it, also after the cache of modules is emptied', () => {
  const outcome = run(`
    for (const file of Object.keys(require.cache)) delete require.cache[file];
    const user = serializer.codec(User).deserialize('{"id":1,"plan":"gold"}');
    console.log(JSON.stringify([typeof user.plan, Object.keys(require.cache).some((file) => file.endsWith('core.js'))]));`);
  expect(outcome).toEqual(['undefined', false]);
});

test('the command keeps the line that lets a shell start it', () => {
  expect(readFileSync(join(compiledPackage(), 'dist/cjs/cli/main.js'), 'utf8')).toMatch(/^#!\/usr\/bin\/env node\n/);
});
