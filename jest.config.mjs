import { availableParallelism } from 'node:os';

/** Files named *.heavy.test.ts belong to `npm run test:heavy`. Jest, when it is called directly, finds both kinds. */
const FILES = { test: '(?<!\\.heavy)\\.test\\.ts$', 'test:heavy': '\\.heavy\\.test\\.ts$' };

export default {
  roots: ['<rootDir>/test'],
  testRegex: FILES[process.env.npm_lifecycle_event] ?? '\\.test\\.ts$',
  transform: { '\\.ts$': '<rootDir>/test/support/transform.cjs' },
  moduleNameMapper: {
    '^classwire$': '<rootDir>/src',
    '^classwire/(.+)$': ['<rootDir>/src/integrations/$1', '<rootDir>/src/formats/$1', '<rootDir>/src/$1'],
  },
  // By default jest leaves one core unused, which is half of a small machine.
  maxWorkers: Math.min(availableParallelism(), 8),
  testTimeout: 120_000,
};
