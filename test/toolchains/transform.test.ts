import { Field } from 'classwire';
import { Colour } from './fixtures/colour';

test('the tests are compiled as tsc would, so an imported enum keeps its type', () => {
  class Pen {
    @Field() colour!: Colour;
  }
  expect(Reflect.getMetadata('design:type', Pen.prototype, 'colour')).toBe(String);
});
