// typia 12, the last major version that runs as a plugin of this TypeScript compiler.
import { createRequire } from 'node:module';
import { fieldsInView, modelsOf } from '../shape.mjs';
import { declareClasses, declareJobs, typeName } from './source.mjs';

function spellings(prefix, date) {
  return {
    int: () => `(number & tags.Type<'int64'>)`,
    date: () => date,
    model: ({ name }) => prefix + name,
    subtypes: ({ models }) => models.map(({ name }) => prefix + name).join(' | '),
  };
}

const input = spellings('In', `(string & tags.Format<'date-time'>)`);
const output = spellings('Out', 'Date');

const declareInterfaces = ({ type, view }, overrides) =>
  modelsOf(type).map((model) => {
    const members = fieldsInView(model, view).map(
      (field) => `  ${field.key}${field.optional ? '?' : ''}: ${typeName(field, overrides)};\n`,
    );
    return `interface ${overrides.model(model)} {\n${members.join('')}}`;
  });

export default {
  name: 'typia',
  library: 'typia',
  peer: true,
  jobs: ['deserialize', 'fromPlain', 'serialize', 'serializeToBytes'],
  reads: 'json',
  note:
    'Builds no instances and no dates; deserialize checks the parsed data in place and keeps undeclared keys. ' +
    'Has no views: its types are fixed to one.',
  source(workload) {
    const [read, written] = [input, output].map((overrides) => typeName(workload.type, overrides));
    const stringify = `const stringify = typia.json.createAssertStringify<${written}>();`;
    return [
      `import typia, { tags } from 'typia';`,
      declareClasses(workload.type),
      ...declareInterfaces(workload, input),
      ...declareInterfaces(workload, output),
      declareJobs({
        deserialize: `const parse = typia.json.createAssertParse<${read}>(); return (text) => parse(text);`,
        fromPlain: `const clone = typia.misc.createAssertClone<${read}>(); return (data) => clone(data);`,
        serialize: `${stringify} return (value) => stringify(value);`,
        serializeToBytes: `${stringify} return (value) => Buffer.from(stringify(value));`,
      }),
    ].join('\n');
  },
  transformer(program, problems) {
    const { default: transform } = createRequire(import.meta.url)('typia/lib/transform');
    return transform(program, {}, { addDiagnostic: (problem) => problems.push(problem) });
  },
};
