// The limit: the code that one would write by hand for exactly these classes and this view, with a function per class
// and a statement per field. It is spelled out from the shape, so that it cannot skip a field.
import { readFileSync } from 'node:fs';
import { declareClasses, declareJobs } from '../source.mjs';
import { byteWriters } from './bytes.mjs';
import { converters } from './convert.mjs';

export default {
  name: 'straight-line',
  strict: true,
  note: 'Stops at the first bad value and gives no path. Has no options, and no limits on depth or size.',
  shared: readFileSync(new URL('runtime.ts', import.meta.url), 'utf8'),
  source: (workload) =>
    [
      `import * as rt from './shared';`,
      declareClasses(workload.type),
      converters(workload, 'read'),
      converters(workload, 'write'),
      converters(workload, 'stage'),
      byteWriters(workload),
      declareJobs({
        deserialize: 'return (text) => read(JSON.parse(text));',
        fromPlain: 'return (data) => read(data);',
        serialize: 'return (value) => JSON.stringify(stage(value));',
        toPlain: 'return (value) => write(value);',
        serializeToBytes: 'return (value) => { rt.start(); put(value); return rt.finish(); };',
      }),
    ].join('\n'),
};
