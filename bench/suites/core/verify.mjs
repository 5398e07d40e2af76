// Checks a contender's result against what the workload's shape says it should be.
import { rebuild } from './data.mjs';

const utf8 = new TextDecoder('utf-8', { fatal: true });
const sentKeys = (object) => Object.keys(object).filter((key) => object[key] !== undefined);

/** Where two values first differ, if they do. Classes count; the order of keys, and keys without a value, do not. */
function difference(actual, expected) {
  if (typeof expected !== 'object' || expected === null || typeof actual !== 'object' || actual === null) {
    return actual === expected ? undefined : `: expected ${JSON.stringify(expected)}, got ${JSON.stringify(actual)}`;
  }
  if (Object.getPrototypeOf(actual) !== Object.getPrototypeOf(expected)) {
    return `: expected a ${expected.constructor.name}, got a ${actual.constructor?.name}`;
  }
  if (expected instanceof Date) return difference(actual.getTime(), expected.getTime());
  for (const key of new Set([...sentKeys(expected), ...sentKeys(actual)])) {
    const found = difference(actual[key], expected[key]);
    if (found) return `.${key}${found}`;
  }
}

function expectedResult({ contender, job, workload: { type, view }, data, classes }, index) {
  const date = (text) => new Date(text);
  if (!job.reads) {
    const keepsDates = job.name === 'toPlain' && contender.keepsDates;
    const absentAsNull = contender.writesAbsentAsNull;
    return rebuild(type, data.written[index], { view, absentAsNull, ...(keepsDates && { date }) });
  }
  const sent = JSON.parse(data.texts[index]);
  if (contender.reads === 'json') return sent;
  if (contender.reads === 'objects') return rebuild(type, sent, { date });
  return rebuild(type, sent, { date, create: ({ name }) => new classes[name]() });
}

function comparable(job, result) {
  if (job.name === 'serialize') return JSON.parse(result);
  return job.name === 'serializeToBytes' ? JSON.parse(utf8.decode(result)) : result;
}

/**
 * Throws unless every input gives the right result, even after a later call. Results are dropped at once: if many
 * survived a collection, V8 would go on to allocate that contender's objects in the old generation, which is far slower.
 */
export function verify(entry) {
  const { job, inputs, run } = entry;
  inputs.forEach((input, index) => {
    const result = run(input);
    run(inputs.at(index - 1));
    const found = difference(comparable(job, result), expectedResult(entry, index));
    if (found) throw new Error(`wrong result for document ${index} at $${found}`);
  });
}
