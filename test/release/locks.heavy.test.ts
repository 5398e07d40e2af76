// The schemas of some constraints have been corrected since a release. Its lock files must hold all the same.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { compiledPackage } from '../support/compiled';
import { RELEASES } from './releases';
import { inProject } from './support/project';
import { releasedPackage } from './support/release-build';

const [API, LOCK] = ['constrained-api.js', 'classwire.lock.json'];

describe.each(RELEASES)("the lock file that release %s writes for class-validator's constraints", (commit) => {
  let locked: string;
  beforeAll(() => {
    locked = inProject(releasedPackage(commit), 'legacy', (project) => {
      expect(project.command('lock', API)).toMatchObject({ status: 0 });
      return readFileSync(join(project.folder, LOCK), 'utf8');
    });
  });

  const checkToday = (edit = (source: string) => source) =>
    inProject(compiledPackage(), 'legacy', (project) => {
      writeFileSync(join(project.folder, LOCK), locked);
      writeFileSync(join(project.folder, API), edit(readFileSync(join(project.folder, API), 'utf8')));
      return project.command('check', API);
    });

  test('passes the check today, in requests and responses', () => {
    const [{ request, response }] = JSON.parse(locked).versions[0].views;
    expect([request, response].map((side) => 'string_email' in side)).toEqual([true, true]);
    expect(checkToday()).toMatchObject({ status: 0, stdout: expect.stringMatching(/^The contract holds/) });
  });

  test('still finds a constraint that has become tighter', () => {
    const outcome = checkToday((source) => source.replace('IsUrl({}', 'IsUrl({ require_protocol: true }'));
    expect(outcome).toMatchObject({ status: 1, stdout: expect.stringContaining('string_url.value') });
  });
});
