// The suites of the HTTP adapters, on Express 4 and Fastify 4.
import { outputOf, typeErrorsOf } from '../../projects';

jest.mock('express', () => jest.requireActual('../../../environments/express-fastify-4/node_modules/express'));
jest.mock('fastify', () => jest.requireActual('../../../environments/express-fastify-4/node_modules/fastify'));

const inEnvironment = (...names: string[]) =>
  Object.fromEntries(names.map((name) => [name, `express-fastify-4/node_modules/${name}`]));

it('runs the suites on version 4 of both', () => {
  expect(() => require('express')().router).toThrow('3.x to 4.x');
  expect(require('fastify')().version).toMatch(/^4\./);
});

describe('adapters', () => void require('./adapters.test'));
describe('frameworks', () => void require('./frameworks.test'));
describe('bytes', () => void require('./bytes.test'));

describe('a rejection in Express 4', () => {
  /** The paths whose errors reached the error handlers, and those whose errors reached the process. */
  const fatesOf = (preloaded: string) => {
    const program = `
      const express = require('express');
      ${preloaded}
      const { classwire } = require('classwire/express');
      const [handled, unhandled] = [[], []];
      const fail = async (req, res) => {
        setImmediate(() => res.end());
        throw req.path;
      };
      const note = (error, req, res, next) => void handled.push(error);
      const app = express().get('/before', fail).use(classwire()).get('/after', fail).use(note, note);
      process.on('unhandledRejection', (error) => unhandled.push(error));
      const server = app.listen(0, '127.0.0.1', async () => {
        for (const path of ['/after', '/before']) await fetch('http://127.0.0.1:' + server.address().port + path);
        console.log(JSON.stringify({ handled, unhandled }));
        server.close().closeAllConnections();
      });`;
    return outputOf(inEnvironment('express', 'express-async-errors'), program);
  };

  it('is left as it was for a request that has not come through the middleware', () => {
    expect(fatesOf('')).toEqual({ handled: ['/after'], unhandled: ['/before'] });
  });

  it('is passed on once beside express-async-errors', () => {
    expect(fatesOf("require('express-async-errors');")).toEqual({ handled: ['/after', '/before'], unhandled: [] });
  });
});

it("compiles classwire's declarations against the types of both", () => {
  const program = `
    import express from 'express';
    import Fastify from 'fastify';
    import { Field } from 'classwire';
    import { classwire as forExpress, problemHandler } from 'classwire/express';
    import { classwire as forFastify } from 'classwire/fastify';

    class User {
      @Field() name!: string;
    }
    const app = express().use(forExpress({ groups: (req) => [req.path] }), express.json());
    app.post('/', async (req, res) => res.status(201).serialize((await req.deserialize(User)).name));
    // @ts-expect-error
    app.get('/', async (req) => (await req.deserializeQuery(User)).age);
    app.use(problemHandler);

    const server = Fastify();
    server.register(forFastify({ groups: (request) => [request.routerPath] }));
    server.post('/', async (request, reply) => reply.code(201).sendSerialized((await request.deserialize(User)).name));
    // @ts-expect-error
    server.get('/', async (request) => (await request.deserializeQuery(User)).age);`;
  expect(typeErrorsOf('express-fastify-4', program)).toEqual([]);
});
