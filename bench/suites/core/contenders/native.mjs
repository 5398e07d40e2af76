import { declareJobs } from './source.mjs';

export default {
  name: 'native',
  jobs: ['deserialize', 'serialize', 'serializeToBytes'],
  reads: 'json',
  writesPlain: true,
  note: 'Builds no instances. Writes plain data that is already in view, with its dates already text.',
  source: () =>
    declareJobs({
      deserialize: 'return (text) => JSON.parse(text);',
      serialize: 'return (data) => JSON.stringify(data);',
      serializeToBytes: 'return (data) => Buffer.from(JSON.stringify(data));',
    }),
};
