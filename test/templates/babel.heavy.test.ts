import { JOB, RESULT, RUN_JOB } from './job';
import { TIMEOUT, useProject } from './project';
import { follow } from './recipes';

jest.setTimeout(TIMEOUT);

// Babel has no generator: its guide starts from an empty project.
describe.each([
  [7, 'npm'],
  [8, 'pnpm'],
] as const)('a project with Babel %i, installed with %s', (major, manager) => {
  const project = useProject(manager, (project) => {
    project.write('package.json', '{ "private": true, "type": "module" }');
    follow(project, 'Babel');
    // Which of the two an install picks depends on the version of Node.
    const tools = Object.keys(JSON.parse(project.read('package.json')).devDependencies);
    project.install('--save-dev', ...tools.flatMap((name) => (name.startsWith('@babel/') ? `${name}@${major}` : [])));
    expect(project.run('babel', '--version')).toContain(`@babel/core ${major}.`);
    project.write('src/job.ts', JOB);
    project.write('src/main.ts', `import { runJob } from './job.js'; console.log(JSON.stringify(${RUN_JOB}));`);
  });

  const PLUGIN = 'babel-plugin-transform-typescript-metadata';

  /** Compiles a folder with the recipe's plugins, or with all but one. */
  function compile(folder: string, without?: string) {
    const { plugins } = JSON.parse(project().read('babel.config.json'));
    project().write('used.json', JSON.stringify({ plugins: plugins.filter((plugin) => plugin !== without) }));
    project().run('babel', folder, '--config-file', './used.json', '--extensions', '.ts', '--out-dir', 'dist');
  }
  const resultOf = (file: string) => JSON.parse(project().run(process.execPath, `dist/${file}.js`));

  /** What the statements give as `result`, and the warnings on the way. */
  function outcomeOf(statements: string, without?: string) {
    project().write(
      'sample/sample.ts',
      `import { Exclude, Field, serializer } from 'classwire';
      const warnings: string[] = [];
      console.warn = (text) => warnings.push(text);
      ${statements}
      console.log(JSON.stringify({ result, warnings }));`,
    );
    compile('sample', without);
    return resultOf('sample');
  }

  it('runs the job', () => {
    compile('src');
    expect(resultOf('main')).toEqual(RESULT);
  });

  it('requires just the properties that have no initial value', () => {
    const statements = `
      class Base {
        constructor(@Field() readonly id: number) {}
        @Field() name!: string;
        @Field() role: string = 'guest';
        @Field() unset: string = undefined!;
      }
      class Named extends Base { @Field() name: string = 'ada' }
      const result = [Base, Named].map((cls) => serializer.jsonSchema(cls, { direction: 'deserialize' }).required);`;
    expect(outcomeOf(statements).result).toEqual([
      ['id', 'name', 'unset'],
      ['id', 'unset'],
    ]);
  });

  describe('without the metadata plugin', () => {
    const userWith = (parameter: string, more = '') => `
      class User {
        constructor(${parameter}) {}
        @Field(() => String) name!: string;
        ${more}
      }
      const result = serializer.serialize(serializer.deserialize('{"id":7,"name":"ada"}', User));`;
    const DECORATED = userWith('@Field(() => Number) readonly id: number');
    const UNDECORATED = userWith('readonly id?: number');

    it('a decorated parameter compiles to the same text as an undecorated one, so neither can be refused', () => {
      const [decorated, undecorated] = [DECORATED, UNDECORATED].map((statements) => {
        expect(outcomeOf(statements, PLUGIN).result).toBe('{"name":"ada"}');
        return project().read('dist/sample.js');
      });
      expect(decorated).toBe(undecorated);
    });

    it('one warning names the field that is lost, and the plugin', () => {
      expect(outcomeOf(DECORATED, PLUGIN).warnings).toEqual([expect.stringMatching(`User.id.*${PLUGIN}`)]);
    });

    it('a class with only constructor fields is an error', () => {
      const statements = `
        class Point { constructor(@Field(() => Number) readonly x: number) {} }
        const result = serializer.serialize(new Point(1));`;
      expect(() => outcomeOf(statements, PLUGIN)).toThrow('Point has no fields');
    });

    it('a class whose constructor stores only what it has decorated gets no warning', () => {
      const statements = userWith('id', '@Exclude() id?: number;').replace('(id) {}', '(id) { this.id = id; }');
      expect(outcomeOf(statements, PLUGIN)).toEqual({ result: '{"name":"ada"}', warnings: [] });
    });

    it('adding the plugin brings the field back, and ends the warning', () => {
      expect(outcomeOf(DECORATED)).toEqual({ result: '{"id":7,"name":"ada"}', warnings: [] });
      expect(outcomeOf(UNDECORATED)).toEqual({ result: '{"name":"ada"}', warnings: [] });
    });
  });
});
