import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { compiledPackage, newProject, ROOT } from '../support/compiled';

const { bin, version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
const LOCK = 'classwire.lock.json';

let cwd: string;
let command: string;
beforeEach(() => {
  cwd = newProject();
  command = join(cwd, '../node_modules/classwire', bin.classwire);
});
afterEach(() => rmSync(cwd, { recursive: true }));
beforeAll(compiledPackage);

const write = (file: string, text: string) => writeFileSync(join(cwd, file), text);
const read = (file: string) => readFileSync(join(cwd, file), 'utf8');

function spawn(program: string, args: string[], env = {}) {
  const options = { cwd, encoding: 'utf8', env: { PATH: process.env.PATH, ...env }, timeout: 100_000 } as const;
  const { status, stdout, stderr } = spawnSync(program, args, options);
  return { status, stdout, stderr };
}

const classwire = (...args: string[]) => spawn(process.execPath, [command, ...args]);
const refusal = (message: string) => ({ status: 2, stdout: '', stderr: expect.stringContaining(message) });

function writeApi(fields = '', more = '') {
  write(
    'api.js',
    `const { defineModel, Serializer, t } = require('classwire');
    class User {}
    const type = () => String;
    defineModel(User, { fields: {
      name: { type, names: [{ name: 'user_name', until: '1' }] },
      age: { type: () => t.int, since: '2' },
      email: { type, optional: true, groups: ['admin'] },
      ${fields}
    } });
    module.exports = { User, serializer: new Serializer({ versions: ['1', '2'], groups: ['Default'] }) };
    ${more}`,
  );
}

describe('the command line', () => {
  it('has --help and --version', () => {
    expect(classwire('--help')).toEqual({
      status: 0,
      stdout: expect.stringContaining('classwire diff <module> <from> <to>'),
      stderr: '',
    });
    expect(classwire('--version')).toEqual({ status: 0, stdout: `${version}\n`, stderr: '' });
  });

  it.each([
    ['', 'Name a command.'],
    ['chekc api.js', '"chekc" is not a command. Did you mean "check"?'],
    ['diff api.js 1', 'Usage: classwire diff <module> <from> <to>'],
    ['diff api.js 1 3', '"3" is not a published version. Use "1" or "2".'],
    ['diff api.js 1 2 --format html', 'Use "text", "markdown" or "json".'],
    ['schema api.js --version 1', 'Use "--api-version".'],
    ['schema api.js --api-version --openapi', '--api-version needs a value.'],
    ['lock api.js --force=false', '--force takes no value.'],
    ['check api.js --force', '--force is not an option of check.'],
    ['check api.js', 'There is no classwire.lock.json. Write it with "classwire lock api.js".'],
    ['schema gone.js', 'There is no file gone.js.'],
  ])('exits 2 for "%s"', (line, message) => {
    writeApi();
    expect(classwire(...line.split(' ').filter(Boolean))).toEqual(refusal(message));
  });
});

describe('schema', () => {
  it('prints one view, with nothing that the module logs, and ends although the module would not', () => {
    writeApi('', 'console.log("connected"); setInterval(() => {}, 1000);');
    const { status, stdout, stderr } = classwire('schema', 'api.js', '--api-version', '1', '--groups', 'Default,admin');
    expect([status, stderr]).toEqual([0, 'connected\n']);
    expect(Object.keys(JSON.parse(stdout).$defs.User.properties)).toEqual(['user_name', 'email']);
  });

  it('prints all of a large OpenAPI document into a pipe', () => {
    writeApi('bio: { type, description: "x".repeat(200000) }');
    expect(Object.keys(JSON.parse(classwire('schema', 'api.js', '--openapi').stdout).components.schemas)).toEqual([
      'User',
      'UserInput',
    ]);
  });
});

describe('diff', () => {
  it('prints text, with the breaking changes first', () => {
    writeApi();
    expect(classwire('diff', 'api.js', '1', '2')).toEqual({
      status: 0,
      stderr: '',
      stdout: `From 1 to 2: 4 changes, 3 breaking.

Requests
  breaking  User.age is new, and required
  breaking  User.user_name is renamed to "name"

Responses
  breaking  User.user_name is renamed to "name"
  safe      User.age is new
`,
    });
  });

  it("prints release notes, in which the user's text stays text", () => {
    writeApi('name: { type, names: [{ name: "a`b", until: "1" }, { name: "<b>*", since: "2" }], readOnly: true }');
    expect(classwire('diff', 'api.js', '1', '2', '--format', 'markdown').stdout).toBe(
      [
        '## Changes from 1 to 2',
        '3 changes, 2 breaking.',
        '### Requests',
        '- **Breaking:** `User.age` is new, and required.',
        '### Responses',
        '- **Breaking:** `` User.a`b `` is renamed to "\\<b\\>\\*".\n- `User.age` is new.\n',
      ].join('\n\n'),
    );
  });

  it('prints JSON', () => {
    writeApi();
    const { from, to, changes } = JSON.parse(classwire('diff', 'api.js', '1', '2', '--format=json').stdout);
    expect([from, to, changes[0]]).toEqual([
      '1',
      '2',
      { side: 'request', class: 'User', field: 'age', kind: 'added', message: 'is new, and required', breaking: true },
    ]);
  });

  // The `script` of util-linux gives a command a terminal.
  (spawnSync('script', ['--version']).status === 0 ? it : it.skip)(
    'has colour on a terminal, unless NO_COLOR is set',
    () => {
      writeApi();
      const args = ['-qec', '"$NODE" "$COMMAND" diff api.js 1 2', '/dev/null'];
      const env = { NODE: process.execPath, COMMAND: command };
      expect(spawn('script', args, env).stdout).toContain('\x1b[31mbreaking');
      expect(spawn('script', args, { ...env, NO_COLOR: '1' }).stdout).toContain('  breaking  User.age');
    },
  );
});

describe('lock and check', () => {
  const LEAK = 'email: { type, optional: true, groups: { serialize: ["admin", "Default"], deserialize: ["admin"] } }';
  let locked: string;
  beforeEach(() => {
    writeApi();
    expect(classwire('lock', 'api.js').stdout).toBe(`Locked versions 1, 2 in ${LOCK}.\n`);
    locked = read(LOCK);
  });

  it('pass while nothing changes', () => {
    expect(classwire('check', 'api.js')).toEqual({
      status: 0,
      stdout: 'The contract holds for versions 1, 2.\n',
      stderr: '',
    });
    expect(classwire('lock', 'api.js').stdout).toBe(`${LOCK} is up to date.\n`);
  });

  it('take a safe change, and ask for it to be locked', () => {
    writeApi('bio: { type, optional: true }');
    expect(classwire('check', 'api.js')).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('does not cover the latest'),
    });
    expect(classwire('lock', 'api.js').status).toBe(0);
    expect(read(LOCK)).toContain('"bio"');
  });

  it('exit 1 for a broken promise, which only --force overwrites', () => {
    writeApi(LEAK);
    const broken = {
      status: 1,
      stdout: expect.stringContaining('version 1, responses: User.email was hidden, and is now shown'),
    };
    expect(classwire('check', 'api.js')).toMatchObject(broken);
    expect(classwire('lock', 'api.js')).toMatchObject(broken);
    expect(read(LOCK)).toBe(locked);
    expect(classwire('lock', 'api.js', '--force').status).toBe(0);
    expect(classwire('check', 'api.js').status).toBe(0);
  });

  it('keep a combination of groups once it is locked', () => {
    classwire('lock', 'api.js', '--groups', 'admin,audit');
    expect(classwire('lock', 'api.js').stdout).toContain('up to date');
    expect(read(LOCK)).toContain('"audit"');
  });

  it.each([
    ['{"format":1,', `${LOCK} is damaged: it is not JSON.`],
    ['{"format":2}', `${LOCK} has format 2`],
  ])('refuse the lock file %s, and leave it alone', (text, message) => {
    write(LOCK, text);
    expect(classwire('check', 'api.js')).toEqual(refusal(message));
    expect(classwire('lock', 'api.js')).toEqual(refusal(message));
    expect(read(LOCK)).toBe(text);
  });

  it('leave the lock file whole when writing fails half way', () => {
    writeApi('bio: { type, optional: true }');
    const limited = spawn('sh', ['-c', 'ulimit -f 1; exec "$@"', 'sh', process.execPath, command, 'lock', 'api.js']);
    expect(limited).toEqual(refusal('could not be written, and is left as it was'));
    expect(read(LOCK)).toBe(locked);
    expect(readdirSync(cwd).sort()).toEqual(['api.js', LOCK, 'package.json']);
  });
});

describe('loading', () => {
  const SOURCE = "import { Type } from 'classwire';\nexport class User { @Type(() => String) name!: string; }";
  const writeConfig = (compilerOptions: object) =>
    write(
      'tsconfig.json',
      JSON.stringify({
        compilerOptions: {
          target: 'es2022',
          types: [],
          skipLibCheck: true,
          experimentalDecorators: true,
          emitDecoratorMetadata: true,
          ...compilerOptions,
        },
      }),
    );

  it('checks the billing example against its lock file, through ts-node', () => {
    cpSync(join(ROOT, 'examples/billing'), cwd, { recursive: true });
    writeConfig({ module: 'nodenext', strict: true });
    expect(classwire('check', 'api.ts')).toEqual({
      status: 0,
      stdout: 'The contract holds for versions 1.0, 1.1, 2.0.\n',
      stderr: '',
    });
  });

  it('takes TypeScript in a project of ES modules', () => {
    write('package.json', '{ "type": "module" }');
    writeConfig({ module: 'nodenext' });
    write('user.ts', SOURCE);
    write('api.ts', "export { User } from './user.js';");
    expect(classwire('schema', 'api.ts')).toEqual({
      status: 0,
      stdout: expect.stringContaining('"UserInput"'),
      stderr: '',
    });
  });

  it('takes an ES module', () => {
    write(
      'api.mjs',
      "import { defineModel } from 'classwire'; export default class User {} defineModel(User, { fields: { a: { type: () => String } } });",
    );
    expect(classwire('lock', 'api.mjs').stdout).toBe(`Locked calls without a version in ${LOCK}.\n`);
  });

  it.each([
    ['throw new Error("no database")', 'no database'],
    ['require("./gone")', "Cannot find module './gone'"],
  ])('gives one line for a module that does %s', (source, reason) => {
    write('api.js', source);
    expect(classwire('schema', 'api.js')).toEqual({
      status: 2,
      stdout: '',
      stderr: `classwire: api.js failed to load: ${reason}\n`,
    });
  });

  it('says what to do without a loader, and with ts-node needs no tsconfig.json', () => {
    const outside = mkdtempSync(join(tmpdir(), 'classwire-'));
    const module = join(outside, 'api.ts');
    try {
      writeFileSync(module, SOURCE);
      expect(classwire('schema', module)).toEqual(refusal('Compile it first and name the .js file'));
      mkdirSync(join(outside, 'node_modules'));
      for (const folder of [join(ROOT, 'node_modules/ts-node'), join(cwd, '../node_modules/classwire')]) {
        symlinkSync(folder, join(outside, 'node_modules', basename(folder)), 'junction');
      }
      expect(classwire('schema', module)).toMatchObject({ status: 0, stderr: '' });
    } finally {
      rmSync(outside, { recursive: true });
    }
  });

  describe('in a project with ts-node and TypeScript 7', () => {
    const TSX = join(ROOT, 'test/environments/tsx/node_modules/tsx');
    const install = (folder: string, name: string) => symlinkSync(folder, join(cwd, 'node_modules', name), 'junction');
    const schema = { status: 0, stdout: expect.stringContaining('"UserInput"'), stderr: '' };

    beforeEach(() => {
      mkdirSync(join(cwd, 'node_modules'));
      install(join(ROOT, 'test/environments/compilers/node_modules/typescript-7'), 'typescript');
      write('package.json', '{ "type": "module" }');
      writeConfig({ module: 'nodenext' });
      write('user.ts', "import { Type } from 'classwire'; export class User { @Type(() => String) name!: string }");
      write('api.ts', "export { User } from './user.js';");
    });

    it('says to compile first', () => {
      expect(classwire('schema', 'api.ts')).toEqual(refusal('Compile it first and name the .js file'));
    });

    it("uses the project's tsx", () => {
      install(TSX, 'tsx');
      expect(classwire('schema', 'api.ts')).toEqual(schema);
    });

    it('uses a loader that is already registered', () => {
      const loader = pathToFileURL(join(TSX, 'dist/loader.mjs')).href;
      expect(spawn(process.execPath, ['--import', loader, command, 'schema', 'api.ts'])).toEqual(schema);
    });
  });
});
