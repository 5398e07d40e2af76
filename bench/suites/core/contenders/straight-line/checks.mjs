// The condition under which the variable `v` is not of a type.
import { quote } from '../source.mjs';

export function isNot(type, v) {
  switch (type.kind) {
    case 'string':
    case 'boolean':
      return `typeof ${v} !== '${type.kind}'`;
    case 'number':
      return `!Number.isFinite(${v})`;
    case 'int':
      return `!Number.isSafeInteger(${v})`;
    case 'enum':
      return type.values.map((value) => `${v} !== ${quote(value)}`).join(' && ');
    case 'list':
      return `!Array.isArray(${v})`;
    default:
      return `typeof ${v} !== 'object' || ${v} === null`;
  }
}
