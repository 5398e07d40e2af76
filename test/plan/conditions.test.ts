import { Exclude, Expose, Field, Groups, SerializationError, SerializedName, Serializer, t, Type } from 'classwire';
import { errorOf, issuesOf, onBothEngines } from '../support/engines';

interface Viewer {
  userId: number;
  isStaff?: boolean;
}

class Profile {
  @Field() id: number = 1;
  @Expose({ serialize: (profile: Profile, viewer: Viewer) => profile.id === viewer.userId }) mail: string = 'm';
  @Exclude({ deserialize: (viewer: Viewer) => !viewer.isStaff }) plan: string = 'free';
}

@Exclude({ serialize: (post: Post, viewer?: Viewer) => post.isDraft && !viewer?.isStaff })
class Post {
  constructor(
    @Field() readonly id: number,
    readonly isDraft = false,
  ) {}
}

const [draft, published] = [new Post(1, true), new Post(2)];

it('types the context of a serializer', () => {
  const api = new Serializer<Viewer>();
  expect(api.toPlain(new Profile(), { context: { userId: 1 } })).toHaveProperty('mail');
  // @ts-expect-error -- a userId is a number
  expect(api.toPlain(new Profile(), { context: { userId: '1' } })).not.toHaveProperty('mail');
});

onBothEngines((serializer, make) => {
  describe('a condition on a field', () => {
    it('is asked for each object and each call', () => {
      const profiles = [1, 2].map((id) => Object.assign(new Profile(), { id }));
      const { toPlain } = serializer.codec([Profile]);
      const mails = (userId: number) =>
        (toPlain(profiles, { context: { userId } }) as object[]).map((p) => 'mail' in p);
      expect([mails(1), mails(2), mails(3)]).toEqual([
        [true, false],
        [false, true],
        [false, false],
      ]);
    });

    it('affects its own direction only', () => {
      const context = { userId: 2 };
      const profile = serializer.fromPlain({ mail: 'new', plan: 'pro' }, Profile, { context });
      expect(profile).toEqual({ id: 1, mail: 'new', plan: 'free' });
      expect(serializer.toPlain(profile, { context })).toEqual({ id: 1, plan: 'free' });
    });

    it("gets the serializer's context unless the call has one", () => {
      const api = make({ context: { userId: 1, isStaff: true } });
      expect(api.fromPlain({ plan: 'pro' }, Profile).plan).toBe('pro');
      expect(api.fromPlain({ plan: 'pro' }, Profile, { context: { userId: 1 } }).plan).toBe('free');
    });

    it('takes the field out of view: not checked, not required, and an unknown key', () => {
      class Ticket {
        @Expose({ deserialize: (isStaff) => isStaff }) @SerializedName('rank', { aliases: ['prio'] }) level!: number;
      }
      expect(serializer.fromPlain({ rank: 'x', prio: 1 }, Ticket, { context: false }).level).toBeUndefined();
      expect(serializer.fromPlain({ rank: 1 }, Ticket, { context: false, partial: true })).toEqual({});
      expect(issuesOf(() => serializer.fromPlain({}, Ticket, { context: true }))).toEqual(['rank required']);
      const strictly = () => serializer.fromPlain({ prio: 1 }, Ticket, { context: false, unknownKeys: 'reject' });
      expect(issuesOf(strictly)).toEqual(['prio unknown_key']);
    });

    it('leaves a constructor parameter its default', () => {
      class Member {
        constructor(@Expose({ deserialize: (isStaff) => isStaff }) readonly role: string = 'guest') {}
      }
      expect(serializer.fromPlain({ role: 'root' }, Member, { context: false }).role).toBe('guest');
      expect(serializer.fromPlain({ role: 'root' }, Member, { context: true }).role).toBe('root');
    });

    it('sees the target of a patch as it was before it', () => {
      class Invoice {
        @Field() isPaid: boolean = true;
        @Exclude({ deserialize: (_, target?: Invoice) => target?.isPaid }) total: number = 10;
      }
      const patch = { isPaid: false, total: 0 };
      expect(serializer.fromPlain(patch, Invoice, { into: new Invoice() })).toEqual({ isPaid: false, total: 10 });
      expect(serializer.fromPlain(patch, Invoice)).toEqual(patch);
    });

    it('must agree with the groups and with every other condition', () => {
      class Guarded {
        @Groups('a')
        @Expose({ serialize: (_, { shows }) => shows })
        @Exclude({ serialize: (_, { hides }) => hides })
        value: number = 1;
      }
      const plain = (context: object, groups = ['a']) => serializer.toPlain(new Guarded(), { context, groups });
      expect(plain({ shows: true })).toEqual({ value: 1 });
      expect([plain({}), plain({ shows: true, hides: true }), plain({ shows: true }, [])]).toEqual([{}, {}, {}]);
    });

    it('is inherited by a field that adds a condition for the other direction', () => {
      class Locked extends Profile {
        @Expose({ deserialize: (viewer: Viewer) => viewer.isStaff }) mail: string = 'm';
      }
      const context = { userId: 2 };
      expect(serializer.fromPlain({ mail: 'new' }, Locked, { context }).mail).toBe('m');
      expect(serializer.toPlain(new Locked(), { context })).toEqual({ id: 1, plan: 'free' });
    });

    it('is replaced by one that a subclass restates for the same direction', () => {
      class Open extends Profile {
        @Expose({ serialize: () => true }) mail: string = 'm';
      }
      expect(serializer.toPlain(new Open(), { context: { userId: 2 } })).toHaveProperty('mail');
    });

    it('works on a row', () => {
      const rows = [1, 2].map((id) => ({ id, mail: 'm' }));
      expect(serializer.toPlain(rows, { type: [Profile], context: { userId: 2 } })).toEqual([{ id: 1 }, rows[1]]);
    });

    it('fails the call at its field when it throws', () => {
      const error = errorOf(() => serializer.serialize([new Profile()]));
      expect(error).toBeInstanceOf(SerializationError);
      expect(error.path).toEqual([0, 'mail']);
      expect(issuesOf(() => serializer.fromPlain({ plan: 'pro' }, Profile))).toEqual(['plan rejected']);
    });

    it('is a mistake when it is asynchronous, since a promise would count as true', () => {
      class Eager {
        @Expose({ serialize: async () => false }) secret: string = 's';
      }
      expect(errorOf(() => serializer.serialize(new Eager())).problems).toEqual([
        'Eager.secret has a condition that returned a promise. Make it synchronous.',
      ]);
    });

    it('is a mistake when it names no direction', () => {
      class Vague {
        @Expose({}) a: number = 1;
        @Exclude((() => true) as never) b: number = 1;
      }
      expect(errorOf(() => serializer.serialize(new Vague())).problems).toEqual([
        'Vague.a: In @Expose, the condition is empty. Give it "serialize" or "deserialize".',
        'Vague.b: In @Exclude, the options must be an object, not a function.',
      ]);
    });
  });

  describe('a condition on a class', () => {
    it('drops its instances from fields and from every kind of collection', () => {
      class Blog {
        @Type(() => Post) pinned = draft;
        @Type(() => [Post]) list = [draft, published];
        @Type(() => t.set(Post)) set = new Set([draft, published]);
        @Type(() => t.map(String, Post)) map = new Map(Object.entries({ draft, published }));
        @Type(() => t.record(Post)) record = { draft, published };
        @Type(() => t.unknown) free: unknown = { draft, list: [draft, published] };
      }
      const post = { id: 2 };
      expect(JSON.parse(serializer.serialize(new Blog()))).toEqual({
        list: [post],
        set: [post],
        map: { published: post },
        record: { published: post },
        free: { list: [post] },
      });
      expect(serializer.toPlain(new Blog(), { context: { isStaff: true } })).toHaveProperty('pinned', { id: 1 });
    });

    it('keeps the positions of a tuple', () => {
      expect(serializer.serialize([draft, published], { type: t.tuple(Post, Post) })).toBe('[null,{"id":2}]');
    });

    it('gives null at the root', () => {
      expect(serializer.serialize(draft)).toBe('null');
    });

    it('holds for subclasses and rows', () => {
      class Article extends Post {}
      expect(serializer.toPlain([new Article(1, true), { id: 3, isDraft: true }], { type: [Post] })).toEqual([]);
    });

    it('does not affect input, and cannot be given for it', () => {
      @Exclude({ deserialize: () => true })
      class Closed {
        @Field() id: number = 1;
      }
      expect(serializer.fromPlain([{ id: 1 }], [Post])).toEqual([new Post(1)]);
      expect(errorOf(() => serializer.fromPlain({}, Closed)).problems).toEqual([
        'Closed has a "deserialize" condition, which a class cannot have. Move it to the field that holds the class.',
      ]);
    });
  });
});
