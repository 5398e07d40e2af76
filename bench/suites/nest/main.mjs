// Requests per second for one Nest route, beside Nest's own pipe and interceptor. See bench/README.md.
import { deepStrictEqual, ok } from 'node:assert';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { Agent, get } from 'node:http';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { buildClasswire, buildSources, cache } from '../../lib/build.mjs';
import { median } from '../../lib/statistics.mjs';
import { formatRatio, table } from '../../lib/table.mjs';

const CONNECTIONS = 8;
const CONTENDERS = {
  nest: "Nest's pipe and interceptor",
  'drop-in': 'The drop-ins, the same classes',
  'drop-in-moved': "The drop-ins, classwire's decorators",
  module: 'ClasswireModule, the same classes',
  'module-moved': "ClasswireModule, classwire's decorators",
};

const { quick } = parseArgs({ options: { quick: { type: 'boolean' } } }).values;
const { rounds, turnMs, warmUpMs } = quick
  ? { rounds: 3, turnMs: 300, warmUpMs: 500 }
  : { rounds: 11, turnMs: 1500, warmUpMs: 4000 };

async function start(name) {
  const child = fork(join(cache, 'nest/server.js'), [name]);
  const [url] = await Promise.race([once(child, 'message'), once(child, 'exit')]);
  ok(typeof url === 'string', `The server for ${name} did not start.`);
  return { name, child, url: `${url}/users?limit=100`, rates: [] };
}

async function request(url, agent) {
  const [response] = await once(get(url, { agent, signal: AbortSignal.timeout(10_000) }), 'response');
  ok(response.statusCode === 200, `${url} gave ${response.statusCode}.`);
  return response;
}

async function requestsPerSecond({ url }, ms) {
  const agent = new Agent({ keepAlive: true });
  const began = performance.now();
  let count = 0;
  async function connection() {
    for (; performance.now() - began < ms; count++) await once((await request(url, agent)).resume(), 'end');
  }
  await Promise.all(Array.from({ length: CONNECTIONS }, connection));
  const rate = (count * 1000) / (performance.now() - began);
  agent.destroy();
  return rate;
}

buildClasswire();
buildSources('nest', { 'server.ts': readFileSync(new URL('server.ts', import.meta.url), 'utf8') });

const servers = await Promise.all(Object.keys(CONTENDERS).map(start));
try {
  const read = async ({ url }) => JSON.parse(Buffer.concat(await (await request(url, false)).toArray()));
  const [expected, ...others] = await Promise.all(servers.map(read));
  ok(expected.length === 100 && !('passwordHash' in expected[0]), 'The baseline gave the wrong response.');
  others.forEach((other) => deepStrictEqual(other, expected));

  for (const server of servers) await requestsPerSecond(server, warmUpMs);
  for (let round = 0; round < rounds; round++) {
    for (const server of servers) server.rates.push(await requestsPerSecond(server, turnMs));
  }

  const rows = servers.map(({ name, rates }) => [
    CONTENDERS[name],
    median(rates).toFixed(0),
    formatRatio(median(rates.map((rate, round) => rate / servers[0].rates[round]))),
  ]);
  console.log(
    `100 objects a response, ${CONNECTIONS} connections, Node ${process.version}, medians of ${rounds} rounds`,
  );
  console.log(table([['', 'requests/s', "× Nest's own"], ...rows]));
} finally {
  servers.forEach(({ child }) => child.kill());
}
