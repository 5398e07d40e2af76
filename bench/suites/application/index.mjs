// What an application pays that a warm loop over plain classes does not show. See bench/README.md.
import { createRandom } from '../../lib/random.mjs';
import { geometricMean } from '../../lib/statistics.mjs';
import { formatRatio, formatTime, table } from '../../lib/table.mjs';
import { measure, medianRatio, medianTime } from '../../lib/timing.mjs';
import { coldStart } from './cold-start.mjs';
import { featureJobs } from './features.mjs';
import { heapRows } from './heap.mjs';
import { wholeDocumentJobs } from './workloads.mjs';
import { xmlJobs } from './xml.mjs';

/** The row for a job whose `prepare` gives two candidates, `ours` and `theirs`, or a list of such pairs. */
const sideBySide = ({ prepare, ...row }) => ({
  ...row,
  async measure({ seed, timing }) {
    const ratios = [];
    const details = [];
    for (const { name, ours, theirs } of [prepare(createRandom(`${seed} ${row.name}`), seed)].flat()) {
      const candidates = [
        { name: 'ours', ...ours },
        { name: 'theirs', ...theirs },
      ];
      const times = await measure(candidates, { ...timing, warmUpMs: 400 });
      ratios.push(medianRatio(times.ours, times.theirs));
      details.push(name ? `${name} ${formatRatio(ratios.at(-1))}` : formatTime(medianTime(times.ours)));
    }
    return { value: geometricMean(ratios), detail: details.join(', ') };
  },
});

/** A row is `{ name, baseline, target, measure(options) }`. One without a baseline is in megabytes. */
export const rows = [coldStart, ...heapRows, ...[...featureJobs, ...xmlJobs, ...wholeDocumentJobs].map(sideBySide)];

export async function runRows(options) {
  const results = [];
  for (const { measure, ...row } of options.rows) {
    console.error(row.name);
    results.push({ ...row, ...(await measure(options)) });
  }
  return results;
}

export function formatRows(results) {
  const lines = results.map(({ name, baseline, target, value, detail }) => [
    name,
    baseline === undefined ? 'MB' : `× ${baseline}`,
    formatRatio(value),
    String(target ?? ''),
    target === undefined ? '' : value <= target ? 'met' : 'MISSED',
    detail,
  ]);
  const [heading, ...body] = table(
    [['In an application', 'Unit', 'Result', 'Target', ''], ...lines.map((line) => line.slice(0, -1))],
    2,
  ).split('\n');
  const width = Math.max(...body.map(({ length }) => length));
  return [heading, ...body.map((line, index) => `${line.padEnd(width)}  ${lines[index].at(-1)}`)].join('\n');
}
