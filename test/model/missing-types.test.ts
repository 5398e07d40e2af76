import { DefinitionError, Field, serializer, Type } from 'classwire';
import { errorOf } from '../support/engines';
import type { Supplier } from './fixtures/supplier';

interface Place {
  lat: number;
}

class Shop<Item> {
  @Field() tags!: Record<string, string>;
  @Field() code!: string | number;
  @Field() place!: Place;
  @Field() special!: Item;
  @Field() range!: [number, number];
  @Field() stock!: Item[];
  @Field() days!: Set<string>;
  @Field() prices!: Map<string, number>;
  @Field() supplier!: Supplier;
  // With the whole program in view, tsc emits Function for a class that is imported as a type.
  @Field() maker!: () => Supplier;
  @Type(() => Array) rows!: unknown[];
}

function problemOf(cls, member): string {
  const error = errorOf(() => serializer.codec(cls));
  expect(error).toBeInstanceOf(DefinitionError);
  return error.problems.find((problem) => problem.startsWith(`${cls.name}.${member} `));
}

test.each([
  ['tags', 't.record'],
  ['code', 't.union'],
  ['place', 't.object'],
  ['special', 't.param'],
  ['range', 't.tuple'],
  ['stock', 't.param'],
  ['days', 't.set'],
  ['prices', 't.map'],
  ['supplier', '`import type`'],
  ['maker', '`import type`'],
])('the message for %s names %s, and the command', (member, remedy) => {
  expect(problemOf(Shop, member)).toContain(remedy);
  expect(problemOf(Shop, member)).toContain('npx classwire fix');
  expect(problemOf(Shop, member)).not.toContain('emitDecoratorMetadata');
});

test('Array as a stated type is told to name its items', () => {
  expect(problemOf(Shop, 'rows')).toContain('Add @Type(() => [Item])');
});

test('a class that was undefined when its member was decorated is blamed on a circular import', () => {
  class Early {}
  Reflect.defineMetadata('design:type', undefined, Early.prototype, 'late');
  Field()(Early.prototype, 'late');
  expect(problemOf(Early, 'late')).toContain('circular import');
  expect(problemOf(Early, 'late')).not.toContain('emitDecoratorMetadata');
});
