// Serves one table of handlers through each adapter.
import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { serve } from '@hono/node-server';
import express from 'express';
import Fastify from 'fastify';
import { Hono, type Context } from 'hono';
import { classwire as forExpress, type HttpOptions } from 'classwire/express';
import { classwire as forFastify } from 'classwire/fastify';
import { classwire as forFetch, type Wire } from 'classwire/fetch';

export type Reads = Pick<Wire, 'deserialize' | 'deserializeQuery'>;
export type Outcome = Parameters<Wire['serialize']>[1] & { value: unknown; headers?: Record<string, string> };
export type Handlers = Record<string, (reads: Reads) => Outcome | Promise<Outcome>>;
export type Start = (options: HttpOptions<any>, handlers: Handlers) => Promise<Running>;

export interface Running {
  url: string;
  close(): Promise<unknown>;
}

/** A header, from whatever the adapter gives to the functions among its options. */
export const headerOf = (request: any, name: string): string | undefined =>
  request.headers?.[name] ?? request.req?.header?.(name);

export async function running(server: Server): Promise<Running> {
  if (!server.listening) await once(server, 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close: () => new Promise((resolve) => server.close(resolve).closeAllConnections()),
  };
}

const onExpress =
  (before: express.RequestHandler[], after: express.RequestHandler[]): Start =>
  (options, handlers) => {
    const app = express().use(...before, forExpress(options), ...after);
    for (const [path, handler] of Object.entries(handlers)) {
      app.all(path, async (req, res) => {
        const { value, status = 200, headers = {}, ...route } = await handler(req);
        res.status(status).set(headers).serialize(value, route);
      });
    }
    return running(app.listen(0, '127.0.0.1'));
  };

const onFastify: Start = async (options, handlers) => {
  const app = Fastify();
  await app.register(forFastify(options));
  for (const [path, handler] of Object.entries(handlers)) {
    app.all(path, async (request, reply) => {
      const { value, status = 200, headers = {}, ...route } = await handler(request);
      return reply.code(status).headers(headers).sendSerialized(value, route);
    });
  }
  await app.listen({ port: 0, host: '127.0.0.1' });
  return running(app.server);
};

const onHono: Start = (options, handlers) => {
  const app = new Hono();
  const route = forFetch<Context>(options);
  for (const [path, handler] of Object.entries(handlers)) {
    app.all(
      path,
      route(async (wire) => {
        const { value, ...rest } = await handler(wire);
        return wire.serialize(value, rest);
      }),
    );
  }
  return running(serve({ fetch: app.fetch, port: 0, hostname: '127.0.0.1', overrideGlobalObjects: false }) as Server);
};

const parser = express.json({ limit: '5mb' });

/** `seesBytes` is false where a parser has thrown them away. */
export const SERVERS = [
  { name: 'Express', start: onExpress([], []), seesBytes: true },
  { name: 'Express after express.json()', start: onExpress([parser], []), seesBytes: false },
  { name: 'Express before express.json()', start: onExpress([], [parser]), seesBytes: false },
  {
    name: 'Express after express.raw()',
    start: onExpress([express.raw({ type: '*/*', limit: '5mb' })], []),
    seesBytes: true,
  },
  { name: 'Fastify', start: onFastify, seesBytes: true },
  { name: 'Hono', start: onHono, seesBytes: true },
];
