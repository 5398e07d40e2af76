// The input of fixtures/job.ts, and what must come of it in every template.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ENGINES } from '../support/engines';

const START = '{"id":7,"address":{"city":"London","zip_code":"W1"},"born":"1815-12-10T00:00:00.000Z"';
const FORMER = '"former":[{"city":"Kirkby","zip_code":"LE9"}]';
const GOOD = `${START},"password":"secret","email":"ada@example.com",${FORMER}}`;
const BAD = '{"id":"7","address":{"city":5},"born":"1815-12-10"}';

export const JOB = readFileSync(join(__dirname, 'fixtures/job.ts'), 'utf8');

/** An expression for a file that has imported `runJob`. */
export const RUN_JOB = `runJob(${JSON.stringify(GOOD)}, ${JSON.stringify(BAD)})`;

export const RESULT = ENGINES.map(() => ({
  instances: [true, true, true],
  password: 'secret',
  issues: ['id type', 'address.city type', 'address.zip_code required', 'password required'],
  forAnyone: `${START}}`,
  forAdmin: `${START},"email":"ada@example.com",${FORMER}}`,
}));

/** A module that shows the result in its page. */
export const showJob = (from: string) => `
  import { runJob } from '${from}';
  document.body.appendChild(document.createElement('output')).textContent = JSON.stringify(${RUN_JOB});`;

/** A test, for jest or Vitest, that saves the result as result.json. */
export const saveJob = (from: string) => `
  import { writeFileSync } from 'node:fs';
  import { runJob } from '${from}';
  test('runs the job', () => writeFileSync('result.json', JSON.stringify(${RUN_JOB})));`;

/** Checks a route that answers a posted `User` with that user. */
export async function expectUserRoute(url: string) {
  const post = (body: string) => fetch(url, { method: 'POST', headers: { 'content-type': 'application/json' }, body });
  expect(await (await post(GOOD)).text()).toBe(`${START},${FORMER}}`);

  const refusal = await post(BAD);
  expect(refusal.status).toBe(400);
  expect(await refusal.json()).toMatchObject({
    errors: ['#/id', '#/address/city', '#/address/zip_code', '#/password'].map((pointer) => ({ pointer })),
  });
}
