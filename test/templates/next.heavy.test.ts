import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { runExample } from '../examples/run-example';
import { ROOT } from '../support/compiled';
import { expectUserRoute, JOB, RESULT, RUN_JOB } from './job';
import { TIMEOUT, useProject } from './project';
import { follow } from './recipes';
import { outputOfPage, withServer } from './serving';

jest.setTimeout(TIMEOUT);

const ROUTE = `
  import { classwire } from 'classwire/fetch';
  import { runJob, User } from '@/lib/job';
  export const POST = classwire()(async (wire) => wire.serialize(await wire.deserialize(User)));
  export const PUT = () => Response.json(${RUN_JOB});`;

/** An effect runs in the browser alone, so the result cannot come from the prerendered page. */
const CLIENT_COMPONENT = `'use client';
  import { useEffect, useState } from 'react';
  import { runJob } from '@/lib/job';
  export default function Page() {
    const [result, setResult] = useState('');
    useEffect(() => setResult(JSON.stringify(${RUN_JOB})), []);
    return <output>{result}</output>;
  }`;

/** Runs the program of `npm start` as it is, and answers with what it logs. */
const START_ROUTE = `
  export async function POST() {
    const { log } = console;
    const lines: string[] = [];
    console.log = (line) => lines.push(line);
    await import('@/lib/webhooks/main').finally(() => (console.log = log));
    return new Response(lines.join('\\n'));
  }`;

const PAYLOADS = '@octokit/webhooks-examples';

/** What `npm start` prints, without the instance that it shows by `console.dir`, whose classes a build renames. */
const loggedByStart = () =>
  runExample('webhooks')
    .stdout.replace(/^PullRequestEvent \{\n.*?^\}\n/ms, '')
    .trimEnd();

describe('the template of Next.js, installed with pnpm', () => {
  const project = useProject('pnpm', (project) => {
    // --empty leaves out the welcome page, whose fonts are fetched from Google in each build. The settings are the same.
    const flags = ['--yes', '--empty', '--use-pnpm', '--skip-install', '--disable-git', '--no-agent-feedback'];
    project.generate('create-next-app/dist/index.js', 'app', ...flags);
    follow(project, 'Next.js');
    project.write('lib/job.ts', JOB);
    project.write('app/users/route.ts', ROUTE);
    project.write('app/page.tsx', CLIENT_COMPONENT);
    project.install(`${PAYLOADS}@${require('../../package.json').devDependencies[PAYLOADS]}`);
    cpSync(join(ROOT, 'examples/webhooks'), join(project.folder, 'lib/webhooks'), { recursive: true });
    project.write('app/start/route.ts', START_ROUTE);
  });

  it.each(['--turbopack', '--webpack'])('runs a route handler and a client component, built with %s', async (flag) => {
    project().run('next', 'build', flag);
    const start = ['node_modules/next/dist/bin/next', 'start', '--hostname', '127.0.0.1', '--port', '0'];
    await withServer(project(), start, async (url) => {
      await expectUserRoute(`${url}/users`);
      expect(await (await fetch(`${url}/users`, { method: 'PUT' })).json()).toEqual(RESULT);
      expect(await outputOfPage(project(), url)).toEqual(RESULT);

      const logged = await (await fetch(`${url}/start`, { method: 'POST' })).text();
      expect(logged).toMatch(/^Read \d+ pull_request webhooks/);
      expect(logged).toBe(loggedByStart());
    });
  });
});
