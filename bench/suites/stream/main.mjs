// The memory and the speed of `classwire/stream` on large files. See bench/README.md.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { buildClasswire, buildSources, cache } from '../../lib/build.mjs';
import { median } from '../../lib/statistics.mjs';
import { formatRatio, table } from '../../lib/table.mjs';
import { SOURCE, writeRecords } from './records.mjs';

const TARGETS = { megabytes: 150, growth: 1.25, ratio: 1.5 };

const { values: flags } = parseArgs({
  options: {
    sizes: { type: 'string', default: '100,1024' },
    rounds: { type: 'string', default: '7' },
    json: { type: 'boolean', default: false },
  },
});
const sizes = flags.sizes
  .split(',')
  .map(Number)
  .sort((a, b) => a - b);
const rounds = Number(flags.rounds);
if (!sizes.every((size) => size > 0) || !Number.isInteger(rounds) || rounds < 1) {
  console.error('--sizes takes MiB, separated by commas, and --rounds a positive whole number.');
  process.exit(2);
}

/** Reads a file with each reader in turn, in one new process, and checks that every reading saw every record. */
function read(file, readers) {
  const script = fileURLToPath(new URL('read.mjs', import.meta.url));
  const report = JSON.parse(execFileSync(process.execPath, [script, file.path, ...readers], { encoding: 'utf8' }));
  const wrong = report.readings.findIndex(({ count, sum }) => count !== file.count || sum !== file.sum);
  if (wrong >= 0) throw new Error(`${readers[wrong]} misread ${file.path}`);
  return report;
}

/** Timings drift, so the two readers alternate. The first round warms both up. */
function timeAgainstReadline(file) {
  const { readings } = read(file, Array.from({ length: rounds + 1 }, () => ['readline', 'classwire']).flat());
  return median(Array.from({ length: rounds }, (_, round) => readings[2 * round + 3].ms / readings[2 * round + 2].ms));
}

function measure(folder) {
  const memory = [];
  let ratio;
  for (const framing of ['lines', 'array']) {
    for (const mebibytes of sizes) {
      console.error(`Reading ${mebibytes} MiB as ${framing}`);
      const file = writeRecords(join(folder, 'records'), framing, mebibytes * 2 ** 20);
      const { megabytes, readings } = read(file, ['classwire']);
      memory.push({ framing, mebibytes, records: file.count, seconds: readings[0].ms / 1000, megabytes });
      if (framing === 'lines') ratio ??= timeAgainstReadline(file);
    }
  }
  return { memory, ratio };
}

function targetsOf({ memory, ratio }) {
  const peaks = (framing) => memory.filter((row) => row.framing === framing).map(({ megabytes }) => megabytes);
  const growth = Math.max(...['lines', 'array'].map((framing) => peaks(framing).at(-1) / peaks(framing)[0]));
  return [
    ['Peak resident memory, MB', Math.max(...memory.map(({ megabytes }) => megabytes)), TARGETS.megabytes],
    [`Memory at ${sizes.at(-1)} MiB ÷ at ${sizes[0]} MiB`, growth, TARGETS.growth],
    [`Time of ${sizes[0]} MiB of lines ÷ readline with JSON.parse`, ratio, TARGETS.ratio],
  ].map(([name, measured, atMost]) => ({ name, measured, atMost, isMet: measured <= atMost }));
}

function formatText({ machine, memory, targets }) {
  const readings = memory.map(({ framing, mebibytes, records, seconds, megabytes }) => [
    framing,
    ...[mebibytes, records, seconds.toFixed(1), megabytes.toFixed(0)].map(String),
  ]);
  const verdicts = targets.map(({ name, measured, atMost, isMet }) => [
    name,
    formatRatio(measured),
    String(atMost),
    isMet ? 'met' : 'MISSED',
  ]);
  return [
    machine,
    table([['Framing', 'MiB', 'Records', 'Seconds', 'Peak MB'], ...readings]),
    table([['Target', 'Measured', 'At most', ''], ...verdicts]),
  ].join('\n\n');
}

buildClasswire();
buildSources('stream', { 'order.ts': SOURCE });

const folder = mkdtempSync(join(cache, 'stream-data-'));
try {
  const results = measure(folder);
  const machine = `Node ${process.versions.node}, ${cpus()[0].model}`;
  const report = { machine, memory: results.memory, targets: targetsOf(results) };
  console.log(flags.json ? JSON.stringify(report, null, 2) : formatText(report));
} finally {
  rmSync(folder, { recursive: true });
}
