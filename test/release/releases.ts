/**
 * The commit of every release. Each test of this folder runs once for each. After adding one, have its build write its
 * fixtures: run fixtures.heavy.test.ts with WRITE_FIXTURES=1.
 */
export const RELEASES = ['64dc375'];
