import { Field, SerializationError, t, type Ref } from 'classwire';
import { errorOf, onBothEngines } from '../../support/engines';

class Link {
  constructor(@Field() readonly id: number) {}
  @Field(() => Link, { optional: true }) next?: Ref<Link>;
  @Field(() => [Link], { optional: true }) list?: Link[];
  @Field(() => t.map(String, Link), { optional: true }) map?: Map<string, Link>;
  @Field(() => t.unknown, { optional: true }) free?: unknown;
}

function ring(): Link {
  const [first, second] = [new Link(1), new Link(2)];
  [first.next, second.next] = [second, first];
  return first;
}

onBothEngines((serializer) => {
  describe("cycles: 'error'", () => {
    const pathOf = (value: unknown, options = {}) => errorOf(() => serializer.serialize(value, options)).path;

    it('is the default, and names the path and the other two choices', () => {
      const error = errorOf(() => serializer.serialize(ring()));
      expect(error).toBeInstanceOf(SerializationError);
      expect(error.message).toBe(
        "$.next.next: this object contains itself; set cycles: 'omit' to drop the reference, or 'preserve' to keep it",
      );
    });

    it('names the first back-reference when the call has a type, too', () => {
      expect(pathOf(ring(), { type: Link })).toEqual(['next', 'next']);
      expect(errorOf(() => serializer.codec(Link).serializeToBytes(ring())).path).toEqual(['next', 'next']);
    });

    it('finds a cycle through lists, maps, free-form data and rows', () => {
      const through = (tie: (link: Link) => Partial<Link>) => {
        const link = new Link(1);
        return pathOf(Object.assign(link, tie(link)));
      };
      expect(through((link) => ({ list: [new Link(2), link] }))).toEqual(['list', 1]);
      expect(through((link) => ({ map: new Map([['k', link]]) }))).toEqual(['map', 'k']);
      expect(through((link) => ({ free: { link } }))).toEqual(['free', 'link']);
      const row: any = { id: 1 };
      row.next = row;
      expect(pathOf(row)).toEqual(['next']);
      expect(pathOf(row, { type: Link })).toEqual(['next']);
    });

    it('leaves nothing behind for the next call', () => {
      const link = ring();
      errorOf(() => serializer.serialize(link));
      link.next!.next = undefined;
      expect(serializer.toPlain(link)).toEqual({ id: 1, next: { id: 2 } });
    });
  });

  it.each(['error', 'omit'] as const)('an object that appears twice is no cycle under %p', (cycles) => {
    const shared = new Link(2);
    const link = Object.assign(new Link(1), { next: shared, list: [shared, shared] });
    expect(serializer.toPlain(link, { cycles })).toEqual({ id: 1, next: { id: 2 }, list: [{ id: 2 }, { id: 2 }] });
  });

  describe("cycles: 'omit'", () => {
    it('drops the back-reference, and writes no null for it', () => {
      expect(serializer.serialize(ring(), { cycles: 'omit' })).toBe('{"id":1,"next":{"id":2}}');
      expect(serializer.serialize(ring(), { cycles: 'omit', type: Link })).toBe('{"id":1,"next":{"id":2}}');
    });

    it('drops it from lists, maps and free-form data', () => {
      const link = new Link(1);
      Object.assign(link, { list: [link, new Link(2)], map: new Map([['k', link]]), free: { link, all: [link] } });
      expect(serializer.serialize(link, { cycles: 'omit' })).toBe(
        '{"id":1,"list":[{"id":2}],"map":{},"free":{"all":[]}}',
      );
    });

    it('judges each branch by its own ancestors', () => {
      const first = ring();
      expect(serializer.toPlain([first, first.next], { cycles: 'omit' })).toEqual([
        { id: 1, next: { id: 2 } },
        { id: 2, next: { id: 1 } },
      ]);
    });

    it('works on rows and plain objects', () => {
      const row: any = { id: 1 };
      row.next = { id: 2, next: row };
      expect(serializer.toPlain(row, { cycles: 'omit' })).toEqual({ id: 1, next: { id: 2 } });
      expect(serializer.toPlain(row, { cycles: 'omit', type: Link })).toEqual({ id: 1, next: { id: 2 } });
    });
  });
});
