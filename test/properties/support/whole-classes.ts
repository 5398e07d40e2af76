// Random classes whose fields are all in every view, so that nothing is lost on the way out and back.
import fc from 'fast-check';
import { defineModel } from 'classwire';
import { randomType, randomTypes, type RandomType } from './types';

const NAMES = [undefined, 'a "key"\\', '__proto__', 'constructor', 'é\u2028', '0', ['box', 'inner'], ['box', 'other']];

export function wholeClasses(depth = 1): fc.Arbitrary<RandomType> {
  const type = randomTypes(depth === 0 ? undefined : wholeClasses(depth - 1), {});
  const field = fc.record({ type, name: fc.constantFrom<string | string[] | undefined>(...NAMES) });
  const fields = fc.uniqueArray(field, { minLength: 1, maxLength: 4, selector: ({ name }) => name });
  return fc.tuple(fields, fc.nat(2)).map(([list, parameters]) => {
    const properties = list.map((_, index) => `fieldNo${index}`);
    class Whole {
      constructor(...values: unknown[]) {
        properties.forEach((property, index) => (this[property] = values[index]));
      }
    }
    list.forEach(({ type, name }, index) => {
      const parameter = index < parameters ? index : undefined;
      defineModel(Whole, { fields: { [properties[index]]: { type: () => type.ref, name, parameter } } });
    });
    const members = list.map(({ type, name }) => `${JSON.stringify(name)}: ${type.source}`);
    const values = fc.tuple(...list.map(({ type }) => type.values)).map((held) => new Whole(...held));
    return randomType(`class (${parameters} parameters) { ${members.join('; ')} }`, Whole, values);
  });
}
