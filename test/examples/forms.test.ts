import { runExample } from './run-example';

test('the forms example reads a query, reports a bad one, and patches a profile', () => {
  const { status, stdout } = runExample('forms');
  expect(status).toBe(0);
  expect(stdout).toContain("Search { text: 'lamp', page: 1, shopIds: [ 4 ], sortBy: 'name', addedAfter: 2024-06-20T");
  expect(stdout.match(/^\$[^:]+/gm)).toEqual(['$.text', '$.page', '$.shop_ids[1]', '$.sort_by']);
  expect(stdout).toContain('\n{ age: 37 }\n');
  expect(stdout).toContain("Profile { displayName: 'Ada', age: 37, newsletter: true, role: 'member' }");
});
