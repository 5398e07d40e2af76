// The command line.
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { rows } from '../application/index.mjs';
import { contenders } from './contenders/index.mjs';
import { jobs } from './jobs.mjs';
import { workloads } from './workloads/index.mjs';

const filter = { type: 'string', multiple: true };
const flags = {
  workload: filter,
  job: filter,
  contender: filter,
  row: filter,
  seed: { type: 'string', default: '1' },
  quick: { type: 'boolean', default: false },
  json: { type: 'boolean', default: false },
  chart: { type: 'string' },
};

function select(flag, all, given) {
  if (!given) return all;
  const known = all.map(({ name }) => name);
  const names = given.flatMap((list) => list.split(','));
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined) throw new Error(`Unknown --${flag} "${unknown}". Choose from ${known.join(', ')}.`);
  return all.filter(({ name }) => names.includes(name));
}

/** Rows have long names, so any part of one will do. */
function selectRows(parts) {
  const matches = (row, part) => row.name.toLowerCase().includes(part.toLowerCase());
  const unknown = parts.find((part) => !rows.some((row) => matches(row, part)));
  if (unknown !== undefined) throw new Error(`No --row has "${unknown}" in its name.`);
  return rows.filter((row) => parts.some((part) => matches(row, part)));
}

function parse(args) {
  const { values } = parseArgs({ args, options: flags });
  const chosenJobs = select('job', jobs, values.job);
  const baselines = chosenJobs.map(({ baseline }) => baseline);
  const isFiltered = Boolean(values.workload ?? values.job ?? values.contender);
  return {
    ...values,
    hasCells: isFiltered || !values.row,
    rows: values.row ? selectRows(values.row.flatMap((list) => list.split(','))) : isFiltered ? [] : rows,
    jobs: chosenJobs,
    workloads: select('workload', workloads, values.workload),
    contenders: select('contender', contenders, values.contender && [...values.contender, ...baselines]),
    timing: values.quick ? { rounds: 9, turnMs: 4, warmUpMs: 100 } : { rounds: 21, turnMs: 8, warmUpMs: 250 },
    // npm runs scripts in bench/, and says in INIT_CWD where it was called.
    chart: values.chart && resolve(process.env.INIT_CWD ?? '.', values.chart),
  };
}

export function readOptions() {
  try {
    return parse(process.argv.slice(2));
  } catch (error) {
    console.error(`${error.message}\nThe flags are --${Object.keys(flags).join(', --')}; see bench/README.md.`);
    process.exit(2);
  }
}
