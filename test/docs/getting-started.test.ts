// Follows docs/getting-started.md from top to bottom. A block whose first line names a file is written to that file.
// A command that has a `text` block after it must print that text. The checkout's packages stand for those installed.
import { execFileSync, spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import ts from 'typescript';
import { compiledPackage, newProject } from '../support/compiled';
import { textOf } from './samples';

let program: ChildProcess | undefined;
afterAll(() => program?.kill());

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

const libraries = new Map<string, ts.SourceFile | undefined>();

/** Does what `tsc` does, but parses the libraries' declarations once for all steps. */
function compile(project: string): void {
  const { config } = ts.readConfigFile(join(project, 'tsconfig.json'), ts.sys.readFile);
  const { fileNames, options, errors } = ts.parseJsonConfigFileContent(config, ts.sys, project);
  const host = ts.createCompilerHost(options);
  const { getSourceFile } = host;
  host.getSourceFile = (name, ...rest) =>
    fileNames.includes(name)
      ? getSourceFile(name, ...rest)
      : (libraries.get(name) ?? libraries.set(name, getSourceFile(name, ...rest)).get(name));
  const compiled = ts.createProgram(fileNames, options, host);
  expect(ts.formatDiagnostics([...errors, ...ts.getPreEmitDiagnostics(compiled)], host)).toBe('');
  compiled.emit();
}

/** What the program has printed when it ends, or when it starts to listen. */
function start(project: string): Promise<string> {
  compile(project);
  const env = { ...process.env, FORCE_COLOR: '0' };
  const child = (program = spawn(process.execPath, ['dist/main.js'], { cwd: project, env }));
  return new Promise((resolve) => {
    let printed = '';
    child.stderr.on('data', (chunk) => (printed += chunk));
    child.stdout.on('data', (chunk) => (printed += chunk).startsWith('Listening') && resolve(printed));
    child.on('close', () => resolve(printed));
  });
}

async function curl(command: string): Promise<string> {
  const [url] = /http:\/\/127\.0\.0\.1:\S+/.exec(command)!;
  const headers = Object.fromEntries([...command.matchAll(/-H '(.*?): (.*?)'/g)].map((match) => match.slice(1)));
  const body = /-d '(.*?)'/.exec(command)?.[1];
  return (await fetch(url, { method: body === undefined ? 'GET' : 'POST', headers, body })).text();
}

function run(command: string, project: string): string | Promise<string> {
  if (command === 'npm start') return start(project);
  if (command.startsWith('curl ')) return curl(command);
  expect(command).toBe('npx classwire fix');
  const cli = join(compiledPackage(), 'dist/cjs/cli/main.js');
  return execFileSync(process.execPath, [cli, 'fix'], { cwd: project, encoding: 'utf8' });
}

test('each step of docs/getting-started.md prints what the page says', async () => {
  const page = textOf('docs/getting-started.md').replaceAll('3000', String(await freePort()));
  const [setup, ...blocks] = [...page.matchAll(/^```\w+\n(.*?)^```$/gms)].map(([, text]) => text);

  const project = newProject();
  mkdirSync(join(project, 'src'));
  expect(setup).toContain('npm pkg set type=module scripts.start="tsc && node dist/main.js"');
  writeFileSync(join(project, 'package.json'), '{ "type": "module" }');

  while (blocks.length > 0) {
    const block = blocks.shift()!;
    const file = /^\/\/ (\S+)\n/.exec(block)?.[1];
    if (file === undefined) expect((await run(block.trim(), project)).trim()).toBe(blocks.shift()?.trim());
    else writeFileSync(join(project, file), block);
  }
});
