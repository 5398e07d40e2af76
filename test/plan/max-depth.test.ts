import { Field, Inline, MaxDepth, Serializable, t, Type, type Ref } from 'classwire';
import { errorOf, onBothEngines } from '../support/engines';

class Link {
  constructor(
    @Field() readonly id: number,
    @Field(() => Link, { optional: true }) public next?: Ref<Link>,
  ) {}
}

const chain = new Link(1, new Link(2, new Link(3, new Link(4))));

class Comment {
  constructor(
    @Field() readonly id: number,
    @MaxDepth(2) @Type(() => [Comment]) readonly replies: Comment[] = [],
  ) {}
}

onBothEngines((serializer) => {
  describe('@MaxDepth', () => {
    it('allows that many levels of instances below its field, and leaves a cut field out', () => {
      class Holder {
        @MaxDepth(0) zero: Link = chain;
        @MaxDepth(1) one: Link = chain;
        @MaxDepth(2) two: Link = chain;
        @Field() free: Link = new Link(1, new Link(2, new Link(3)));
      }
      expect(serializer.toPlain(new Holder())).toStrictEqual({
        one: { id: 1 },
        two: { id: 1, next: { id: 2 } },
        free: { id: 1, next: { id: 2, next: { id: 3 } } },
      });
    });

    it('does not start again where its field recurs, and writes no empty list for a cut one', () => {
      const thread = new Comment(0, [new Comment(1, [new Comment(2, [new Comment(3)])])]);
      expect(serializer.serialize(thread)).toBe('{"id":0,"replies":[{"id":1,"replies":[{"id":2}]}]}');
    });

    it('gives way to the tightest limit, outer or inner', () => {
      class Inner {
        @MaxDepth(2) link: Link = chain;
      }
      class Outer {
        @MaxDepth(2) tight: Inner = new Inner();
        @MaxDepth(9) loose: Inner = new Inner();
      }
      expect(serializer.toPlain(new Outer())).toEqual({
        tight: { link: { id: 1 } },
        loose: { link: { id: 1, next: { id: 2 } } },
      });
    });

    it('counts no level for lists, maps or free-form data', () => {
      class Holder {
        @MaxDepth(1) @Type(() => [[Link]]) lists = [[chain]];
        @MaxDepth(1) @Type(() => t.map(String, Link)) map = new Map([['k', chain]]);
        @MaxDepth(1) @Type(() => t.unknown) free: unknown = { deep: [{ chain }] };
      }
      expect(serializer.toPlain(new Holder())).toEqual({
        lists: [[{ id: 1 }]],
        map: { k: { id: 1 } },
        free: { deep: [{ chain: { id: 1 } }] },
      });
    });

    it('cuts instances only: scalars, dates, value objects and inlined classes stay', () => {
      @Serializable({ transparent: true })
      class Email {
        @Field() address: string = 'a@example.com';
      }
      class Audit {
        @Field() by: string = 'ada';
      }
      class Leaf {
        @Field() at: Date = new Date(0);
        @Type(() => [String]) tags = ['a'];
        @Field() email: Email = new Email();
        @Inline() audit: Audit = new Audit();
        @Type(() => [t.union(String, Link)]) names: unknown[] = ['n'];
        @Type(() => t.union(String, Link)) either: unknown = chain;
        @Type(() => t.record(Link)) links = { chain };
      }
      class Holder {
        @MaxDepth(1) leaf: Leaf = new Leaf();
      }
      expect(serializer.toPlain(new Holder())).toEqual({
        leaf: { at: '1970-01-01T00:00:00.000Z', tags: ['a'], email: 'a@example.com', by: 'ada', names: ['n'] },
      });
    });

    it('leaves out a cut list of mixed values whole, and not some of its items', () => {
      class Holder {
        @MaxDepth(0) @Type(() => [t.union(String, Link)]) typed = ['n', chain];
        @MaxDepth(0) @Type(() => t.unknown) free: unknown = ['n', chain];
      }
      expect(serializer.toPlain(new Holder())).toEqual({});
    });

    it('ends a cycle before it is an error', () => {
      const comment = new Comment(1);
      comment.replies.push(comment);
      expect(serializer.toPlain(comment)).toEqual({ id: 1, replies: [{ id: 1, replies: [{ id: 1 }] }] });
    });

    it('does not limit input', () => {
      const input = { id: 0, replies: [{ id: 1, replies: [{ id: 2, replies: [{ id: 3 }] }] }] };
      expect(serializer.fromPlain(input, Comment).replies[0].replies[0].replies).toStrictEqual([new Comment(3)]);
    });

    it('takes a whole number', () => {
      class Broken {
        @MaxDepth(-1) link: Link = chain;
      }
      expect(errorOf(() => serializer.serialize(new Broken())).problems).toEqual([
        'Broken.link: In @MaxDepth, "levels" must be a whole number, not -1.',
      ]);
    });
  });
});
