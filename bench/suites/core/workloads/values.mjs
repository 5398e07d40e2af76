// Plausible values for the workloads' documents.

const vocabulary = `order invoice parcel river window garden monday copper silent rapid yellow harbour engine letter
  market the of and with from into a is was deliver measure return update customer warehouse`.split(/\s+/);

export const word = (random) => random.pick(vocabulary);
export const words = (random, min, max) => random.list(min, max, () => word(random)).join(' ');
export const email = (random) => `${word(random)}.${word(random)}${random.int(1, 99)}@example.com`;
export const price = (random) => random.int(1, 99_999) / 100;
export const code = (random) => random.int(36 ** 5, 36 ** 6 - 1).toString(36);
export const instant = (random) => new Date(random.int(Date.UTC(1995, 0), Date.UTC(2035, 0))).toISOString();

/** A value of any type, for workloads in which the structure matters more than the content. */
export function sample(type, random) {
  if (type.nullable && random.chance(0.25)) return null;
  switch (type.kind) {
    case 'string':
      return words(random, 1, 4);
    case 'number':
      return price(random);
    case 'int':
      return random.int(0, 10 ** random.int(1, 7));
    case 'boolean':
      return random.chance(0.5);
    case 'date':
      return instant(random);
    case 'enum':
      return random.pick(type.values);
    case 'list':
      return random.list(1, 4, () => sample(type.item, random));
    case 'subtypes':
      return sample(random.pick(type.models), random);
    case 'model': {
      const sent = type.fields.filter((field) => !field.optional || random.chance(0.5));
      return Object.fromEntries(sent.map((field) => [field.key, sample(field, random)]));
    }
    default:
      throw new Error(`No sample for a ${type.kind}.`);
  }
}
