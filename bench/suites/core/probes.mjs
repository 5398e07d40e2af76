// Finds out which checks a contender skips, by handing it damaged values. A skipped check is time saved.
import { createData } from './data.mjs';
import { createEntry } from './entry.mjs';
import { canDo, jobs } from './jobs.mjs';
import small from './workloads/small.mjs';

const damages = {
  deserialize: {
    'a number for a string': { name: 7 },
    'a fraction for an integer': { id: 1.5 },
    'a missing key': { email: undefined },
    'null for a string': { email: null },
    '30 February': { createdAt: '2024-02-30T00:00:00.000Z' },
  },
  serialize: {
    'a number for a string': { name: 7 },
    'a fraction for an integer': { id: 1.5 },
    NaN: { balance: NaN },
  },
};

function accepts(contender, job, damage) {
  const { run, inputs } = createEntry(contender, job, small, createData(small, 'probes'));
  const input = job.reads ? JSON.stringify({ ...JSON.parse(inputs[0]), ...damage }) : Object.assign(inputs[0], damage);
  try {
    run(input);
    return true;
  } catch {
    return false;
  }
}

/** The damages that a contender lets through, by job. Run it after the timing: failures can undo optimizations. */
export const acceptedDamage = (contender) =>
  Object.fromEntries(
    jobs
      .filter((job) => job.name in damages && canDo(contender, job))
      .map((job) => [
        job.name,
        Object.keys(damages[job.name]).filter((name) => accepts(contender, job, damages[job.name][name])),
      ]),
  );
