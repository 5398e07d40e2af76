import {
  chmodSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fixIn, LEGACY, NOTHING_TO_CHANGE, Project, VERSIONS } from './project';

const BARE = `import { Field } from 'classwire';\nexport class Note {\n  @Field() tags?: string[];\n}\n`;
const FIXED = BARE.replace('@Field()', '@Field(() => [String], { optional: true })');

const refusal = (message: string) => ({
  status: 2,
  stdout: '',
  stderr: expect.stringMatching(new RegExp(`^classwire: .*${message}.*\n$`)),
});

it('lists what it would write with --check, and changes nothing', () => {
  const project = new Project({ 'src/note.ts': BARE });
  expect(project.fix('--check')).toEqual({
    status: 1,
    stdout:
      'src/note.ts:3:12 Note.tags needs @Field(() => [String], { optional: true })\n\nRun "classwire fix" to change 1 field in 1 file.\n',
    stderr: '',
  });
  expect(project.read('src/note.ts')).toBe(BARE);
  expect(project.fix()).toMatchObject({ status: 0, stdout: expect.stringContaining('Changed 1 field in 1 file.') });
  expect(project.fix('--check')).toEqual(NOTHING_TO_CHANGE);
});

it('edits only the paths that it is given, from any folder', () => {
  const project = new Project({ 'a/note.ts': BARE, 'ab/note.ts': BARE, 'c/note.ts': BARE });
  expect(fixIn(project.path('a'), '.', '../c/note.ts').status).toBe(0);
  expect(['a', 'ab', 'c'].map((folder) => project.read(`${folder}/note.ts`))).toEqual([FIXED, BARE, FIXED]);
  expect(project.fix('gone')).toEqual(refusal('There is no gone'));
  expect(project.fix('package.json')).toEqual(refusal('package.json has no source file of tsconfig.json'));
});

it('keeps the mode of a file, runs none of its code, and touches no file of others', () => {
  const config = {
    compilerOptions: { ...LEGACY, module: 'nodenext' },
    files: ['main.ts', 'link.ts'],
    references: [{ path: 'lib' }],
  };
  const project = new Project({
    'app/tsconfig.json': JSON.stringify(config),
    'app/main.ts': `import './near'; import '../beside'; import './lib/note'; import 'installed';\nthrow new Error('It ran.');`,
    'app/near.ts': BARE,
    'app/lib/note.ts': BARE,
    'app/node_modules/installed/index.ts': BARE,
    'beside.ts': BARE,
    'linked.ts': BARE,
  });
  symlinkSync('../linked.ts', project.path('app/link.ts'));
  chmodSync(project.path('app/near.ts'), 0o750);
  expect(project.fix('--project', 'app')).toMatchObject({ status: 0, stderr: '' });
  expect(project.read('app/near.ts')).toBe(FIXED);
  expect(statSync(project.path('app/near.ts')).mode & 0o777).toBe(0o750);
  for (const file of ['app/lib/note.ts', 'app/node_modules/installed/index.ts', 'beside.ts', 'linked.ts'])
    expect(project.read(file)).toBe(BARE);
  expect(lstatSync(project.path('app/link.ts')).isSymbolicLink()).toBe(true);
});

it('changes no file if one cannot be written', () => {
  // The name of its draft is too long for the file system.
  const long = `${'z'.repeat(250)}.ts`;
  const project = new Project({ 'a.ts': BARE, [long]: BARE });
  expect(project.fix()).toEqual(refusal('could not be written, and is left as it was'));
  expect([project.read('a.ts'), project.read(long)]).toEqual([BARE, BARE]);
  expect(readdirSync(project.folder).filter((name) => name.endsWith('.tmp'))).toEqual([]);
});

it.each(['6', '7.1'] as const)('refuses a file that is not UTF-8, in %s', (version) => {
  const bytes = Buffer.from(`// Grüße\n${BARE}`, 'latin1');
  const project = new Project({ 'note.ts': bytes }, {}, version);
  expect(project.fix()).toEqual(refusal('note.ts is not UTF-8'));
  expect(readFileSync(project.path('note.ts'))).toEqual(bytes);
});

it.each(['6', '7.1'] as const)('reports a type that does not resolve, in %s', (version) => {
  const text = `import { Field } from 'classwire';\nimport { Gone } from './gone';
    interface Base extends Gone { id: number }
    interface Heir extends Base { name: string }
    export class Note {
      @Field() a?: Gone; @Field() b!: Record<Gone, string>; @Field() c!: Lost[]; @Field() d!: keyof typeof Gone; @Field() e!: Heir;
    }`;
  const project = new Project({ 'note.ts': text }, {}, version);
  expect(project.fix().stdout.match(/has a type that the compiler cannot find/g)).toHaveLength(5);
  expect(project.read('note.ts')).toBe(text);
});

it.each(VERSIONS)('stops at a syntax error or a broken tsconfig.json, in %s', (version) => {
  const project = new Project({ 'a.ts': BARE, 'b.ts': '\nconst b = ;' }, {}, version);
  expect(project.fix()).toEqual(refusal('b.ts:2:11: Expression expected. No file was changed'));
  for (const [config, message] of [
    ['{ "compilerOptions": ', 'tsconfig.json cannot be used'],
    ['{ "extends": "./gone.json" }', 'tsconfig.json cannot be used.*gone.json'],
    ['{ "files": [], "references": [{ "path": "./tsconfig.app.json" }] }', 'includes no files.*tsconfig.app.json'],
  ]) {
    project.write({ 'tsconfig.json': config });
    expect(project.fix()).toEqual(refusal(message));
  }
  expect(project.read('a.ts')).toBe(BARE);
});

it('says what is missing: a tsconfig.json, TypeScript, or its API', () => {
  const folder = mkdtempSync(join(tmpdir(), 'classwire-'));
  try {
    expect(fixIn(folder)).toEqual(refusal('There is no tsconfig.json here or above'));
    expect(fixIn(folder, '--project', 'app.json')).toEqual(refusal('There is no app.json'));
    writeFileSync(join(folder, 'tsconfig.json'), '{}');
    expect(fixIn(folder)).toEqual(refusal('npm install --save-dev typescript'));
    mkdirSync(join(folder, 'node_modules/typescript'), { recursive: true });
    writeFileSync(join(folder, 'node_modules/typescript/package.json'), '{ "version": "7.0.2" }');
    expect(fixIn(folder)).toEqual(refusal('TypeScript 7.0.2 lacks the API'));
  } finally {
    rmSync(folder, { recursive: true });
  }
});
