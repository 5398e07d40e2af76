import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { compiledPackage, newProject, ROOT } from '../support/compiled';
import { ENGINES } from '../support/engines';
import { build, expectedOf, LEGACY, STANDARD, type Build } from './builds';

const toolchains = [LEGACY, { ...LEGACY, define: false }, STANDARD, { ...STANDARD, target: 'es2017' as const }];

describe('the fixture', () => {
  let project: string;
  let builds: Build[];
  const expected = () => toolchains.map((toolchain) => expectedOf(toolchain, builds[0].observed[0].schemas));

  beforeAll(() => {
    project = newProject();
    builds = build(project, toolchains);
  });

  it('gives the same result when one installed copy decorates it and another converts it', () => {
    const copy = join(project, 'node_modules/second-copy');
    cpSync(compiledPackage(), copy, { recursive: true });
    cpSync(join(ROOT, 'node_modules/reflect-metadata'), join(copy, 'node_modules/reflect-metadata'), {
      recursive: true,
    });

    expect(build(project, toolchains, 'second-copy').map(({ observed }) => observed)).toEqual(expected());
  });

  it('gives the same result when jest instruments it for coverage', () => {
    const test = `
      const { Serializer } = require('classwire');
      const files = ${JSON.stringify(builds.map(({ file }) => file))};
      it('observes', () => {
        const observed = files.map((file) =>
          ${JSON.stringify(ENGINES)}.map((engine) => require(file).observe(new Serializer({ engine }))));
        const source = String(require(${JSON.stringify(join(dirname(builds[0].file), 'account.js'))}).Account);
        require('node:fs').writeFileSync('observed.json', JSON.stringify({ observed, source }));
      });`;
    writeFileSync(join(project, 'fixture.test.js'), test);
    const config = JSON.stringify({
      transform: {},
      coverageReporters: ['none'],
      cacheDirectory: join(project, 'cache'),
    });
    const jest = [join(ROOT, 'node_modules/jest/bin/jest.js'), '--coverage', '--runInBand', '--config', config];
    execFileSync(process.execPath, jest, { cwd: project, stdio: 'pipe' });

    const { observed, source } = JSON.parse(readFileSync(join(project, 'observed.json'), 'utf8'));
    expect(source).toMatch(/cov_\w+\(\)/);
    expect(observed).toEqual(expected());
  });
});
