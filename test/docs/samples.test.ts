// Every sample of the README and the manual compiles and runs, and every link leads somewhere.
import { existsSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { newProject, ROOT } from '../support/compiled';
import { expectSamplesToRun, programsOf, textOf } from './samples';

const MANUAL = readdirSync(join(ROOT, 'docs'))
  .filter((name) => name.endsWith('.md'))
  .map((name) => `docs/${name}`);
const PAGES = ['README.md', 'CONTRIBUTING.md', 'examples/README.md', ...MANUAL];

const RUN_ELSEWHERE = [
  // It needs the packages of the heavy tests: test/features/orms/prisma.heavy.test.ts.
  'docs/orms.md',
  // Its blocks are the files of one project: getting-started.test.ts.
  'docs/getting-started.md',
];

const proseOf = (page: string) => textOf(page).replace(/^```.*?^```$/gms, '');

/** The links within the repository, with each file as a path from its root. */
function linksOf(page: string) {
  return [...proseOf(page).matchAll(/\]\((?!https?:)([^) ]+)/g)].map(([, link]) => {
    const [path, anchor] = link.split('#') as [string, string?];
    return { link, file: path === '' ? page : join(dirname(page), path), anchor };
  });
}

/** The anchors that GitHub gives to the headings of a page. It numbers those that repeat. */
function anchorsOf(page: string): string[] {
  const slugs = [...proseOf(page).matchAll(/^#+ (.*)$/gm)].map(([, heading]) =>
    heading
      .replace(/\]\(.*?\)/g, '')
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-')
      .toLowerCase(),
  );
  return slugs.map((slug, index) => {
    const earlier = slugs.slice(0, index).filter((other) => other === slug).length;
    return earlier === 0 ? slug : `${slug}-${earlier}`;
  });
}

test.each(PAGES.filter((page) => programsOf(page).length > 0 && !RUN_ELSEWHERE.includes(page)))(
  'the samples of %s compile and print what they say',
  (page) => expectSamplesToRun(page, newProject()),
);

test.each(PAGES)('the links of %s lead to a file, and to a heading that it has', (page) => {
  const broken = linksOf(page).filter(
    ({ file, anchor }) => !existsSync(join(ROOT, file)) || (anchor !== undefined && !anchorsOf(file).includes(anchor)),
  );
  expect(broken.map(({ link }) => link)).toEqual([]);
});

test('the README links to every page of the manual', () => {
  const linked = linksOf('README.md').map(({ file }) => file);
  expect(MANUAL.filter((page) => !linked.includes(join(page)))).toEqual([]);
});

test('the index of the examples links to every example', () => {
  const linked = linksOf('examples/README.md').map(({ link }) => link);
  const folders = readdirSync(join(ROOT, 'examples'), { withFileTypes: true }).filter((entry) => entry.isDirectory());
  expect(folders.map(({ name }) => name).filter((name) => !linked.includes(name))).toEqual([]);
});
