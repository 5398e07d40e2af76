// Installs the packed package in an empty project, and checks that one program gives one result on every runtime.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { buildSync } from 'esbuild';
import { runInChromium } from './chromium.mjs';
import nodeOf from './node-of.cjs';
import { reportSize } from './size.mjs';

const TEXT =
  '{"id":"9007199254740993","placed_at":"2024-06-20T10:00:00.000Z","status":"open",' +
  '"lines":[{"sku":"é😀","quantity":1}],"seal":"AQID"}';
const EXPECTED = {
  isInstance: true,
  text: TEXT,
  bytes: TEXT,
  throughXml: TEXT,
  streamed: ['a', 'b'],
  query: 3,
  issues: ['id value', 'placed_at required', 'lines 0 sku required', 'syntax', 'encoding'],
  required: ['id', 'placed_at', 'seal'],
};
const REFUSED = "OptionsError: This runtime refuses to generate code. Set engine to 'auto' or 'interpret'.";

const here = import.meta.dirname;
const project = mkdtempSync(join(tmpdir(), 'classwire-runtimes-'));
const installed = (path) => join(here, 'node_modules', path);

function install(given) {
  const npm = (cwd, ...values) => execFileSync('npm', values, { cwd, encoding: 'utf8' }).trim();
  const pack = () => npm(join(here, '..'), 'pack', '--silent', '--pack-destination', project).split('\n').at(-1);
  const tarball = given === undefined ? join(project, pack()) : resolve(given);
  cpSync(join(here, 'program'), project, { recursive: true });
  writeFileSync(join(project, 'package.json'), '{ "private": true, "type": "module" }');
  npm(project, 'install', '--prefer-offline', '--no-audit', '--no-fund', tarball);
}

function bundle(name, options) {
  const files = { absWorkingDir: project, entryPoints: [`${name}.ts`], outfile: `${name}.js` };
  return buildSync({ ...files, bundle: true, format: 'esm', metafile: true, ...options });
}

/** Returns all that a runtime prints. */
function run(command, ...values) {
  const env = { ...process.env, NO_COLOR: '1', DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' };
  const { status, error, stdout, stderr } = spawnSync(command, values, { cwd: project, env, timeout: 120_000 });
  assert.equal(status, 0, `${command} failed: ${error ?? ''}${stdout}${stderr}`);
  return `${stdout}${stderr}`;
}

async function check(name, action) {
  try {
    await action();
    console.log(`ok      ${name}`);
  } catch (error) {
    console.log(`FAILED  ${name}\n${error.message}`);
    process.exitCode = 1;
  }
}

function expectAll(output, generate) {
  const [result] = /\{"interpret".*\}/.exec(output) ?? assert.fail(output);
  assert.deepEqual(JSON.parse(result), { interpret: EXPECTED, auto: EXPECTED, generate });
}

try {
  install(process.argv[2]);
  bundle('main', { packages: 'external' });
  bundle('worker', { platform: 'browser' });
  bundle('page', { platform: 'browser', minify: true });

  for (const major of [20, 22, 24]) {
    await check(`Node ${major}`, () => {
      const node = nodeOf(major);
      assert.match(run(node, '--version'), new RegExp(`^v${major}\\.`));
      expectAll(run(node, 'main.js'), EXPECTED);
    });
  }
  // These two compile the TypeScript themselves.
  await check('Bun', () => expectAll(run(installed('.bin/bun'), 'run', '--no-install', 'main.ts'), EXPECTED));
  await check('Deno', () => expectAll(run(installed('.bin/deno'), 'run', '--no-lock', 'main.ts'), EXPECTED));
  await check('workerd', () => expectAll(run(installed('.bin/workerd'), 'test', 'workerd.capnp'), REFUSED));

  const inChromium = async (engine, expected) => assert.deepEqual(await runInChromium(project, engine), expected);
  await check("Chromium without unsafe-eval: 'interpret' causes no violation", () =>
    inChromium('interpret', { result: EXPECTED, violations: [] }),
  );
  await check("Chromium without unsafe-eval: 'auto' causes one, then falls back", () =>
    inChromium('auto', { result: EXPECTED, violations: ['eval'] }),
  );

  await check('A minimal bundle holds only the core', () => reportSize(bundle));
} finally {
  rmSync(project, { recursive: true, force: true, maxRetries: 5 });
}
