import { defineModel, Field, Serializer, t } from 'classwire';
import { issuesOf, onBothEngines } from '../support/engines';

test.each([
  ['generate', true],
  ['auto', false],
  ['interpret', false],
] as const)('with engine %s, the first call runs generated code: %s', (engine, isGenerated) => {
  const stacks: string[] = [];
  class Probe {
    constructor(@Field() readonly id: number) {
      stacks.push(new Error().stack!);
    }
    @Field() get seen(): number {
      return stacks.push(new Error().stack!);
    }
  }
  const serializer = new Serializer({ engine });
  const probe = serializer.deserialize('{"id":1}', Probe);
  serializer.toPlain(probe);
  serializer.serializeToBytes(probe);
  const names = stacks.map((stack) => /classwire\/generated\/\d+\/(\w+)/.exec(stack)?.[1]);
  expect(names).toEqual(
    isGenerated ? ['deserializeProbe', 'serializeProbe', 'encodeProbe'] : [undefined, undefined, undefined],
  );
});

onBothEngines((serializer) => {
  test.each(['"];throw 1;//', '`${oops}`', '\\', '\n', '\u2028', '*/', "'", '\ud800', '', '0', '$0', 'é€🏔'])(
    'the name %j stays text',
    (name) => {
      const Odd = Object.defineProperty(class {}, 'name', { value: name });
      defineModel(Odd, { fields: { first: { type: () => Number }, [name]: { type: () => t.enum([name, 'b']) } } });
      const json = JSON.stringify({ first: 1, [name]: name });
      const odd = serializer.deserialize(json, Odd);
      expect(serializer.serialize(odd)).toBe(json);
      expect(Buffer.from(serializer.serializeToBytes(odd))).toEqual(Buffer.from(json));
    },
  );

  test('a class with a thousand fields works like any other', () => {
    class Wide {}
    const names = Array.from({ length: 1000 }, (_, index) => `field${index}`);
    defineModel(Wide, { fields: Object.fromEntries(names.map((name) => [name, { type: () => t.int }])) });
    const input = Object.fromEntries(names.map((name, index) => [name, index]));
    const wide = serializer.fromPlain(input, Wide);
    expect(serializer.serialize(wide)).toBe(JSON.stringify(input));
    expect(Buffer.from(serializer.serializeToBytes(wide)).toString()).toBe(JSON.stringify(input));
    expect(issuesOf(() => serializer.fromPlain({ ...input, field3: 'x', field999: undefined }, Wide))).toEqual([
      'field3 type',
      'field999 required',
    ]);
    expect(() => serializer.serializeToBytes({ ...input, field700: 'x' }, { type: Wide })).toThrow('$.field700:');
  });
});
