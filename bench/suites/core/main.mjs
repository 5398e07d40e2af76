// classwire's five calls beside the native ones and its peers, and then the rows of an application. See bench/README.md.
import { writeFileSync } from 'node:fs';
import { buildClasswire } from '../../lib/build.mjs';
import { formatRows, runRows } from '../application/index.mjs';
import { build } from './modules.mjs';
import { readOptions } from './options.mjs';
import { drawChart } from './report/chart.mjs';
import { summarize } from './report/summary.mjs';
import { formatText } from './report/text.mjs';
import { run } from './run.mjs';

const options = readOptions();

buildClasswire();
if (options.hasCells) options.contenders.forEach(build);

const summary = options.hasCells ? summarize(options, await run(options)) : undefined;
const rows = await runRows(options);

if (options.json) console.log(JSON.stringify({ ...summary, rows }, null, 2));
else console.log([summary && formatText(summary), rows.length > 0 && formatRows(rows)].filter(Boolean).join('\n\n'));
if (summary && options.chart) writeFileSync(options.chart, drawChart(summary));
if (summary?.failures.length > 0) process.exitCode = 1;
