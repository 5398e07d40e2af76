// With WRITE_FIXTURES=1, writes the fixtures of a release that has none yet.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { RELEASES } from './releases';
import { inProject } from './support/project';
import { releasedPackage } from './support/release-build';

test.each(RELEASES)('the fixtures of release %s are what its own build writes', (commit) => {
  const copy = releasedPackage(commit);
  const written = inProject(copy, 'legacy', (project) => {
    expect(project.command('lock', 'api.js')).toMatchObject({ status: 0 });
    return {
      'documents.json': project.run('documents', copy),
      'classwire.lock.json': readFileSync(join(project.folder, 'classwire.lock.json'), 'utf8'),
    };
  });

  const folder = join(__dirname, 'fixtures', commit);
  if (process.env.WRITE_FIXTURES && !existsSync(folder)) {
    mkdirSync(folder, { recursive: true });
    for (const [file, text] of Object.entries(written)) writeFileSync(join(folder, file), text);
  }
  for (const [file, text] of Object.entries(written)) {
    expect(JSON.parse(readFileSync(join(folder, file), 'utf8'))).toEqual(JSON.parse(text));
  }
});
