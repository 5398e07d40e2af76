// The cost of starting cold, measured in fresh processes.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { median } from '../../lib/statistics.mjs';

const script = fileURLToPath(new URL('first-call-process.mjs', import.meta.url));
const processes = 3;

/** Milliseconds to load the library and declare the classes, and then to prepare and make one call. */
export function measureFirstCall(contender, job, workload, seed) {
  const args = [script, contender.name, job.name, workload.name, seed];
  const runs = Array.from({ length: processes }, () => JSON.parse(execFileSync(process.execPath, args).toString()));
  return { loadMs: median(runs.map(({ loadMs }) => loadMs)), callMs: median(runs.map(({ callMs }) => callMs)) };
}
