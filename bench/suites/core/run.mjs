// Warms, checks and times the chosen contenders.
import { measure, medianRatio, medianTime } from '../../lib/timing.mjs';
import { createData } from './data.mjs';
import { createEntry } from './entry.mjs';
import { measureFirstCall } from './first-call.mjs';
import { canDo, jobs as allJobs } from './jobs.mjs';
import { acceptedDamage } from './probes.mjs';
import { verify } from './verify.mjs';
import { crowd } from './workloads/index.mjs';

/** Enough for a library that compiles a class only once it is used often. */
const crowdPasses = 70;

/** Entries that gave the right results. The others go to `failures`, and are never timed. */
function checkedEntries(contenders, job, workload, data, failures) {
  return contenders
    .filter((contender) => canDo(contender, job))
    .flatMap((contender) => {
      try {
        const entry = createEntry(contender, job, workload, data);
        verify(entry);
        return [entry];
      } catch (error) {
        failures.push({ contender: contender.name, job: job.name, workload: workload.name, message: error.message });
        return [];
      }
    });
}

/** Runs every job, whatever the filters, so that a narrow run meets the same application as a full one. */
function warmCrowd({ contenders, seed }, failures) {
  const entries = crowd.flatMap((workload) => {
    const data = createData(workload, seed);
    return allJobs.flatMap((job) => checkedEntries(contenders, job, workload, data, failures));
  });
  for (let pass = 0; pass < crowdPasses; pass++) {
    for (const { run, inputs } of entries) inputs.forEach((input) => run(input));
  }
  return entries;
}

async function measureCell(entries, job, timing) {
  const times = await measure(entries, timing);
  const against = (name, other) => times[other] && medianRatio(times[name], times[other]);
  return Object.fromEntries(
    entries.map(({ name }) => [
      name,
      {
        ms: medianTime(times[name]),
        ratio: against(name, job.baseline),
        against: Object.fromEntries(entries.map((other) => [other.name, against(name, other.name)])),
      },
    ]),
  );
}

/** Starts cold on the webhooks, which have the most classes, unless they were filtered out. */
function firstCalls({ contenders, jobs, workloads, seed }, cells) {
  const workload = workloads.find(({ name }) => name === 'webhooks') ?? workloads[0];
  const common = jobs.filter(({ name }) => name === 'deserialize' || name === 'serialize');
  return (common.length > 0 ? common : jobs).flatMap((job) => {
    const { times } = cells.find((cell) => cell.job === job.name && cell.workload === workload.name);
    return contenders
      .filter(({ name, library }) => library && name in times)
      .map((contender) => ({
        contender: contender.name,
        job: job.name,
        workload: workload.name,
        ...measureFirstCall(contender, job, workload, seed),
      }));
  });
}

export async function run(options) {
  const { contenders, jobs, workloads, seed, timing, quick } = options;
  const failures = [];
  const alive = warmCrowd(options, failures);

  const cells = [];
  const documents = {};
  for (const workload of workloads) {
    console.error(`Timing ${workload.name}`);
    const data = createData(workload, seed);
    const { length: count } = data.texts;
    documents[workload.name] = { count, meanBytes: Math.round(Buffer.byteLength(data.texts.join('')) / count) };
    for (const job of jobs) {
      const entries = checkedEntries(contenders, job, workload, data, failures);
      cells.push({ job: job.name, workload: workload.name, times: await measureCell(entries, job, timing) });
    }
  }
  // Using the crowd once more keeps it from being collected while the timing runs.
  for (const { run: call, inputs } of alive) call(inputs[0]);

  const accepted = Object.fromEntries(contenders.map((contender) => [contender.name, acceptedDamage(contender)]));
  for (const { name } of contenders.filter(({ strict }) => strict)) {
    for (const [job, damages] of Object.entries(accepted[name])) {
      if (damages.length > 0) failures.push({ contender: name, job, workload: 'small', message: `accepts ${damages}` });
    }
  }
  return { cells, documents, accepted, failures, firstCalls: quick ? [] : firstCalls(options, cells) };
}
