// The jobs that run over the documents of the core suite.
import { deepStrictEqual } from 'node:assert';
import { classwire } from '../core/contenders/classwire.mjs';
import { createData } from '../core/data.mjs';
import { build, load } from '../core/modules.mjs';
import { crowd, workloads } from '../core/workloads/index.mjs';

let isCrowded = false;

/** Runs the other classes of an application until they are hot, so that shared code has seen many shapes. */
export function useCrowd() {
  if (isCrowded) return;
  isCrowded = true;
  build(classwire);
  for (const workload of crowd) {
    const { jobs } = load(classwire, workload);
    const [read, write] = [jobs.deserialize(), jobs.serialize()];
    const { texts } = createData(workload, 'crowd');
    for (let call = 0; call < 1000; call++) {
      const text = texts[call % texts.length];
      write(read(call % 3 === 0 ? Buffer.from(text) : text));
    }
  }
}

/** @param spell Gives the text that is sent for a document's data. */
const fromBytes = (name, target, spell) => ({
  name,
  target,
  baseline: 'JSON.parse(bytes.toString())',
  prepare(_, seed) {
    useCrowd();
    return workloads.map((workload) => {
      const { parsed } = createData(workload, seed);
      const run = load(classwire, workload).jobs.deserialize();
      const inputs = parsed.map((data) => Buffer.from(spell(data)));
      inputs.forEach((bytes) => deepStrictEqual(run(bytes), run(bytes.toString())));
      return {
        name: workload.name,
        ours: { run, inputs },
        theirs: { run: (bytes) => JSON.parse(bytes.toString()), inputs },
      };
    });
  },
});

const reversed = (_, value) =>
  value?.constructor === Object ? Object.fromEntries(Object.entries(value).reverse()) : value;

export const wholeDocumentJobs = [
  fromBytes('Read bytes', 0.9, (data) => JSON.stringify(data)),
  fromBytes('Read bytes, indented', undefined, (data) => JSON.stringify(data, undefined, 2)),
  fromBytes('Read bytes, keys in reverse', undefined, (data) => JSON.stringify(data, reversed)),
];
