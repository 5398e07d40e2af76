import {
  Discriminator,
  Field,
  Groups,
  PostDeserialize,
  PostSerialize,
  PreDeserialize,
  PreSerialize,
  SerializationError,
  t,
  Type,
} from 'classwire';
import { errorOf, issuesOf, onBothEngines } from '../../support/engines';

/** The context of these tests is the list in which hooks note their calls. */
type Log = string[];

class Base {
  @Field() id: string = '';
  @PreSerialize() before(log: Log) {
    log.push(`Base.before ${this.id}`);
  }
  @PostSerialize() after(_: object, log: Log) {
    log.push(`Base.after ${this.id}`);
  }
  @PreDeserialize() static prepare(plain: { id: string }, log: Log) {
    log.push(`Base.prepare ${plain.id}`);
    return plain;
  }
  @PostDeserialize() done(log: Log) {
    log.push(`Base.done ${this.id}`);
  }
}

class Family extends Base {
  @Type(() => [Base]) kids: Base[] = [];
  @PreSerialize() @PostDeserialize() both(log: Log) {
    log.push(`Family.both ${this.kids.length}`);
  }
}

const input = { id: 'root', kids: [{ id: 'kid' }] };

function logOf(action: (options: { context: Log }) => unknown): string {
  const context: Log = [];
  action({ context });
  return context.join(', ');
}

onBothEngines((serializer, make) => {
  const family = serializer.fromPlain(input, Family, { context: [] });

  describe('the order of hooks', () => {
    it("is the parent's first, around those of nested objects", () => {
      expect(logOf((options) => serializer.serialize(family, options))).toBe(
        'Base.before root, Family.both 1, Base.before kid, Base.after kid, Base.after root',
      );
      expect(logOf((options) => serializer.fromPlain(input, Family, options))).toBe(
        'Base.prepare root, Base.prepare kid, Base.done kid, Base.done root, Family.both 1',
      );
    });

    it("has the serializer's hooks outside those of the class", () => {
      const note = (name: string) => (_: unknown, log: Log) => void log.push(name);
      const api = make({
        hooks: {
          preSerialize: note('pre'),
          postSerialize: note('post'),
          preDeserialize: note('pre'),
          postDeserialize: note('post'),
        },
      });
      expect(logOf((options) => api.serialize(family.kids, options))).toBe(
        'pre, Base.before kid, Base.after kid, post',
      );
      expect(logOf((options) => api.fromPlain(input.kids, [Base], options))).toBe(
        'pre, Base.prepare kid, Base.done kid, post',
      );
    });

    it('runs an overridden method once, whether or not it is marked again', () => {
      class Child extends Base {
        @PreSerialize() before(log: Log) {
          log.push('Child.before');
        }
        after(_: object, log: Log) {
          log.push('Child.after');
        }
        static prepare(plain: { id: string }, log: Log) {
          log.push('Child.prepare');
          return plain;
        }
      }
      expect(logOf((options) => serializer.serialize(serializer.fromPlain({ id: 'c' }, Child, options), options))).toBe(
        'Child.prepare, Base.done c, Child.before, Child.after',
      );
    });

    it("lets a base supply the tag, and then runs the subclass's hook", () => {
      @Discriminator('kind', () => ({ card: Card }))
      abstract class Payment {
        @PreDeserialize() static guess(plain: object, log: Log) {
          log.push('guess');
          return { kind: 'card', ...plain };
        }
      }
      class Card extends Payment {
        @Field() pan!: string;
        @PreDeserialize() static rename({ number, ...rest }: any, log: Log) {
          log.push('rename');
          return { ...rest, pan: number };
        }
      }
      const context: Log = [];
      expect(serializer.fromPlain({ number: '4' }, Payment, { context })).toEqual({ pan: '4' });
      expect(context).toEqual(['guess', 'rename']);
    });
  });

  describe('hooks on output', () => {
    class Article {
      @Field() title: string = ' a ';
      @Type(() => [String]) tags = ['x'];
      @Type(() => t.unknown) meta: unknown = { views: 1 };
      @PreSerialize() trim() {
        this.title = this.title.trim();
      }
      @PostSerialize() decorate(plain: any) {
        plain.href = `/${this.title}`;
        plain.tags.push('added');
        delete plain.meta.views;
      }
    }
    const json = '{"title":"a","tags":["x","added"],"meta":{},"href":"/a"}';

    it('change the object before it is read, and the output without touching the object', () => {
      const article = new Article();
      expect(serializer.serialize(article)).toBe(json);
      expect(Buffer.from(serializer.serializeToBytes(article)).toString()).toBe(json);
      expect(article).toEqual({ title: 'a', tags: ['x'], meta: { views: 1 } });
    });

    it('have the keys that they add written by value, in the view of the call', () => {
      class Author {
        @Field() name: string = 'ada';
        @Groups('admin') email: string = 'e';
        hash = 'h';
      }
      class Post {
        @PostSerialize() embed(plain: object, added: object) {
          Object.assign(plain, added);
        }
      }
      const plainWith = (context: object) => serializer.toPlain(new Post(), { groups: [], context });
      expect(plainWith({ by: [new Author()], at: new Date(0), none: undefined })).toStrictEqual({
        by: [{ name: 'ada' }],
        at: '1970-01-01T00:00:00.000Z',
      });
      expect(errorOf(() => plainWith({ by: Promise.resolve() })).path).toEqual(['by']);
    });

    it('work on a row, and leave it as it was', () => {
      expect(serializer.serialize(Object.freeze({ ...new Article() }), { type: Article })).toBe(json);
    });

    it("show the serializer's hooks a row as an instance of its type", () => {
      class Plain {
        @Field() id: number = 1;
      }
      const api = make({ hooks: { postSerialize: (plain, _, object) => (plain.type = object.constructor.name) } });
      expect(api.toPlain({ id: 2 }, { type: Plain })).toEqual({ id: 2, type: 'Plain' });
    });

    it('fail the call at their object, with the cause', () => {
      const cause = new Error('not loaded');
      const preSerialize = () => {
        throw cause;
      };
      const api = make({ hooks: { preSerialize } });
      const error = errorOf(() => api.serialize({ items: [new Article()] }));
      expect(error).toBeInstanceOf(SerializationError);
      expect([error.path, error.cause]).toEqual([['items', 0], cause]);
    });
  });

  describe('hooks on input', () => {
    class Range {
      @Field() from!: number;
      @Field() to!: number;
      @PreDeserialize() static parse(plain: any) {
        if (typeof plain === 'string') return { from: Number(plain[0]), to: Number(plain[2]) };
        plain.to ??= plain.from;
        return plain;
      }
      @PostDeserialize() check() {
        if (this.to < this.from) throw new Error('the end is before the start');
      }
    }

    it("may replace or change the data, but never the caller's own", () => {
      const data = ['1-2', { from: 3 }];
      expect(serializer.fromPlain(data, [Range])).toEqual([
        { from: 1, to: 2 },
        { from: 3, to: 3 },
      ]);
      expect(data[1]).toEqual({ from: 3 });
    });

    it('have what they return checked, and what they throw reported at their object', () => {
      expect(issuesOf(() => serializer.fromPlain(['x-2', '2-1', null], [Range]))).toEqual([
        expect.stringMatching(/^0\.from /),
        '1 rejected',
        '2 rejected',
      ]);
    });

    it('do not see an object that has issues, or a partial one, as complete', () => {
      expect(logOf((options) => serializer.tryDeserialize({ id: 1 }, Base, options))).toBe('Base.prepare 1');
      expect(logOf((options) => serializer.fromPlain({ id: 'p' }, Base, { ...options, partial: true }))).toBe(
        'Base.prepare p',
      );
    });
  });

  it('a hook must be a synchronous method, and static only before deserializing', () => {
    class Misplaced {
      @Field() id: number = 1;
      @PreDeserialize() prepare() {}
      @PostDeserialize() static done() {}
    }
    class Waiting {
      @Field() id: number = 1;
      @PostDeserialize() async check() {}
    }
    expect([Misplaced, Waiting].flatMap((cls) => errorOf(() => serializer.fromPlain({}, cls)).problems)).toEqual([
      'Misplaced.prepare is a preDeserialize hook. Make it a static method.',
      'Misplaced.done is a postDeserialize hook. Make it an instance method.',
      'Waiting.check returned a promise. Make it synchronous.',
    ]);
  });
});
