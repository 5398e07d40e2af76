// A DTO with constraints, read by classwire and by plainToInstance plus validateSync. See bench/README.md.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { buildClasswire, buildSources, cache } from '../../lib/build.mjs';
import { formatRatio, formatTime, table } from '../../lib/table.mjs';
import { measure, medianRatio, medianTime } from '../../lib/timing.mjs';

const TARGET = 2.5;
const BASELINE = 'plainToInstance + validateSync';

const { values: flags } = parseArgs({ options: { quick: { type: 'boolean' } } });

buildClasswire();
buildSources('validation', { 'dto.ts': readFileSync(new URL('dto.ts', import.meta.url), 'utf8') });

const require = createRequire(join(cache, 'validation/dto.js'));
const { SignUp } = require('./dto.js');
const { plainToInstance } = require('class-transformer');
const { validateSync } = require('class-validator');
const { Serializer } = require('classwire');
const { classTransformer } = require('classwire/class-transformer');
const { classValidator } = require('classwire/class-validator');

const signUps = Array.from({ length: 64 }, (_, index) => ({
  name: `Customer ${index}`,
  email: `customer.${index}@example.com`,
  age: 18 + index,
  plan: ['free', 'team', 'enterprise'][index % 3],
  newsletter: index % 2 === 0,
  bio: index % 4 === 0 ? undefined : 'Writes billing software, and reads about it in the evening.',
  interests: ['invoices', 'tax', 'reports'].slice(index % 3),
  address: { street: `${index + 1} Mill Lane`, city: 'Springfield', postcode: String(10000 + index * 37) },
}));
const inputs = signUps.map((signUp) => JSON.stringify(signUp));
const faults = [{ email: 'nobody' }, { age: 17 }, { address: { ...signUps[0].address, postcode: 'x' } }];

function readWithPeers(text) {
  const signUp = plainToInstance(SignUp, JSON.parse(text));
  if (validateSync(signUp).length > 0) throw new Error('The input is not valid.');
  return signUp;
}

function readWithClasswire(engine) {
  const serializer = new Serializer({ engine, plugins: [classValidator(), classTransformer()] });
  return (text) => serializer.deserialize(text, SignUp);
}

const candidates = [
  { name: BASELINE, run: readWithPeers, inputs },
  { name: 'classwire', run: readWithClasswire('generate'), inputs },
  { name: 'classwire, interpreted', run: readWithClasswire('interpret'), inputs },
];

for (const { run } of candidates) {
  for (const text of inputs) assert.deepEqual(run(text), readWithPeers(text));
  for (const fault of faults) assert.throws(() => run(JSON.stringify({ ...signUps[0], ...fault })));
}

const times = await measure(candidates, flags.quick ? { rounds: 5 } : { rounds: 41, warmUpMs: 400 });
const speedOf = (name) => medianRatio(times[BASELINE], times[name]);
const rows = candidates.map(({ name }) => [name, formatTime(medianTime(times[name])), formatRatio(speedOf(name))]);
console.log(table([['Text to a validated instance', 'time', 'times as fast'], ...rows]));
console.log(`\n  Target: ${TARGET} times as fast. ${speedOf('classwire') >= TARGET ? 'Met' : 'Missed'}.`);
