// An application that is as slow to start as any is on a busy machine.
import { Logger, Module } from '@nestjs/common';
import type { App } from './main';

export function slow(): App {
  @Module({})
  class Slow {}
  const useValue = { toJSON: () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20) };
  return {
    imports: [{ module: Slow, providers: [{ provide: 'slow', useValue }] }],
    setUp: () => new Logger('Slow').warn('Another warning.'),
  };
}
