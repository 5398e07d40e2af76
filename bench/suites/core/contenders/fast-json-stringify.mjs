import { fieldsInView } from '../shape.mjs';
import { declareClasses, declareJobs, quote } from './source.mjs';

function objectSchema(fields, view) {
  return {
    type: 'object',
    properties: Object.fromEntries(fields.map((field) => [field.key, schema(field, view)])),
    required: fields.filter(({ optional }) => !optional).map(({ key }) => key),
  };
}

/** `anyOf` would run a validator on each item, so subclasses share one schema, which is much faster. */
function mergedSchema({ base, models }, view) {
  const ownFields = models.flatMap(({ own }) => own.map((field) => ({ ...field, optional: true })));
  return objectSchema([...base.fields, ...ownFields], view);
}

function schema(type, view) {
  const spellings = {
    int: () => ({ type: 'integer' }),
    date: () => ({ type: 'string', format: 'date-time' }),
    enum: () => ({ type: 'string' }),
    list: () => ({ type: 'array', items: schema(type.item, view) }),
    record: () => ({ type: 'object', additionalProperties: schema(type.item, view) }),
    model: () => objectSchema(fieldsInView(type, view), view),
    subtypes: () => mergedSchema(type, view),
  };
  return { ...(spellings[type.kind]?.() ?? { type: type.kind }), ...(type.nullable && { nullable: true }) };
}

export default {
  name: 'fast-json-stringify',
  library: 'fast-json-stringify',
  peer: true,
  jobs: ['serialize', 'serializeToBytes'],
  note: 'Output only. Has no views: its schema is fixed to one. Subclasses share one merged schema.',
  source({ type, view }) {
    const prepare = 'const stringify = build(schema);';
    return [
      `import build from 'fast-json-stringify';`,
      declareClasses(type),
      `const schema = ${quote(schema(type, view))};`,
      declareJobs({
        serialize: `${prepare} return (value) => stringify(value);`,
        serializeToBytes: `${prepare} return (value) => Buffer.from(stringify(value));`,
      }),
    ].join('\n');
  },
};
