// Runs what a project has built: its server on loopback, and its pages in Chromium.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { promisify } from 'node:util';
import express from 'express';
import type { Project } from './project';

const chromiumCommand = require('../../runtimes/chromium-command.cjs');

/** Starts a Node program, and keeps it for the time of `use`. The program prints its address when it is ready. */
export async function withServer(project: Project, values: string[], use: (url: string) => Promise<void>) {
  const server = spawn(process.execPath, values, { cwd: project.folder, env: project.env });
  const closed = once(server, 'close');
  let output = '';
  const ready = new Promise<string>((resolve, reject) => {
    const read = (chunk: Buffer) => {
      const [url] = /http:\/\/127\.0\.0\.1:\d+(?=\s)/.exec((output += chunk)) ?? [];
      if (url !== undefined) resolve(url);
    };
    server.stdout.on('data', read);
    server.stderr.on('data', read);
    closed.then(() => reject(new Error(`The server ended before it was ready:\n${output}`)), reject);
  });
  try {
    await use(await ready);
  } finally {
    server.kill('SIGKILL');
    await closed;
  }
}

/** The JSON that the scripts of a page put in its `<output>`. */
export async function outputOfPage(project: Project, url: string): Promise<unknown> {
  const profile = mkdtempSync(join(project.folder, '../profile-'));
  const [command, values] = chromiumCommand(
    profile,
    '--dump-dom',
    '--virtual-time-budget=30000',
    '--enable-logging=stderr',
    url,
  );
  const { stdout, stderr } = await promisify(execFile)(command, values, { timeout: 300_000 }).catch((error) => {
    throw error.code === 'ENOENT'
      ? new Error('These tests need Chromium. Put it on the PATH, or set CHROMIUM.')
      : error;
  });
  const [, json] = /<output>(.+?)<\/output>/.exec(stdout) ?? [];
  if (json === undefined) throw new Error(`The page shows no result.\n${stderr.match(/.*CONSOLE.*/g)?.join('\n')}`);
  return JSON.parse(json);
}

/** The same for the index.html of a folder of static files. */
export async function outputOfSite(project: Project, folder: string): Promise<unknown> {
  const server = createServer(express().use(express.static(join(project.folder, folder))));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  try {
    return await outputOfPage(project, `http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
  } finally {
    server.close().closeAllConnections();
  }
}
