import { JOB, RESULT, saveJob, showJob } from './job';
import { TIMEOUT, useProject } from './project';
import { follow } from './recipes';
import { outputOfSite } from './serving';

jest.setTimeout(TIMEOUT);

describe.each([
  ['vanilla-ts', 'npm', 'tsconfig.json', 'src/main.ts'],
  ['react-ts', 'pnpm', 'tsconfig.app.json', 'src/main.tsx'],
] as const)("Vite's template %s, installed with %s", (template, manager, tsconfig, main) => {
  const project = useProject(manager, (project) => {
    project.generate('create-vite/index.js', 'app', '--template', template, '--no-interactive');
    follow(project, 'Vite and Vitest', { 'tsconfig.json': tsconfig });
    project.write('src/job.ts', JOB);
    project.write(main, `${project.read(main)}${showJob('./job.ts')}`);
  });

  it('runs the job in a production build', async () => {
    project().run('npm', 'run', 'build');
    expect(await outputOfSite(project(), 'dist')).toEqual(RESULT);
  });

  it('runs the job under Vitest', () => {
    project().write('job.test.ts', `import { test } from 'vitest';${saveJob('./src/job.ts')}`);
    project().run('vitest', 'run');
    expect(project().take('result.json')).toEqual(RESULT);
  });
});
