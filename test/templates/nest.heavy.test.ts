import { expectUserRoute, JOB, RESULT, RUN_JOB, saveJob } from './job';
import { TIMEOUT, useProject, type Project } from './project';
import { follow } from './recipes';
import { withServer } from './serving';

jest.setTimeout(TIMEOUT);

/** @param extension What an import of the template ends with. */
function addJob(project: Project, extension: string) {
  follow(project, 'Nest CLI');
  project.write('src/job.ts', JOB);
  project.write('src/job.spec.ts', saveJob(`./job${extension}`));
  project.write(
    'src/app.module.ts',
    `import { Body, Controller, Get, Module, Post } from '@nestjs/common';
    import { ClasswireModule } from 'classwire/nest';
    import { runJob, User } from './job${extension}';

    @Controller()
    class JobController {
      @Post('users') create(@Body() user: User) { return user; }
      @Get('job') run() { return ${RUN_JOB}; }
    }

    @Module({ imports: [ClasswireModule.forRoot()], controllers: [JobController] })
    export class AppModule {}`,
  );
  project.replace('src/main.ts', 'process.env.PORT ?? 3000);', "0, '127.0.0.1'); console.log(await app.getUrl());");
}

/** @param sign What shows in the output that the builder ran. */
async function expectApplication(project: Project, flags: string[], sign = '') {
  expect(project.run('nest', 'build', ...flags)).toContain(sign);
  await withServer(project, ['dist/main.js'], async (url) => {
    await expectUserRoute(`${url}/users`);
    expect(await (await fetch(`${url}/job`)).json()).toEqual(RESULT);
  });
}

function expectTests(project: Project) {
  project.run('npm', 'test', '--', 'job.spec');
  expect(project.take('result.json')).toEqual(RESULT);
}

function expectSwcApplication(project: Project) {
  follow(project, 'Nest CLI with SWC');
  return expectApplication(project, [], 'SWC  Running');
}

const NEW = ['new', 'app', '--skip-install', '--skip-git', '--package-manager'];

describe('the template of Nest 11, installed with npm', () => {
  const project = useProject('npm', (project) => {
    project.generate('nest-cli-11/bin/nest.js', ...NEW, 'npm');
    addJob(project, '');
  });

  it('serves the job when built with tsc', () => expectApplication(project(), []));
  it('serves the job when built with webpack', () => expectApplication(project(), ['--builder', 'webpack'], 'webpack'));
  it('runs the job under ts-jest', () => expectTests(project()));
  it('serves the job when built with SWC', () => expectSwcApplication(project()));

  it('runs the job under @swc/jest', () => {
    follow(project(), '@swc/jest');
    expect(Object.values(JSON.parse(project().read('package.json')).jest.transform)).toEqual(['@swc/jest']);
    expectTests(project());
  });
});

describe('the template of Nest 12, an ES module, installed with pnpm', () => {
  const project = useProject('pnpm', (project) => {
    project.generate('@nestjs/cli/bin/nest.js', ...NEW, 'pnpm', '--no-observe', '--skip-skills');
    addJob(project, '.js');
  });

  it('serves the job when built with tsc', () => expectApplication(project(), []));
  it('runs the job under Vitest', () => expectTests(project()));
  it('serves the job when built with SWC', () => expectSwcApplication(project()));
});
