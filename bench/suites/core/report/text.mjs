// The report for a terminal.
import { formatRatio, formatTime, table } from '../../../lib/table.mjs';
import { level } from './targets.mjs';

const section = (title, body) => body && `${title}\n${body}`;
const tableOf = (heading, rows, textColumns) => (rows.length > 0 ? table([heading, ...rows], textColumns) : '');
const ratioOrDash = (ratio) => (ratio === undefined ? '-' : formatRatio(ratio));

function heading({ machine, method }) {
  return (
    `Node ${machine.node}, ${machine.cpu}, ${machine.cores} cores. Seed ${method.seed}.\n` +
    `Medians of ratios over ${method.rounds} interleaved rounds, with ${method.crowdClasses} other classes in use.`
  );
}

function workloadTable({ workloads }) {
  const rows = workloads.map(({ name, about, count, meanBytes }) => [name, about, `${count}`, `${meanBytes}`]);
  return section('Workloads', tableOf(['', '', 'documents', 'bytes each'], rows, 2));
}

function jobTable({ name: job, baseline, baselineLabel, means, cells }, contenders) {
  const shown = contenders.filter(({ name }) => name !== baseline && cells.some(({ times }) => name in times));
  const rows = [
    [baseline, ...cells.map(({ times }) => (times[baseline] ? formatTime(times[baseline].ms) : '-')), ''],
    ...shown.map(({ name }) => [
      name,
      ...cells.map(({ times }) => ratioOrDash(times[name]?.ratio)),
      ratioOrDash(means[name]),
    ]),
  ];
  const title = `${job}: time as a multiple of ${baselineLabel}`;
  return section(title, tableOf(['', ...cells.map(({ workload }) => workload), 'geomean'], rows));
}

function firstCallTable({ firstCalls }) {
  const rows = firstCalls.map(({ job, contender, loadMs, callMs }) => [
    job,
    contender,
    formatTime(loadMs),
    formatTime(callMs),
  ]);
  const title = `First call in a fresh process, on ${firstCalls[0]?.workload}`;
  return section(title, tableOf(['', '', 'load and declare', 'prepare and call'], rows, 2));
}

function notes({ contenders }) {
  const lines = contenders.flatMap(({ name, version, note, accepts }) => {
    const skipped = Object.entries(accepts).filter(([, damages]) => damages.length > 0);
    const facts = [note, ...skipped.map(([job, damages]) => `${job} accepts ${damages.join(', ')}.`)].filter(Boolean);
    return facts.length > 0 ? [`  ${name}${version ? ` ${version}` : ''}`, ...facts.map((fact) => `    ${fact}`)] : [];
  });
  return section('Where a contender does less', lines.join('\n'));
}

function lossTable({ losses }) {
  const rows = losses.map(({ job, workload, peer, ratio }) => [job, workload, peer, formatRatio(ratio)]);
  const title = `Where classwire takes more than ${level} times as long as a peer`;
  return section(title, tableOf(['job', 'workload', 'peer', 'ratio'], rows, 3));
}

function targetTable({ targets }) {
  const rows = targets.map(({ target, measured, met, partial }) => [
    (met ? 'met' : 'MISSED') + (partial ? ' (in the part that ran)' : ''),
    target,
    formatRatio(measured),
  ]);
  return section('Targets', tableOf(['', '', 'measured'], rows, 2));
}

function failureList({ failures }) {
  const lines = failures.map(
    ({ contender, job, workload, message }) => `  ${contender} ${job} ${workload}: ${message}`,
  );
  return section('FAILED their check', lines.join('\n'));
}

export const formatText = (summary) =>
  [
    heading(summary),
    workloadTable(summary),
    notes(summary),
    ...summary.jobs.map((job) => jobTable(job, summary.contenders)),
    firstCallTable(summary),
    lossTable(summary),
    targetTable(summary),
    failureList(summary),
  ]
    .filter(Boolean)
    .join('\n\n');
