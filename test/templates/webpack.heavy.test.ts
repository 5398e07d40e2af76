import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { dirname, join } from 'node:path';
import { JOB, RESULT, showJob } from './job';
import { GENERATORS, TIMEOUT, useProject, type Project } from './project';
import { follow } from './recipes';
import { outputOfSite } from './serving';

jest.setTimeout(TIMEOUT);

const DOWN = '\x1b[B';

/** The keys for each question. The answers are the defaults, but for TypeScript, and for leaving out a service worker and PostCSS. */
const ANSWERS = [
  ['JS solutions', `${DOWN}${DOWN}`],
  ['Dev server', ''],
  ['HTML files', ''],
  ['PWA support', 'n'],
  ['CSS solution', ''],
  ['PostCSS', 'n'],
  ['extract CSS', ''],
  ['package manager', ''],
];

/** This generator has no flag for TypeScript, so its questions are answered as they come. */
async function generate({ folder, env }: Project) {
  const values = [join(GENERATORS, 'create-webpack-app/bin/cli.js'), 'init', 'app'];
  const generator = spawn(process.execPath, values, { cwd: dirname(folder), env, timeout: TIMEOUT });
  const left = [...ANSWERS];
  let output = '';
  generator.stderr.on('data', (chunk) => (output += chunk));
  generator.stdout.on('data', (chunk) => {
    output += chunk;
    if (left.length > 0 && output.includes(left[0][0])) generator.stdin.write(`${left.shift()![1]}\n`);
    if (left.length === 0) generator.stdin.end();
  });
  const [status] = await once(generator, 'close');
  if (status !== 0) throw new Error(`create-webpack-app failed:\n${output}`);
}

describe('the template of webpack, installed with npm', () => {
  const project = useProject('npm', async (project) => {
    await generate(project);
    follow(project, 'webpack');
    project.write('src/job.ts', JOB);
    project.write('src/index.ts', showJob('./job'));
  });

  it('runs the job in a production build', async () => {
    project().run('npm', 'run', 'build');
    expect(await outputOfSite(project(), 'dist')).toEqual(RESULT);
  });
});
