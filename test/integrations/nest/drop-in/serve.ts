// Serves controllers on loopback, in this process, with the Nest of the root package.
import { Module, type INestApplication, type ModuleMetadata } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { loggerInto } from '../apps/log';

export interface Served {
  send(path: string, body?: unknown, headers?: Record<string, string>): Promise<[number, any]>;
  readonly url: string;
  /** The warnings and errors that were logged. */
  readonly log: string[];
}

const apps: INestApplication[] = [];
afterEach(() => Promise.all(apps.splice(0).map((app) => app.close())));

export async function serve(metadata: ModuleMetadata, prepare?: (app: INestApplication) => unknown): Promise<Served> {
  @Module(metadata)
  class Root {}
  const log: string[] = [];
  const logger = loggerInto(log);
  const app = await NestFactory.create(Root, { logger, abortOnError: false, forceCloseConnections: true });
  apps.push(app);
  prepare?.(app);
  const url = await app.listen(0, '127.0.0.1').then(() => app.getUrl());

  async function send(path: string, body?: unknown, headers = {}): Promise<[number, any]> {
    const post = { method: 'POST', body: typeof body === 'string' ? body : JSON.stringify(body) };
    const response = await fetch(url + path, {
      ...(body !== undefined && post),
      headers: { 'content-type': 'application/json', ...headers },
    });
    return [response.status, await response.json()];
  }
  return { send, url, log };
}
