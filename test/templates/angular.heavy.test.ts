import { JOB, RESULT, showJob } from './job';
import { TIMEOUT, useProject } from './project';
import { follow } from './recipes';
import { outputOfSite } from './serving';

jest.setTimeout(TIMEOUT);

describe('the template of Angular, installed with npm', () => {
  const project = useProject('npm', (project) => {
    project.generate('@angular/cli/bin/ng.js', 'new', 'app', '--defaults', '--skip-install', '--skip-git');
    follow(project, 'Angular');
    project.write('src/job.ts', JOB);
    project.write('src/main.ts', `${project.read('src/main.ts')}${showJob('./job')}`);
  });

  it('runs the job in a production build', async () => {
    project().run('npm', 'run', 'build');
    expect(await outputOfSite(project(), 'dist/app/browser')).toEqual(RESULT);
  });
});
