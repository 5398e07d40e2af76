// One contender's job on one workload, ready to be checked and timed.
import { sink } from '../../lib/timing.mjs';
import { instantiate } from './data.mjs';
import { load } from './modules.mjs';

export function inputsOf(contender, job, workload, data, classes) {
  if (job.reads) return job.name === 'deserialize' ? data.texts : data.parsed;
  if (contender.writesPlain) return data.written;
  return data.whole.map((document) => instantiate(workload.type, document, classes));
}

/** Joined strings stay in pieces until they are read. Reading one character charges the joining to who deferred it. */
const flattening = (write) => (value) => {
  const text = write(value);
  sink.value = text.charCodeAt(text.length >> 1);
  return text;
};

export function createEntry(contender, job, workload, data) {
  const classes = load(contender, workload);
  const run = classes.jobs[job.name]();
  return {
    name: contender.name,
    run: job.name === 'serialize' ? flattening(run) : run,
    inputs: inputsOf(contender, job, workload, data, classes),
    contender,
    job,
    workload,
    data,
    classes,
  };
}
