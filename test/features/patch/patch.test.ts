import {
  Discriminator,
  Expose,
  Field,
  Inline,
  OptionsError,
  PostDeserialize,
  ReadOnly,
  Serializable,
  SerializedName,
  t,
  Transform,
  Type,
} from 'classwire';
import { issuesOf, onBothEngines } from '../../support/engines';

class Address {
  @Field() city: string = 'Paris';
  @Field() street!: string;
}
const address = (city: string, street: string) => Object.assign(new Address(), { city, street });

class User {
  @Field() age: number = 0;
  @Field({ optional: true }) home?: Address;
  @Field({ optional: true, merge: true }) work?: Address;
  @Field(() => t.record(Number), { merge: true }) scores: Record<string, number> = {};
  @Type(() => [String]) tags: string[] = [];
  constructor(
    @ReadOnly() readonly id: number,
    @SerializedName('e_mail') readonly email: string,
  ) {
    if (!email.includes('@')) throw new Error('no @');
    this.email = email.toLowerCase();
  }
}
const user = () =>
  Object.assign(new User(1, 'a@b'), {
    age: 30,
    home: address('Rome', 'a'),
    work: address('Oslo', 'b'),
    scores: { a: 1 },
    tags: ['x'],
  });

onBothEngines((serializer) => {
  describe('into', () => {
    test('changes only the keys that were sent, and never a protected one', () => {
      const into = user();
      expect(serializer.deserialize('{"age":31,"id":9}', User, { into })).toBe(into);
      expect(into).toEqual(Object.assign(user(), { age: 31 }));
    });

    test('replaces nested values, unless the field says merge', () => {
      const into = user();
      const { work, scores } = into;
      serializer.fromPlain({ home: { street: 'c' }, work: { street: 'd' }, scores: { b: 2 }, tags: ['y'] }, User, {
        into,
      });
      expect(into).toMatchObject({
        home: address('Paris', 'c'),
        work: address('Oslo', 'd'),
        scores: { a: 1, b: 2 },
        tags: ['y'],
      });
      expect(into.work).toBe(work);
      expect(scores).toEqual({ a: 1 });
    });

    test('reads a merged value whole when there is nothing to merge with', () => {
      expect(issuesOf(() => serializer.fromPlain({ work: { city: 'c' } }, User, { into: new User(1, 'a@b') }))).toEqual(
        ['work.street required'],
      );
    });

    test("passes a parameter through the constructor's guards and tidying", () => {
      expect(serializer.fromPlain({ e_mail: 'C@D' }, User, { into: user() }).email).toBe('c@d');
    });

    test.each([
      [{ age: 1, work: { city: 'c' }, tags: [1] }, ['tags.0 type']],
      [{ age: 1, work: { city: 'c' }, e_mail: 'bad' }, ['rejected']],
      [{ age: null, work: { city: 1 } }, ['age null', 'work.city type']],
      [[], ['type']],
    ])('leaves the target as it was for bad input (%#)', (input, issues) => {
      const into = user();
      expect(issuesOf(() => serializer.fromPlain(input, User, { into }))).toEqual(issues);
      expect(into).toEqual(user());
    });

    test('tries setters on a draft, whose side effects do not reach the target', () => {
      class Account {
        log: number[] = [];
        #limit = 1;
        @Field() name: string = 'a';
        @Field() get limit(): number {
          return this.#limit;
        }
        set limit(value: number) {
          this.log.push(value);
          if (value < 0) throw new Error('negative');
          this.#limit = value;
        }
      }
      const into = new Account();
      expect(issuesOf(() => serializer.fromPlain({ name: 'b', limit: -1 }, Account, { into }))).toEqual([
        'limit rejected',
      ]);
      expect([into.name, into.limit, into.log]).toEqual(['a', 1, []]);
      serializer.fromPlain({ limit: 5 }, Account, { into });
      expect([into.limit, into.log]).toEqual([5, [5]]);
    });

    test('puts everything back if a hook refuses the result', () => {
      class Range {
        @Field() start: number = 1;
        @Field() end: number = 2;
        @Field({ merge: true }) place: Address = address('Rome', 'a');
        @PostDeserialize() check() {
          (this as any).touched = true;
          if (this.end < this.start) throw new Error('backwards');
        }
      }
      const into = new Range();
      expect(issuesOf(() => serializer.fromPlain({ start: 5, place: { city: 'Oslo' } }, Range, { into }))).toEqual([
        'rejected',
      ]);
      expect(into).toStrictEqual(new Range());
    });

    test('runs a transform once, and shows the target to conditions', () => {
      class Order {
        @Field() isPaid: boolean = false;
        @Expose({ deserialize: (_, target) => !target?.isPaid })
        @Transform({ deserialize: (n) => n * 100 })
        cents: number = 0;
      }
      const into = serializer.fromPlain({ cents: 2, isPaid: true }, Order, { into: new Order() });
      expect(serializer.fromPlain({ cents: 3 }, Order, { into }).cents).toBe(200);
    });

    test('says so when a value has no way to be changed', () => {
      class Token {
        readonly #value: string;
        constructor(@Field() value: string) {
          this.#value = value;
        }
        get value() {
          return this.#value;
        }
      }
      const into = new Token('a');
      expect(issuesOf(() => serializer.fromPlain({ value: 'b' }, Token, { into }))).toEqual(['value value']);
      expect(serializer.fromPlain({ value: 'a' }, Token, { into })).toBe(into);
    });

    test('works with a factory, even one that looks the target up', () => {
      @Serializable({ create: (_, stored) => stored })
      class Entity {
        @Field() id: number = 1;
        @Field() name: string = 'a';
      }
      const into = new Entity();
      expect({ ...serializer.fromPlain({ name: 'b' }, Entity, { into, context: into }) }).toEqual({ id: 1, name: 'b' });
    });

    test('merges an inlined class, whose keys are its own', () => {
      class Shop {
        @Inline() address: Address = address('Rome', 'a');
      }
      expect(serializer.fromPlain({ street: 'b' }, Shop, { into: new Shop() }).address).toEqual(address('Rome', 'b'));
    });

    test("patches the target's own subclass, which cannot change", () => {
      @Discriminator('kind', () => ({ car: Car, bike: Bike }))
      class Vehicle {}
      class Car extends Vehicle {
        @Field() doors: number = 4;
      }
      class Bike extends Vehicle {}
      const into = new Car();
      serializer.fromPlain({ doors: 2 }, Vehicle, { into });
      expect(issuesOf(() => serializer.fromPlain({ kind: 'bike' }, Vehicle, { into }))).toEqual(['kind discriminator']);
      expect(into.doors).toBe(2);
    });

    test.each([
      [User, { into: new Address() }],
      [User, { into: null }],
      [[User], { into: [] }],
      [User, { into: user(), partial: true }],
    ])('refuses a target that does not fit (%#)', (type: any, options: any) => {
      expect(() => serializer.fromPlain({}, type, options)).toThrow(OptionsError);
    });
  });

  describe('partial', () => {
    test('gives a plain object of the fields that were sent, with no constructor and no defaults', () => {
      const patch = serializer.deserialize('{"e_mail":"BAD","id":9}', User, { partial: true });
      expect(patch).toStrictEqual({ email: 'BAD' });
      expect(serializer.deserialize('[{}]', [User], { partial: true })).toStrictEqual([{}]);
    });

    test('checks what was sent, and nested values are whole', () => {
      expect(serializer.fromPlain({ home: { street: 'a' } }, User, { partial: true }).home).toStrictEqual(
        address('Paris', 'a'),
      );
      expect(issuesOf(() => serializer.fromPlain({ age: null, home: {} }, User, { partial: true }))).toEqual([
        'age null',
        'home.street required',
      ]);
    });
  });
});
