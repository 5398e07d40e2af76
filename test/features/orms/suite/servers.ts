// Starts what an ORM needs besides its packages: MongoDB on loopback, and Prisma's generated client.
import { execFile, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync, statSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { ROOT } from '../../../support/compiled';
import { folderOf } from './adapters';

const run = promisify(execFile);
const isOnPath = (program: string) => spawnSync(program, ['--version']).status === 0;

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

async function findMongod(): Promise<string> {
  if (isOnPath('mongod')) return 'mongod';
  const prefix = join(ROOT, '.cache/mongodb');
  const mongod = join(prefix, 'bin/mongod');
  if (existsSync(mongod)) return mongod;
  if (!isOnPath('micromamba')) {
    throw new Error('The Mongoose tests need MongoDB. Put mongod on the PATH, or micromamba, which will install it.');
  }
  await run('micromamba', [
    'create',
    '--yes',
    '--quiet',
    '--prefix',
    prefix,
    '--channel',
    'conda-forge',
    'mongodb=8.0',
  ]);
  return mongod;
}

/** A MongoDB server with a temporary folder, which `stop` removes. */
export async function startMongo() {
  const mongod = await findMongod();
  const port = await freePort();
  const folder = mkdtempSync(join(tmpdir(), 'classwire-mongo-'));
  const flags = ['--bind_ip', '127.0.0.1', '--port', String(port), '--nounixsocket', '--dbpath', folder];
  const server = spawn(mongod, flags, { stdio: ['ignore', 'pipe', 'inherit'] });
  const closed = once(server, 'close').finally(() => rmSync(folder, { recursive: true, force: true }));

  let log = '';
  await new Promise<void>((resolve, reject) => {
    server.stdout.on('data', function awaitReady(chunk) {
      log += chunk;
      if (!log.includes('Waiting for connections')) return;
      server.stdout.off('data', awaitReady);
      resolve();
    });
    closed.then(() => reject(new Error(`mongod did not start:\n${log.slice(-2000)}`)), reject);
  });

  return {
    url: `mongodb://127.0.0.1:${port}/library`,
    async stop() {
      server.kill();
      await closed;
    },
  };
}

/** Generates the client of schema.prisma, unless it is up to date. */
export async function generatePrismaClient() {
  const cwd = folderOf('orms');
  const changedAt = (path: string) => statSync(join(cwd, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (changedAt('node_modules/.prisma/client/index.js') > changedAt('schema.prisma')) return;
  // `generate` does not use the engine for migrations, but downloads one unless it is given a program in its place.
  const env = { ...process.env, CHECKPOINT_DISABLE: '1', PRISMA_SCHEMA_ENGINE_BINARY: process.execPath };
  await run(process.execPath, ['node_modules/prisma/build/index.js', 'generate', '--no-hints'], { cwd, env });
}
