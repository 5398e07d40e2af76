import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { ROOT } from '../support/compiled';
import { problemsOf, send } from '../support/http';

const children: ChildProcess[] = [];
afterAll(() => children.forEach((child) => child.kill()));

/** Starts an example on a free port, and gives what it prints and its address. */
async function run(example: string) {
  const args = [require.resolve('ts-node/dist/bin'), `examples/${example}/main.ts`];
  const env = { ...process.env, PORT: '0' };
  const child = spawn(process.execPath, args, { cwd: ROOT, env, stdio: ['ignore', 'pipe', 'inherit'] });
  children.push(child);
  const printed = String(await Promise.race([once(child.stdout, 'data'), once(child, 'exit')]));
  expect(printed).toContain('http://');
  return { printed, url: /http:\/\/[\d.:]+/.exec(printed)![0] };
}

it('the billing API on Express serves one invoice to clients of every version', async () => {
  const { printed, url } = await run('billing-express');
  const [created, note] = [...printed.matchAll(/-d '([^']+)'/g)].map(([, body]) => body);
  const staff = { 'api-version': '2.0', authorization: /Bearer [\w-]+/.exec(printed)![0] };

  const first = await send(`${url}/invoices`, { headers: { 'api-version': '1.0' }, body: created });
  expect(first).toMatchObject({ status: 201, json: { id: 1, status: 'open', ...JSON.parse(created) } });
  const patched = await send(`${url}/invoices/1`, { method: 'PATCH', headers: staff, body: note });
  expect(patched.json.internal_note).toBe('Pays late.');

  expect((await send(`${url}/invoices?status=open`, { headers: { 'api-version': '2.0' } })).json).toEqual([
    {
      id: 1,
      reference: 'A-1',
      customer: { first_name: 'Ada', last_name: 'Lovelace', email: 'ada@example.com' },
      lines: [{ description: 'Punched cards', quantity: 2, unit_cents: 1250 }],
      status: 'open',
    },
  ]);
  problemsOf(await send(`${url}/invoices/1`), 400);
});

it('the Nest application serves two versions, each with its Swagger UI', async () => {
  const { url } = await run('nest');
  const json = { display_name: 'Ada', email: 'ada@example.com', password: 'a long phrase', tags: ['x'] };
  expect((await send(`${url}/v2/users`, { json })).status).toBe(201);

  const renamed = await send(`${url}/v1/users/1`, { method: 'PATCH', json: { name: 'Bo' } });
  expect(renamed.json).toEqual({ id: 1, name: 'Bo', email: json.email, created_at: expect.any(String) });
  expect((await send(`${url}/v2/users?q=B`)).json).toMatchObject([{ display_name: 'Bo', tags: ['x'] }]);
  expect(problemsOf(await send(`${url}/v2/users?limit=0`), 400)).toEqual(['#/limit constraint']);

  expect((await send(`${url}/docs/v1`)).text).toContain('swagger-ui');
  expect(Object.keys((await send(`${url}/docs/v1-json`)).json.paths)).toEqual(['/v1/users', '/v1/users/{id}']);
});
