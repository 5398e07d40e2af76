// Straight-line code from instances to UTF-8. Every member is followed by a comma; closing overwrites the last one.
import { fieldsInView, modelsOf } from '../../shape.mjs';
import { quote } from '../source.mjs';
import { isNot } from './checks.mjs';

const byte = (character) => `rt.putByte(${character.charCodeAt(0)});`;
const close = (character) => `rt.close(${character.charCodeAt(0)});`;

/** Statements that store constant text, eight bytes at a time. */
function constant(text) {
  return text
    .match(/.{1,8}/g)
    .map((piece) => {
      const bytes = Buffer.from(piece.padEnd(8));
      return `rt.putWords(${bytes.readInt32LE(0)}, ${bytes.readInt32LE(4)}, ${piece.length});`;
    })
    .join(' ');
}

/** Statements that check and write the variable `v`. */
function put(type, v) {
  if (type.nullable)
    return `if (${v} === null) { ${constant('null')} } else { ${put({ ...type, nullable: false }, v)} }`;
  const check = `if (${isNot(type, v)}) rt.fail();`;
  const [item, key] = [`${v}Item`, `${v}Key`];
  const putItem = () => `const ${item} = ${v}[${key}]; ${put(type.item, item)} ${byte(',')}`;

  switch (type.kind) {
    case 'string':
    case 'enum':
      return `${check} rt.putString(${v});`;
    case 'number':
    case 'int':
      return `${check} rt.putNumber(${v});`;
    case 'boolean':
      return `${check} if (${v}) { ${constant('true')} } else { ${constant('false')} }`;
    case 'date':
      return `rt.putDate(${v});`;
    case 'model':
      return `put${type.name}(${v});`;
    case 'list':
      return `${check} ${byte('[')} for (let ${key} = 0; ${key} < ${v}.length; ${key}++) { ${putItem()} } ${close(']')}`;
    case 'record': {
      const entry = `rt.putString(${key}); ${byte(':')} ${putItem()}`;
      return `${check} ${byte('{')} for (const ${key} of Object.keys(${v})) { ${entry} } ${close('}')}`;
    }
    case 'subtypes': {
      const cases = type.models.map((model) => `case ${quote(model.tagValue)}: ${put(model, v)} break;`);
      return `switch (${v}.${type.tag}) { ${cases.join(' ')} default: rt.fail(); }`;
    }
  }
}

function writer(model, view) {
  const steps = fieldsInView(model, view).map((field) => {
    const v = `$${field.key}`;
    const step = `${constant(`${quote(field.key)}:`)} ${put(field, v)} ${byte(',')}`;
    return `const ${v} = from.${field.key}; ${field.optional ? `if (${v} !== undefined) { ${step} }` : step}`;
  });
  const opening = `function put${model.name}(from) { if (${isNot(model, 'from')}) rt.fail(); ${byte('{')}`;
  return [opening, ...steps, `${close('}')} }`].join('\n');
}

export const byteWriters = ({ type, view }) =>
  [...modelsOf(type).map((model) => writer(model, view)), `function put(root) { ${put(type, 'root')} }`].join('\n');
