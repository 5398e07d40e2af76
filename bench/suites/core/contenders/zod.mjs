import { fieldsInView, modelsOf } from '../shape.mjs';
import { declareJobs, quote } from './source.mjs';

function schema(type) {
  const spellings = {
    date: () => 'z.iso.datetime({ offset: true }).transform((text) => new Date(text))',
    enum: () => (type.isTag ? `z.literal(${quote(type.values[0])})` : `z.enum(${quote(type.values)})`),
    list: () => `z.array(${schema(type.item)})`,
    record: () => `z.record(z.string(), ${schema(type.item)})`,
    model: () => type.name,
    subtypes: () => `z.discriminatedUnion(${quote(type.tag)}, [${type.models.map(({ name }) => name)}])`,
  };
  const plain = spellings[type.kind]?.() ?? `z.${type.kind}()`;
  return plain + (type.nullable ? '.nullable()' : '') + (type.optional ? '.optional()' : '');
}

export default {
  name: 'zod',
  library: 'zod',
  peer: true,
  jobs: ['deserialize', 'fromPlain'],
  reads: 'objects',
  note: 'Compiled, which covers input only. Builds no instances. Has no views: its schema is fixed to one.',
  source({ type, view }) {
    const declare = (model) => {
      const members = fieldsInView(model, view).map((field) => `  ${field.key}: ${schema(field)},\n`);
      return `const ${model.name} = z.object({\n${members.join('')}});`;
    };
    // `strict` throws where zod would fall back to its interpreter.
    const prepare = `const compiled = z.compile(${schema(type)}, { strict: true });`;
    return [
      `import * as z from 'zod';`,
      ...modelsOf(type).map(declare),
      declareJobs({
        deserialize: `${prepare} return (text) => compiled.parse(JSON.parse(text));`,
        fromPlain: `${prepare} return (data) => compiled.parse(data);`,
      }),
    ].join('\n');
  },
};
