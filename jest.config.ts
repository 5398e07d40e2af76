import type { Config } from 'jest';

/** Tests are type-checked, but need no annotations. */
const IMPLICIT_ANY = [7005, 7006, 7008, 7016, 7019, 7022, 7023, 7024, 7031, 7034, 7053];

const config: Config = {
  roots: ['<rootDir>/test'],
  testMatch: ['**/*.test.ts'],
  transform: { '\\.ts$': ['ts-jest', { tsconfig: 'test/tsconfig.json', diagnostics: { ignoreCodes: IMPLICIT_ANY } }] },
  moduleNameMapper: {
    '^classwire$': '<rootDir>/src',
    '^classwire/(.+)$': ['<rootDir>/src/integrations/$1', '<rootDir>/src/formats/$1', '<rootDir>/src/$1'],
  },
  testTimeout: 120_000,
};

export default config;
