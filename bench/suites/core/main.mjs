// classwire's five calls beside the native ones and its peers. See bench/README.md.
import { writeFileSync } from 'node:fs';
import { buildClasswire } from '../../lib/build.mjs';
import { build } from './modules.mjs';
import { readOptions } from './options.mjs';
import { drawChart } from './report/chart.mjs';
import { summarize } from './report/summary.mjs';
import { formatText } from './report/text.mjs';
import { run } from './run.mjs';

const options = readOptions();

if (options.contenders.some(({ library }) => library === 'classwire')) buildClasswire();
options.contenders.forEach(build);

const summary = summarize(options, await run(options));
console.log(options.json ? JSON.stringify(summary, null, 2) : formatText(summary));
if (options.chart) writeFileSync(options.chart, drawChart(summary));
if (summary.failures.length > 0) process.exitCode = 1;
