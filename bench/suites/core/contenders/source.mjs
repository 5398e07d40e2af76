// Pieces of TypeScript source that several contenders write alike.
import { modelsOf } from '../shape.mjs';

export const quote = JSON.stringify;

/** The TypeScript type of a shape. `overrides` holds a contender's own spellings, by kind. */
export function typeName(type, overrides = {}) {
  const spellings = {
    int: () => 'number',
    date: () => 'Date',
    enum: () => type.values.map((value) => quote(value)).join(' | '),
    list: () => `Array<${typeName(type.item, overrides)}>`,
    record: () => `Record<string, ${typeName(type.item, overrides)}>`,
    model: () => type.name,
    subtypes: () => type.models.map(({ name }) => name).join(' | '),
    ...overrides,
  };
  const name = spellings[type.kind]?.(type) ?? type.kind;
  return type.nullable ? `${name} | null` : name;
}

export const property = (field, type = typeName(field)) => `${field.key}${field.optional ? '?' : '!'}: ${type};`;

/** Declares and exports the classes under `type`. */
export const declareClasses = (type, member = (field) => property(field), decorate = () => '') =>
  modelsOf(type)
    .map((model) => {
      const heading = `${decorate(model)}export class ${model.name}${model.parent ? ` extends ${model.parent.name}` : ''}`;
      return `${heading} {\n${model.own.map((field) => `  ${member(field)}\n`).join('')}}`;
    })
    .join('\n');

/** Exports the jobs. Each is a function that does any preparation, and returns the function to time. */
export const declareJobs = (jobs) =>
  `export const jobs = {\n${Object.entries(jobs)
    .map(([job, body]) => `  ${job}() { ${body} },\n`)
    .join('')}};`;

/** The five jobs of a library that works on plain data. Each direction is `[setup, (argument) => expression]`. */
export const jobsAroundJson = ([readSetup, read], [writeSetup, write]) => ({
  deserialize: `${readSetup} return (text) => ${read('JSON.parse(text)')};`,
  fromPlain: `${readSetup} return (data) => ${read('data')};`,
  serialize: `${writeSetup} return (value) => JSON.stringify(${write('value')});`,
  serializeToBytes: `${writeSetup} return (value) => Buffer.from(JSON.stringify(${write('value')}));`,
  toPlain: `${writeSetup} return (value) => ${write('value')};`,
});
