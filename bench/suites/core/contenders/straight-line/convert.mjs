// Straight-line code between plain data and instances. `verb` is 'read', 'write', or 'stage', which writes for
// JSON.stringify and so may leave `undefined` in.
import { fieldsInView, modelsOf } from '../../shape.mjs';
import { quote } from '../source.mjs';
import { isNot } from './checks.mjs';

/** Statements that check the variable `v`, and replace it with its conversion. */
function convert(type, v, verb) {
  if (type.nullable) return `if (${v} !== null) { ${convert({ ...type, nullable: false }, v, verb)} }`;
  const check = `if (${isNot(type, v)}) rt.fail();`;
  const [item, copy, key] = [`${v}Item`, `${v}Copy`, `${v}Key`];
  const copyItems = (empty, loop) =>
    `${check} const ${copy} = ${empty}; for (${loop}) { let ${item} = ${v}[${key}]; ` +
    `${convert(type.item, item, verb)} ${copy}[${key}] = ${item}; } ${v} = ${copy};`;

  switch (type.kind) {
    case 'date':
      return `${v} = rt.${verb === 'read' ? 'readDate' : 'writeDate'}(${v});`;
    case 'model':
      return `${v} = ${verb}${type.name}(${v});`;
    case 'list':
      return copyItems(`new Array(${v}.length)`, `let ${key} = 0; ${key} < ${v}.length; ${key}++`);
    case 'record':
      return copyItems('{}', `const ${key} of Object.keys(${v})`);
    case 'subtypes': {
      const cases = type.models.map((model) => `case ${quote(model.tagValue)}: ${convert(model, v, verb)} break;`);
      return `switch (${v}.${type.tag}) { ${cases.join(' ')} default: rt.fail(); }`;
    }
    default:
      return check;
  }
}

const variable = ({ key }) => `$${key}`;

/** Where most fields are optional, input has too many shapes for property access: walking its keys is faster. */
function loadSentKeys(fields) {
  const cases = fields.map((field) => `case ${quote(field.key)}: ${variable(field)} = from[key]; break;`);
  return `let ${fields.map(variable)}; for (const key in from) switch (key) { ${cases.join(' ')} }`;
}

function converter(model, view, verb) {
  const fields = fieldsInView(model, view);
  const sparse = verb === 'read' && fields.filter(({ optional }) => optional).length > fields.length / 2;
  const steps = fields.map((field) => {
    const v = variable(field);
    const step = convert(field, v, verb);
    const load = sparse ? '' : `let ${v} = from.${field.key}; `;
    return load + (field.optional ? `if (${v} !== undefined) { ${step} }` : step);
  });

  // A literal is the fastest way to a plain object, and can hold the fields before the first optional one.
  const firstOptional = fields.findIndex(({ optional }) => optional && verb === 'write');
  const inLiteral = verb === 'read' ? 0 : firstOptional === -1 ? fields.length : firstOptional;
  const literal = `{ ${fields.slice(0, inLiteral).map((field) => `${field.key}: ${variable(field)}`)} }`;
  const stores = fields
    .slice(inLiteral)
    .map(
      (field) =>
        `${field.optional ? `if (${variable(field)} !== undefined) ` : ''}to.${field.key} = ${variable(field)};`,
    );

  return [
    `function ${verb}${model.name}(from) {`,
    `if (${isNot(model, 'from')}) rt.fail();`,
    ...(sparse ? [loadSentKeys(fields)] : []),
    ...steps,
    `const to = ${verb === 'read' ? `new ${model.name}()` : literal};`,
    ...stores,
    'return to; }',
  ].join('\n');
}

export const converters = ({ type, view }, verb) =>
  [
    ...modelsOf(type).map((model) => converter(model, view, verb)),
    `function ${verb}(root) { ${convert(type, 'root', verb)} return root; }`,
  ].join('\n');
