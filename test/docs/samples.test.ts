// Every sample of the README and the manual compiles and runs, and every link leads somewhere.
import { existsSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { newProject, ROOT } from '../support/compiled';
import { expectSamplesToRun, programsOf, textOf } from './samples';

const PAGES = ['README.md', ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`)].filter(
  (name) => name.endsWith('.md') && existsSync(join(ROOT, name)),
);

// The samples of orms.md need the packages of the heavy tests, and run in test/features/orms/prisma.heavy.test.ts.
test.each(PAGES.filter((page) => programsOf(page).length > 0 && page !== 'docs/orms.md'))(
  'the samples of %s compile and print what they say',
  (page) => expectSamplesToRun(page, newProject()),
);

test.each(PAGES)('the links of %s lead somewhere', (page) => {
  const prose = textOf(page).replace(/^```.*?^```$/gms, '');
  const targets = [...prose.matchAll(/\]\((?!https?:|#)([^)# ]+)/g)].map(([, target]) => target);
  expect(targets.filter((target) => !existsSync(join(ROOT, dirname(page), target)))).toEqual([]);
});
