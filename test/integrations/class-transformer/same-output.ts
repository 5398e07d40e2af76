// Compares what classwire writes with what class-transformer does.
import { instanceToPlain, type ClassTransformOptions } from 'class-transformer';
import type { Serializer } from 'classwire';

export class Entity {
  constructor(partial: object = {}) {
    Object.assign(this, partial);
  }
}

const VIEWS: ClassTransformOptions[] = [
  {},
  { groups: ['admin'] },
  { groups: ['a', 'b'] },
  { version: 1 },
  { version: 1.5 },
  { version: 2, groups: ['a'] },
];

/** Compares in every view, and returns what is written with no options. */
export const sameOutputFor = (serializer: Serializer) =>
  function expectSame(build: () => object): unknown {
    return VIEWS.map(({ groups, version }) => {
      const plain = serializer.toPlain(build(), { groups, version: version?.toString() });
      expect(plain).toEqual(JSON.parse(JSON.stringify(instanceToPlain(build(), { groups, version }))));
      return plain;
    })[0];
  };
