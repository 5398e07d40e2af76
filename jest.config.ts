import type { Config } from 'jest';

const config: Config = {
  roots: ['<rootDir>/test'],
  testMatch: ['**/*.test.ts'],
  transform: { '\\.ts$': ['ts-jest', { tsconfig: 'test/tsconfig.json' }] },
  moduleNameMapper: {
    '^classwire$': '<rootDir>/src',
    '^classwire/(.+)$': ['<rootDir>/src/integrations/$1', '<rootDir>/src/formats/$1', '<rootDir>/src/$1'],
  },
  testTimeout: 120_000,
};

export default config;
