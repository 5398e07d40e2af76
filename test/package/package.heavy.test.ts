import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ROOT } from '../support/compiled';

const manifest = require('../../package.json');
const SOURCES = ['package.json', 'package-lock.json', 'tsconfig.json', 'tsconfig.build.json', '.gitignore', 'LICENSE'];
const INSTALL_TIMEOUT = 600_000;

/** Reads and writes one class, with `Serializer`, `defineModel` and `engine` in scope. */
const ROUND_TRIP = `
  class User {}
  defineModel(User, { fields: { name: { type: () => String, name: 'user_name' }, born: { type: () => Date } } });
  const serializer = new Serializer({ engine });
  const user = serializer.deserialize('{"born":"1815-12-10","user_name":"ada"}', User);
  console.log(user instanceof User, serializer.serialize(user), new TextDecoder().decode(serializer.serializeToBytes([user])));`;
const USER = '{"user_name":"ada","born":"1815-12-10T00:00:00.000Z"}';
const PRINTED = `true ${USER} [${USER}]`;

const required = (engine: string) =>
  `const { Serializer, defineModel } = require('classwire'), engine = '${engine}'; ${ROUND_TRIP}`;

function run(cwd: string, command: string, ...values: string[]): string {
  return execFileSync(command, values, { cwd, encoding: 'utf8', stdio: 'pipe' }).trim();
}

const node = (cwd: string, program: string, ...flags: string[]) => run(cwd, process.execPath, ...flags, '-e', program);

let home: string;
beforeAll(() => void (home = mkdtempSync(join(tmpdir(), 'classwire-package-'))));
afterAll(() => rmSync(home, { recursive: true, force: true }));

/** What a fresh clone has of the files that make the package. */
function copyOfCheckout(name: string): string {
  const copy = join(home, name);
  for (const path of [...SOURCES, 'scripts', 'src']) cpSync(join(ROOT, path), join(copy, path), { recursive: true });
  return copy;
}

function projectWith(name: string, specifier: string): string {
  const project = join(home, name);
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{ "private": true }');
  run(project, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', specifier);
  return project;
}

describe('the packed package, installed outside the checkout', () => {
  let project: string;

  beforeAll(() => {
    const copy = copyOfCheckout('to-pack');
    symlinkSync(join(ROOT, 'node_modules'), join(copy, 'node_modules'), 'junction');
    run(copy, 'npm', 'pack', '--pack-destination', home);
    project = projectWith('from-tarball', join(home, `classwire-${manifest.version}.tgz`));
  }, INSTALL_TIMEOUT);

  it('runs by require', () => {
    expect(node(project, required('generate'))).toBe(PRINTED);
  });

  it('runs by import', () => {
    const program = `import { Serializer, defineModel } from 'classwire'; const engine = 'generate'; ${ROUND_TRIP}`;
    expect(node(project, program, '--input-type=module')).toBe(PRINTED);
  });

  it('gives require and import the very same exports', () => {
    const program = `import('classwire').then((imported) => {
      const all = Object.entries(require('classwire'));
      console.log(all.length > 20, all.filter(([name, value]) => imported[name] !== value).length);
    })`;
    expect(node(project, program)).toBe('true 0');
  });

  it('holds every file that its manifest names, and no sources', () => {
    const installed = join(project, 'node_modules/classwire');
    const named = JSON.stringify([manifest.exports, manifest.typesVersions, manifest.bin]).match(/dist\/[^"]+/g)!;
    expect(named.filter((file) => !existsSync(join(installed, file)))).toEqual([]);
    expect(readdirSync(installed).sort()).toEqual(['LICENSE', 'dist', 'package.json']);
  });

  it('installs no optional peer, and its core asks for none', () => {
    const peers = Object.keys(manifest.peerDependencies);
    expect(peers.filter((peer) => existsSync(join(project, 'node_modules', peer)))).toEqual([]);
    const program = `
      const { prototype } = require('node:module'), load = prototype.require, asked = new Set();
      prototype.require = function (name) { if (name[0] !== '.') asked.add(name); return load.call(this, name); };
      ${required('auto')}
      // The tokenizer is loaded only for a class that has a constructor.
      const { defineModel: define, serializer: plain } = require('classwire');
      const Made = class { constructor() {} };
      define(Made, { fields: { id: { type: () => Number } } });
      plain.serialize(new Made());
      console.log([...asked].sort().join());`;
    expect(node(project, program)).toBe(`${PRINTED}\nclasswire,js-tokens,reflect-metadata/no-conflict`);
  });

  it.each(['xml', 'stream', 'fetch', 'contract'])('loads classwire/%s without a peer', (entry) => {
    expect(node(project, `console.log(Object.keys(require('classwire/${entry}')).length > 0)`)).toBe('true');
  });

  describe.each(['generate', 'interpret'])('with engine %s, where the platform lacks', (engine) => {
    const outcomesWithout = (globals: string[], ...calls: string[]) => {
      const program = `
        ${globals.map((name) => `delete globalThis.${name};`).join('')}
        const { Serializer, defineModel } = require('classwire');
        class User {}
        defineModel(User, { fields: { name: { type: () => String } } });
        const serializer = new Serializer({ engine: '${engine}' });
        const user = serializer.deserialize('{"name":"Zoë"}', User);
        for (const call of [${calls.map((call) => `() => ${call}`)}]) {
          try { console.log(call()); } catch (error) { console.log(String(error)); }
        }`;
      return node(project, program).split('\n');
    };
    const calls = [
      'serializer.serialize(user)',
      'serializer.serializeToBytes(user).length',
      'serializer.deserialize(Uint8Array.of(49), Number)',
    ];
    const lacks = (name: string) =>
      `OptionsError: This runtime has no ${name}. Use text in place of bytes, or load a polyfill first.`;

    it('both text converters, as jsdom does, it reads and writes text', () => {
      expect(outcomesWithout(['TextEncoder', 'TextDecoder'], ...calls)).toEqual([
        '{"name":"Zoë"}',
        lacks('TextEncoder'),
        lacks('TextDecoder'),
      ]);
    });

    it('a decoder, it still writes bytes', () => {
      expect(outcomesWithout(['TextDecoder'], ...calls)).toEqual(['{"name":"Zoë"}', '15', lacks('TextDecoder')]);
    });
  });

  describe('where code may not be generated', () => {
    const FLAG = '--disallow-code-generation-from-strings';

    it.each(['auto', 'interpret'])('runs with engine %s', (engine) => {
      expect(node(project, required(engine), FLAG)).toBe(PRINTED);
    });

    it('says what to set instead of engine generate', () => {
      const program = `try { ${required('generate')} } catch (error) { console.log(String(error)); }`;
      expect(node(project, program, FLAG)).toMatch(/^OptionsError: .*Set engine to 'auto' or 'interpret'/);
    });
  });
});

describe('the repository', () => {
  it(
    'installs and runs from a git URL',
    () => {
      const repository = copyOfCheckout('repository');
      const settings = ['user.name=test', 'user.email=test@example.com', 'commit.gpgsign=false'];
      run(repository, 'git', 'init');
      run(repository, 'git', 'add', '.');
      run(repository, 'git', ...settings.flatMap((setting) => ['-c', setting]), 'commit', '-m', 'Add the sources');

      expect(node(projectWith('from-git', `git+${pathToFileURL(repository)}`), required('auto'))).toBe(PRINTED);
    },
    INSTALL_TIMEOUT,
  );
});
