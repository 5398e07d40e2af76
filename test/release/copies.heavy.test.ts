import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { compiledPackage } from '../support/compiled';
import { ENGINES } from '../support/engines';
import { MODES } from './program/cases';
import { picture } from './program/picture';
import { RELEASES } from './releases';
import { inProject, PROGRAM } from './support/project';
import { releasedPackage } from './support/release-build';

type Outcomes = Record<string, Record<string, string>>;

const outcomesOf = (decorating: string, serializing: string, mode: string): Outcomes =>
  inProject(decorating, mode, (project) => JSON.parse(project.run('outcomes', serializing)));

const signUpSchema = (email: object): string =>
  picture({
    $schema: 'https://json-schema.org/draft/2020-12/schema',
    type: 'object',
    properties: { e_mail: email, years: { type: 'number', minimum: 18 } },
  });

/** The results that differ from a release's on purpose. Each holds for one call, and only where that gave `was`. */
const CORRECTIONS = [
  // `@IsEmail()` accepts `josé@b.co` and `"a b"@c.co`, which the format alone refused. locks.heavy.test.ts shows that a
  // lock file with the old schema still holds.
  {
    call: 'plugins, JSON: input schema',
    was: signUpSchema({ type: 'string', format: 'email' }),
    is: signUpSchema({
      type: 'string',
      anyOf: [
        { type: 'string', format: 'email' },
        { type: 'string', pattern: '[^ !#-~]' },
      ],
    }),
  },
];

const corrected = (call: string, was: string): string =>
  CORRECTIONS.find((each) => each.call === call && each.was === was)?.is ?? was;

describe.each(RELEASES)('release %s', (commit) => {
  const copies = { 'the release': () => releasedPackage(commit), today: compiledPackage };

  describe.each(MODES)('with %s decorators', (mode) => {
    let released: Outcomes;
    beforeAll(() => {
      released = outcomesOf(releasedPackage(commit), releasedPackage(commit), mode);
    });

    test('writes and reads every case by itself, and refuses the bad inputs', () => {
      const outcomes = Object.entries(released.generate);
      const mustWork = outcomes.filter(([title]) => /: (calls|document|bytes|codec|plain|\w+ schema)$/.test(title));
      expect(mustWork.filter(([, outcome]) => outcome.startsWith('throws'))).toEqual([]);
      expect(mustWork.length).toBeGreaterThan(1000);
      expect(outcomes.filter(([, outcome]) => outcome.startsWith('throws Deser')).length).toBeGreaterThan(1000);
    });

    test.each([
      ['the release', 'today'],
      ['today', 'the release'],
      ['today', 'today'],
    ] as const)('gives the same results for classes of %s under the serializer of %s', (decorating, serializing) => {
      const outcomes = outcomesOf(copies[decorating](), copies[serializing](), mode);
      const differences = ENGINES.flatMap((engine) =>
        Object.entries(released[engine])
          .map(([call, was]) => ({
            engine,
            call,
            expected: serializing === 'today' ? corrected(call, was) : was,
            is: outcomes[engine][call],
          }))
          .filter(({ expected, is }) => is !== expected),
      );
      expect({ count: differences.length, first: differences.slice(0, 10) }).toEqual({ count: 0, first: [] });
    });
  });
});

test('the cases use every decorator and every type of the first release', () => {
  const folder = join(PROGRAM, 'models');
  const source = readdirSync(folder).map((file) => readFileSync(join(folder, file), 'utf8'));
  const report = ['classwire', 'xml']
    .map((name) => readFileSync(join(releasedPackage(RELEASES[0]), `api/${name}.txt`), 'utf8'))
    .join('');
  const decorators = [...report.matchAll(/^function ([A-Z]\w+)/gm)].map(([, name]) => `@${name}(`);
  const types = [...report.match(/^const t: \{[^}]+/m)![0].matchAll(/readonly (\w+)/g)].map(([, name]) => `t.${name}`);

  expect([...decorators, ...types]).toEqual(expect.arrayContaining(['@XmlValue(', '@Migration(', 't.custom']));
  expect([...decorators, ...types].filter((name) => !source.some((text) => text.includes(name)))).toEqual([]);
});
