// Starts applications as the parent process asks for them. Each serves what it has logged at /log.
import { Module, type ModuleMetadata } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { Test } from '@nestjs/testing';
import { loggerInto } from './log';

export interface App extends ModuleMetadata {
  options?: object;
  /** Built as end-to-end tests build it. */
  isTesting?: boolean;
  /** What a main.ts would do. */
  setUp?(app: any): void;
}

async function start({ file, name, platform }): Promise<string> {
  const { setUp, options, isTesting, ...metadata }: App = require(`./${file}`)[name]();
  @Module(metadata)
  class AppModule {}

  const lines: string[] = [];
  const logger = loggerInto(lines);
  const { FastifyAdapter, ExpressAdapter } = require(`@nestjs/platform-${platform}`);
  const adapter = new (FastifyAdapter ?? ExpressAdapter)();
  const app = isTesting
    ? (await Test.createTestingModule({ imports: [AppModule] }).compile()).createNestApplication(adapter, { logger })
    : await NestFactory.create(AppModule, adapter, { ...options, logger, abortOnError: false });
  adapter.get('/log', (_request, response) => response.send(lines.splice(0)));
  setUp?.(app);
  await app.listen(0, '127.0.0.1');
  return app.getUrl();
}

process.on('disconnect', () => process.exit());
process.on('message', (message: any) =>
  start(message).then(
    (url) => process.send!({ url }),
    (error) => process.send!({ error: error.stack }),
  ),
);
