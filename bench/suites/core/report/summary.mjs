// Gathers a run into the one object that the text, the chart and --json all show.
import { availableParallelism, cpus } from 'node:os';
import { geometricMean } from '../../../lib/statistics.mjs';
import { versionOf } from '../modules.mjs';
import { modelsOf } from '../shape.mjs';
import { crowd } from '../workloads/index.mjs';
import { judgeTargets, level } from './targets.mjs';

/** Each contender's mean ratio. One that failed a workload gets none, as it would not compare with the others'. */
function meansOf(contenders, cells) {
  const complete = contenders.filter(({ name }) => cells.every(({ times }) => times[name]?.ratio !== undefined));
  return Object.fromEntries(
    complete.map(({ name }) => [name, geometricMean(cells.map(({ times }) => times[name].ratio))]),
  );
}

function lossesOf(contenders, cells) {
  const peers = contenders.filter(({ peer }) => peer);
  return cells
    .flatMap(({ job, workload, times }) =>
      peers.map(({ name }) => ({ job, workload, peer: name, ratio: times.classwire?.against[name] })),
    )
    .filter(({ ratio }) => ratio > level);
}

export function summarize({ contenders, jobs, workloads, seed, timing }, results) {
  const { cells, documents, accepted, failures, firstCalls } = results;
  return {
    machine: { node: process.version, cpu: cpus()[0]?.model ?? process.arch, cores: availableParallelism() },
    method: { seed, ...timing, crowdClasses: crowd.flatMap(({ type }) => modelsOf(type)).length },
    contenders: contenders.map((contender) => {
      const { name, note } = contender;
      return { name, version: versionOf(contender), note, accepts: accepted[name] };
    }),
    workloads: workloads.map(({ name, about }) => ({ name, about, ...documents[name] })),
    jobs: jobs.map(({ name, baseline, baselineLabel }) => {
      const own = cells.filter(({ job }) => job === name);
      return { name, baseline, baselineLabel, means: meansOf(contenders, own), cells: own };
    }),
    targets: judgeTargets(cells),
    losses: lossesOf(contenders, cells),
    firstCalls,
    failures,
  };
}
