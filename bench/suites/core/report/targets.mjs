// classwire's targets for speed, judged against a run.
import { geometricMean } from '../../../lib/statistics.mjs';
import { contenders } from '../contenders/index.mjs';
import { canDo, jobs } from '../jobs.mjs';
import { workloads } from '../workloads/index.mjs';

/** Within this factor, two contenders are level: a run cannot tell them apart. */
export const level = 1.03;

const everyWorkload = workloads.map(({ name }) => name);
const basics = ['small', 'webhooks', 'rows'];
const rivals = ['deepkit', 'zod', 'fast-json-stringify', 'class-transformer'];

const ceilings = [
  { job: 'deserialize', limit: 1.7, over: basics },
  { job: 'serialize', limit: 1.6, over: basics },
  { job: 'deserialize', limit: 1.3 },
  { job: 'serialize', limit: 1.2 },
  { job: 'serializeToBytes', limit: 0.75 },
  { job: 'fromPlain', limit: 1.5 },
  { job: 'toPlain', limit: 1.5 },
];

/** The time of `name` over that of `other`, in each cell where both ran. */
const ratios = (cells, name, other) => cells.flatMap(({ times }) => times[name]?.against[other] ?? []);

/** A target is `partial` when filters or failures left out some of the cells that it covers. */
function judge(target, found, expectedCount, summarize, isMet) {
  if (found.length === 0) return [];
  const measured = summarize(found);
  return [{ target, measured, met: isMet(measured), partial: found.length < expectedCount }];
}

function judgeCeiling({ job: name, limit, over }, cells) {
  const job = jobs.find((each) => each.name === name);
  const covered = over ?? everyWorkload;
  const chosen = cells.filter((cell) => cell.job === name && covered.includes(cell.workload));
  const target = `${name} at most ${limit} × ${job.baselineLabel}${over ? ` (${over.join(', ')})` : ''}`;
  const found = ratios(chosen, 'classwire', job.baseline);
  return judge(target, found, covered.length, geometricMean, (mean) => mean <= limit);
}

function judgeRival(rival, cells) {
  const contender = contenders.find(({ name }) => name === rival);
  const count = jobs.filter((job) => canDo(contender, job)).length * workloads.length;
  const worst = (found) => Math.max(...found);
  const target = `level with or ahead of ${rival} everywhere (worst cell)`;
  return judge(target, ratios(cells, 'classwire', rival), count, worst, (ratio) => ratio <= level);
}

function judgeInterpreter(cells) {
  const target = 'the interpreter at least 3 × as fast as class-transformer';
  const found = ratios(cells, 'class-transformer', 'interpreter');
  return judge(target, found, jobs.length * workloads.length, geometricMean, (mean) => mean >= 3);
}

export const judgeTargets = (cells) => [
  ...ceilings.flatMap((ceiling) => judgeCeiling(ceiling, cells)),
  ...rivals.flatMap((rival) => judgeRival(rival, cells)),
  ...judgeInterpreter(cells),
];
