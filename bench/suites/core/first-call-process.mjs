// One cold start, for first-call.mjs.
import { contenders } from './contenders/index.mjs';
import { createData } from './data.mjs';
import { inputsOf } from './entry.mjs';
import { jobs } from './jobs.mjs';
import { load } from './modules.mjs';
import { workloads } from './workloads/index.mjs';

const args = process.argv.slice(2);
const [contender, job, workload] = [contenders, jobs, workloads].map((all, index) =>
  all.find(({ name }) => name === args[index]),
);
const data = createData(workload, args[3]);

const loadStart = performance.now();
const classes = load(contender, workload);
const loadMs = performance.now() - loadStart;

const [input] = inputsOf(contender, job, workload, data, classes);
const callStart = performance.now();
classes.jobs[job.name]()(input);
const callMs = performance.now() - callStart;

console.log(JSON.stringify({ loadMs, callMs }));
