// A fresh process loads a library, declares the classes of the webhooks, reads one payload and writes it.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { cache } from '../../lib/build.mjs';
import { median } from '../../lib/statistics.mjs';
import { formatTime } from '../../lib/table.mjs';
import classTransformer from '../core/contenders/class-transformer.mjs';
import { classwire } from '../core/contenders/classwire.mjs';
import { createData } from '../core/data.mjs';
import { build } from '../core/modules.mjs';
import webhooks from '../core/workloads/webhooks.mjs';

const script = fileURLToPath(new URL('cold-start-process.cjs', import.meta.url));

export const coldStart = {
  name: 'Cold start',
  baseline: 'class-transformer',
  target: 2.5,
  measure({ seed, timing }) {
    const { texts } = createData(webhooks, seed);
    const contenders = [classwire, classTransformer];
    contenders.forEach(build);
    const rounds = Array.from({ length: timing.rounds }, (_, round) =>
      contenders.map(({ name }) => {
        const classes = join(cache, 'core', name, 'webhooks.js');
        return Number(execFileSync(process.execPath, [script, classes], { input: texts[round % texts.length] }));
      }),
    );
    const [ours, theirs] = contenders.map((_, index) => formatTime(median(rounds.map((times) => times[index]))));
    return { value: median(rounds.map(([a, b]) => a / b)), detail: `${ours} and ${theirs}` };
  },
};
