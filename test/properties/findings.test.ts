// What the properties and fuzzers have found, each as a plain test that needs no seed.
import { Field, PreDeserialize, t } from 'classwire';
import { issuesOf, onBothEngines } from '../support/engines';

onBothEngines((serializer) => {
  test('a null is omitted when both its field and its type allow it', () => {
    class Sparse {
      @Field(() => t.nullable(String), { nullable: true }) text: string | null = null;
      @Field(() => t.enum([1, null])) choice: 1 | null = null;
    }
    expect(serializer.toPlain(new Sparse(), { nulls: 'omit' })).toEqual({});
    expect(serializer.serialize(new Sparse(), { nulls: 'omit' })).toBe('{}');
  });

  test('hooks at every level share one copy of parsed data, so that its cost does not grow with the depth', () => {
    const seen: any[] = [];
    class Link {
      @Field(() => Link, { optional: true }) next?: Link;

      @PreDeserialize() static note(plain) {
        seen.push(plain);
      }
    }
    const data = { next: { next: {} } };
    serializer.fromPlain(data, Link);
    expect(seen[2]).toBe(seen[0].next.next);
    expect(seen[2]).not.toBe(data.next.next);
  });

  test('minus zero becomes the zero that an enum lists', () => {
    const levels = [t.enum([0, 1])] as const;
    expect(serializer.deserialize('[-0]', levels)).toEqual([0]);
    expect(serializer.toPlain([-0], { type: levels })).toEqual([0]);
  });

  test('there is no year minus zero', () => {
    expect(issuesOf(() => serializer.fromPlain('-000000-01-28T00:00:00Z', Date))).toEqual(['value']);
  });
});
