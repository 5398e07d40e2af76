// The heap that 1,000 classes of 12 fields need, in one view and in each further one.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSources, cache } from '../../lib/build.mjs';
import { createRandom } from '../../lib/random.mjs';
import { formatTime } from '../../lib/table.mjs';
import { declarations } from '../core/contenders/classwire.mjs';
import { boolean, date, int, list, model, nullable, number, oneOf, optional, string } from '../core/shape.mjs';
import { sample, word } from '../core/workloads/values.mjs';

const CLASSES = 1000;
const FIELDS = 12;
/** Classes refer to earlier ones of their module. */
const MODULE_SIZE = 10;

const script = fileURLToPath(new URL('heap-process.cjs', import.meta.url));

function randomModule(random, first) {
  const scalars = [string, string, string, int, number, boolean, date, oneOf('on', 'off'), list(string)];
  const modifiers = [
    optional,
    nullable,
    (type) => ({ ...type, since: 1 }),
    (type) => ({ ...type, groups: ['detail'] }),
    ...Array(6).fill((type) => type),
  ];
  const models = [];
  const pickType = (index) => {
    if (index > 1 || models.length === 0) return random.pick(modifiers)(random.pick(scalars));
    return optional(index === 0 ? random.pick(models) : list(random.pick(models)));
  };
  while (models.length < MODULE_SIZE) {
    const fields = Array.from({ length: FIELDS }, (_, index) => [`${word(random)}${index}`, pickType(index)]);
    models.push(model(`Resource${first + models.length}`, Object.fromEntries(fields)));
  }
  return models;
}

let known;

function measureHeap(seed) {
  const random = createRandom(`${seed} heap`);
  const modules = Array.from({ length: CLASSES / MODULE_SIZE }, (_, index) =>
    randomModule(random, index * MODULE_SIZE),
  );
  const sources = modules.map((models, index) => [`module${index}.ts`, declarations({ own: models })]);
  buildSources('application/heap', Object.fromEntries(sources));
  const input = modules.map((models, index) => ({
    file: join(cache, `application/heap/module${index}.js`),
    texts: Object.fromEntries(models.map((type) => [type.name, JSON.stringify(sample(type, random))])),
  }));
  const run = (...flags) =>
    JSON.parse(
      execFileSync(process.execPath, ['--expose-gc', script, cache, ...flags], { input: JSON.stringify(input) }),
    );
  const [{ first, version, groups }, bare] = [run(), run('bare')];
  const resultOf = ({ megabytes, milliseconds }) => ({ value: megabytes, detail: formatTime(milliseconds) });
  return {
    first: {
      value: first.megabytes - bare.megabytes,
      detail: `${formatTime(first.milliseconds)}; the classes take ${bare.megabytes.toFixed(1)} MB more by themselves`,
    },
    version: resultOf(version),
    groups: resultOf(groups),
  };
}

const row = (name, step, target) => ({ name, target, measure: ({ seed }) => (known ??= measureHeap(seed))[step] });

export const heapRows = [
  row('Heap for 1,000 classes', 'first', 30),
  row('Heap for a further version', 'version', 3),
  row('Heap for a further group set', 'groups', 3),
];
