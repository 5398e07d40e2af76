// `@ValidateNested` as a test of the value itself, for what the field's type lets through: null where a `@ValidateIf`
// holds, or a scalar that `@Type(() => Number)` has made. The constraints of the objects inside run as they are read.
import type { Members } from '../../model/members';
import { isMap, isSet } from '../../support/kinds';
import type { Class } from '../../support/reflection';
import { failureMessageOf } from './messages';
import type { Validations } from './metadata';

/** None for a field of classwire's, whose type has already said what it holds. */
export function nestedTestsOf({ nested, property }: Validations, cls: Class, own: Members) {
  if (nested === undefined || own.byName.get(property)?.isField) return [];
  function run(value: unknown, object: object): string | undefined {
    if (holdsOnlyObjects(value)) return undefined;
    const facts = { targetName: cls.name, property, object, value, constraints: [] };
    return failureMessageOf(nested!, { validate: holdsOnlyObjects }, facts);
  }
  return [{ isAsync: false, run }];
}

function holdsOnlyObjects(value: unknown): boolean {
  if (Array.isArray(value)) return value.every(holdsOnlyObjects);
  if (isSet(value) || isMap(value)) return [...value.values()].every(holdsOnlyObjects);
  return value === undefined || (typeof value === 'object' && value !== null);
}
