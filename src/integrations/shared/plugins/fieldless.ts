// Input for a class that has no fields, or for no class at all.
//
//   @Type(() => Track) track;                     { "title": "One" } → Track { title: 'One' }
//   @Type(() => Track) @ValidateNested() track;   { "title": "One" } → Track {}
//
// class-transformer copies every key. Under `@ValidateNested`, `whitelist` then removes those without a constraint.
import { around, type Converter } from '../../../converter/converter';
import { FAILED, type Reading } from '../../../converter/run';
import { defineType, type WireType } from '../../../converter/wire-type';
import { recordClass } from '../../../decorators/record';
import { isPlainObject, type PlainObject } from '../../../support/kinds';
import type { Class } from '../../../support/reflection';
import { readItems } from '../../../types/list';
import { unknownType } from '../../../types/unknown';
import type { Demands } from './demands';
import { refuseIfMappedByNest } from './mapped-by-nest';

/** A class that is known to have no keys, so that the `unknownKeys` option applies to all that are sent. */
export class NoKeys {}
recordClass(NoKeys, { settings: {} });

/** @param cls The class that each object becomes. Without one, it stays a plain object. */
export function fieldlessType({ isNested, isConditional }: Demands, cls?: Class): WireType {
  if (!isNested && cls === undefined) return unknownType;
  const refusesScalars = isNested && !isConditional;
  return defineType({
    name: cls?.name ?? 'Object',
    plan(typeContext) {
      if (cls !== undefined) refuseIfMappedByNest(cls);
      const anything = typeContext.convert(unknownType);
      const keys = isNested ? typeContext.convertClass(NoKeys) : anything;

      function readObject(input: PlainObject, run: Reading): unknown {
        const entries = keys.deserialize(input, run) as PlainObject | typeof FAILED;
        if (entries === FAILED) return FAILED;
        try {
          return cls === undefined ? {} : instanceWith(entries, cls);
        } catch (thrown) {
          return run.reject(thrown);
        }
      }

      const converter: Converter = around(anything, {
        deserialize(input, run) {
          if (Array.isArray(input)) return readItems(input, converter, run);
          if (isPlainObject(input)) return readObject(input, run);
          return refusesScalars ? run.mismatch('an object', input) : anything.deserialize(input, run);
        },
        ...(refusesScalars && {
          expected: 'an object',
          takesEmptyText: false,
          describe: () => ({ type: ['object', 'array'] }),
        }),
      });
      return converter;
    },
  });
}

/** No key replaces the prototype, a method or a getter. */
function instanceWith(entries: PlainObject, cls: Class): object {
  const instance: PlainObject = Reflect.construct(cls, []);
  for (const [key, value] of Object.entries(entries)) {
    if (key !== '__proto__' && !isMethod(instance, key)) Reflect.set(instance, key, value);
  }
  return instance;
}

function isMethod(instance: PlainObject, key: string): boolean {
  return typeof instance[key] === 'function';
}
