// The jobs, each with the contender that its times are divided by.

export const jobs = [
  { name: 'deserialize', reads: true, baseline: 'native', baselineLabel: 'JSON.parse' },
  { name: 'serialize', reads: false, baseline: 'native', baselineLabel: 'JSON.stringify' },
  { name: 'serializeToBytes', reads: false, baseline: 'native', baselineLabel: 'Buffer.from(JSON.stringify())' },
  { name: 'fromPlain', reads: true, baseline: 'straight-line', baselineLabel: 'straight-line code' },
  { name: 'toPlain', reads: false, baseline: 'straight-line', baselineLabel: 'straight-line code' },
];

export const canDo = (contender, job) => contender.jobs?.includes(job.name) ?? true;
