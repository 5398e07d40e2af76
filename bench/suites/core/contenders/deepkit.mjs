// Deepkit, through its type compiler and its prepared functions. It converts and validates in two passes, so it runs
// both with the second (the same work as classwire) and without (its fastest).
import { createRequire } from 'node:module';
import { fieldsInView, inVersion } from '../shape.mjs';
import { declareClasses, declareJobs, jobsAroundJson, property, quote, typeName } from './source.mjs';

function member(field, view) {
  const type = typeName(field, { int: () => 'integer' });
  if (!view) return property(field, type);

  const groups = (field.groups ?? ['Default']).map((group) => `Group<${quote(group)}>`);
  const marks = inVersion(field, view) ? groups.join(' & ') : 'Excluded';
  // Its validator knows nothing of groups, so a field that is out of view has to be optional.
  const hidden = fieldsInView({ fields: [field] }, view).length === 0;
  return property({ ...field, optional: field.optional || hidden }, `(${type}) & ${marks}`);
}

const sourceWith =
  (reader) =>
  ({ type, view }) => {
    const options = view ? `, { groups: ${quote(view.groups)} }` : '';
    const prepare = (factory) => `const convert = ${factory}(undefined, undefined, typeOf<${typeName(type)}>());`;
    return [
      `import { ${reader}, Excluded, Group, integer, serializeFunction, typeOf } from '@deepkit/type';`,
      declareClasses(type, (field) => member(field, view)),
      declareJobs(
        jobsAroundJson(
          [prepare(reader), (data) => `convert(${data}${options})`],
          [prepare('serializeFunction'), (value) => `convert(${value}${options})`],
        ),
      ),
    ].join('\n');
  };

function transformer() {
  const { ReflectionTransformer } = createRequire(import.meta.url)('@deepkit/type-compiler');
  return (context) => new ReflectionTransformer(context).withReflection({ reflection: 'default' });
}

export const deepkit = {
  name: 'deepkit',
  library: '@deepkit/type',
  peer: true,
  writesAbsentAsNull: true,
  note:
    'Reads by castFunction, which coerces and then validates. Writes null for an absent field. ' +
    'Has no versions: its classes are fixed to one.',
  source: sourceWith('castFunction'),
  transformer,
};

export const deepkitUnchecked = {
  ...deepkit,
  name: 'deepkit-unchecked',
  jobs: ['deserialize', 'fromPlain'],
  note: 'Reads by deserializeFunction, which coerces and does not validate.',
  source: sourceWith('deserializeFunction'),
};
