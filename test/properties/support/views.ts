// Random options for the calls on random classes.
import fc from 'fast-check';
import type { Options } from 'classwire';

export const VERSIONS = ['1', '2', '3'];
export const GROUPS = ['Default', 'list', 'admin'];

export const randomViews: fc.Arbitrary<Options> = fc.record(
  {
    version: fc.constantFrom(...VERSIONS),
    groups: fc.subarray(GROUPS).map((groups) => ['Default', ...groups]),
    naming: fc.constantFrom('snake_case', 'PascalCase'),
    unknownKeys: fc.constantFrom('ignore', 'reject'),
    missingKeys: fc.constantFrom('reject', 'reject', 'ignore'),
    nulls: fc.constantFrom('keep', 'omit'),
    cycles: fc.constantFrom('error', 'omit'),
  },
  { requiredKeys: [] },
);
