// `@ValidateNested` as a test of the value itself, for what the field's type lets through: null where a `@ValidateIf`
// holds, or a scalar that `@Type(() => Number)` has made. The constraints of the objects inside run as they are read.
import { isMap, isSet } from '../../support/kinds';
import type { Class } from '../../support/reflection';
import { failureOf } from './messages';
import type { Decoration, Settings } from './metadata';
import type { Outcome, Test } from './tests';

export function nestedTestOf(decoration: Decoration, cls: Class, settings: Settings): Test {
  const { propertyName: property, type } = decoration;
  function run(value: unknown, object: object): Outcome {
    if (holdsOnlyObjects(value)) return undefined;
    return failureOf(
      type,
      decoration,
      {},
      { targetName: cls.name, property, object, value, constraints: [] },
      settings,
    );
  }
  return { decoration, isAsync: false, run };
}

function holdsOnlyObjects(value: unknown): boolean {
  if (Array.isArray(value)) return value.every(holdsOnlyObjects);
  if (isSet(value) || isMap(value)) return [...value.values()].every(holdsOnlyObjects);
  return value === undefined || (typeof value === 'object' && value !== null);
}
