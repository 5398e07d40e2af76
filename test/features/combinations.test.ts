// Features that are used together.
import {
  Accessor,
  Discriminator,
  Exclude,
  ExclusionPolicy,
  Expose,
  Field,
  Groups,
  Inline,
  MaxDepth,
  Migration,
  PostDeserialize,
  Serializable,
  SerializedName,
  Since,
  SkipWhenEmpty,
  t,
  Transform,
  Type,
  Until,
  type Ref,
} from 'classwire';
import { errorOf, issuesOf, onBothEngines } from '../support/engines';

@Discriminator('method', () => ({ card: Card, cash: Cash }))
abstract class Payment {
  @Groups('Default', 'list') amount: number = 5;
}
class Card extends Payment {
  @Groups('admin') cardNumber: string = '4';
}
class Cash extends Payment {
  @Since('2') tillId: number = 1;
}

class User {
  @SerializedName('login', { until: '1.x' }) userName: string = 'ada';
  @Since('2') age: number = 36;
  @Groups('admin') email: string = 'e';
}

class Page<Item> {
  @Type(() => [t.param(0)]) items: Item[] = [];
  @Until('1.x') total: number = 0;
}

onBothEngines((serializer, make) => {
  describe('discriminators', () => {
    it('read back what any group wrote, and set no field outside it', () => {
      const json = serializer.serialize([new Card(), new Cash()], { groups: ['list'] });
      expect(json).toBe('[{"method":"card","amount":5},{"method":"cash","amount":5}]');
      expect(serializer.deserialize(json, [Payment], { groups: ['list'] })).toStrictEqual([new Card(), new Cash()]);
      expect(serializer.fromPlain({ method: 'card', cardNumber: 'x' }, Payment, { groups: [] })).toEqual(new Card());
    });

    it('take groups for a path that only one subclass has', () => {
      @Discriminator('kind', () => ({ paid: Paid, free: Free }))
      abstract class Plan {}
      class Paid extends Plan {
        @Field() payment: Payment = new Card();
      }
      class Free extends Plan {}
      expect(serializer.toPlain([new Free(), new Paid()], { groups: ['Default', { payment: ['admin'] }] })).toEqual([
        { kind: 'free' },
        { kind: 'paid', payment: { method: 'card', cardNumber: '4' } },
      ]);
    });

    it('can be inlined, with the keys of the chosen class only', () => {
      class Order {
        @Field() orderId: number = 1;
        @Inline() payment: Payment = new Card();
      }
      const api = make({ naming: 'snake_case', unknownKeys: 'reject' });
      const plain = { order_id: 1, method: 'cash', amount: 5, till_id: 1 };
      const order = api.fromPlain(plain, Order);
      expect(order.payment).toStrictEqual(new Cash());
      expect(api.toPlain(order)).toEqual(plain);
      expect(issuesOf(() => api.fromPlain({ ...plain, card_number: '4' }, Order))).toEqual(['card_number unknown_key']);
    });

    it('patch the class that the target has, which cannot change', () => {
      expect(serializer.fromPlain({ tillId: 2 }, Payment, { into: new Cash() })).toEqual({ amount: 5, tillId: 2 });
      expect(issuesOf(() => serializer.fromPlain({ method: 'card' }, Payment, { into: new Cash() }))).toEqual([
        'method discriminator',
      ]);
    });

    it("write an undecorated tag once under @ExclusionPolicy('none')", () => {
      @ExclusionPolicy('none')
      @Discriminator('kind', () => ({ dot: Dot }))
      abstract class Shape {}
      class Dot extends Shape {
        size = 1;
        kind = 'dot';
      }
      expect(serializer.serialize(new Dot())).toBe('{"kind":"dot","size":1}');
      expect(serializer.fromPlain({ kind: 'dot', size: 1 }, Shape)).toStrictEqual(new Dot());
    });
  });

  describe('inlined classes', () => {
    class Session {
      @Field() sessionId: number = 1;
      @Inline() user: User = new User();
    }

    it('follow naming, versions and groups for their path', () => {
      const options = {
        naming: 'kebab-case',
        version: '2',
        groups: ['Default', { user: ['Default', 'admin'] }],
      } as const;
      const plain = { 'session-id': 1, 'user-name': 'bo', age: 1, email: 'x' };
      expect(serializer.toPlain(serializer.fromPlain(plain, Session, options), options)).toEqual(plain);
      expect(serializer.toPlain(new Session(), { version: '1', groups: [] })).toEqual({ sessionId: 1, login: 'ada' });
    });

    it('are patched key by key, since their keys are those of the parent', () => {
      const into = serializer.fromPlain({ userName: 'bo' }, Session);
      expect(serializer.fromPlain({ age: 1 }, Session, { into }).user).toEqual({ userName: 'bo', age: 1, email: 'e' });
    });

    it('take a query string', () => {
      const session = serializer.fromPlain(new URLSearchParams('sessionId=2&age=3'), Session, { coerce: true });
      expect([session.sessionId, session.user.age]).toEqual([2, 3]);
    });

    it('have their hidden keys refused by a parent that rejects unknown keys', () => {
      class Rights {
        @Groups('staff') quota: number = 0;
        @Expose({ deserialize: () => false }) role: string = 'user';
      }
      @Serializable({ unknownKeys: 'reject' })
      class Strict {
        @Inline() rights: Rights = new Rights();
      }
      expect(issuesOf(() => serializer.fromPlain({ quota: 1, role: 'root' }, Strict, { groups: [] })).sort()).toEqual([
        'quota unknown_key',
        'role unknown_key',
      ]);
    });

    it('give way to newer fields when there is no version, but lose no other key by it', () => {
      class Point {
        @Field() x: number = 1;
        @Field() y: number = 1;
      }
      class Half {
        @Until('1') @Inline() point: Point = new Point();
        @Since('2') x: number = 2;
      }
      class Whole extends Half {
        @Since('2') y: number = 2;
      }
      expect(serializer.toPlain(new Whole())).toEqual({ x: 2, y: 2 });
      expect(errorOf(() => serializer.toPlain(new Half())).problems).toEqual([
        'Half.point is @Inline, and cannot give up only $.x to a newer field. Pass a "version".',
      ]);
    });

    it('can replace a nested object between versions', () => {
      class Login {
        @Field() user: User = new User();
      }
      class FlatLogin {
        constructor(@Inline() readonly user: User) {}
      }
      @Migration({
        until: '1.x',
        shape: () => FlatLogin,
        up: ({ user }: FlatLogin) => Object.assign(new Current(), { user }),
        down: ({ user }: Current) => new FlatLogin(user),
      })
      class Current extends Login {}
      const api = make({ version: '1', groups: [] });
      expect(api.toPlain(api.fromPlain({ login: 'bo' }, Current))).toEqual({ login: 'bo' });
    });
  });

  describe('generic classes', () => {
    it('give each version of the page and of its items', () => {
      const type = t.generic(Page, User);
      const page = serializer.fromPlain({ items: [{ login: 'bo', age: 1 }], total: 1 }, type, { version: '1' });
      expect(page.items).toStrictEqual([Object.assign(new User(), { userName: 'bo' })]);
      expect(serializer.toPlain(page, { type, version: '2', groups: [] })).toEqual({
        items: [{ userName: 'bo', age: 36 }],
      });
    });

    it('pass groups for a path, and a discriminator, on to their argument', () => {
      const type = t.generic(Page, Payment);
      const groups = ['Default', { items: ['admin'] }];
      const page = serializer.fromPlain({ items: [{ method: 'card', amount: 9, cardNumber: '7' }] }, type, { groups });
      expect(page.items).toStrictEqual([Object.assign(new Card(), { cardNumber: '7' })]);
      expect(serializer.toPlain(page, { groups })).toEqual({ items: [{ method: 'card', cardNumber: '7' }], total: 0 });
    });

    it('keep references of one argument from another', () => {
      const type = t.tuple(t.generic(Page, User), t.generic(Page, Payment));
      const read = () => serializer.fromPlain([{ $id: '1' }, { $ref: '1' }], type, { cycles: 'preserve' });
      expect(issuesOf(read)).toEqual(['1.$ref value']);
    });
  });

  describe('into', () => {
    class Period {
      constructor(
        @SerializedName(['range', 'from']) readonly start: number,
        @SerializedName('to', { aliases: ['until'] }) readonly end: number,
        @Groups('staff') readonly owner: string = 'nobody',
      ) {
        if (end < start) throw new Error('the end is before the start');
      }
    }
    class Booking {
      @Transform({ deserialize: (euros: number) => euros * 100 }) cents: number = 100;
      @Field({ merge: true }) period: Period = new Period(1, 5, 'ada');
      @Accessor({ set: 'seat' }) guests: number = 1;
      seat(guests: number) {
        if (guests > 8) throw new Error('too many guests');
        this.guests = guests;
      }
      @PostDeserialize() check() {
        if (this.period.end - this.period.start > 30) throw new Error('too long');
      }
    }

    it.each([
      [{ period: { range: { from: 6 } } }, 'period rejected'],
      [{ period: { until: 'x' } }, 'period.until type'],
      [{ period: { to: 6 }, guests: 9 }, 'guests rejected'],
      [{ period: { to: 99 }, guests: 2 }, 'rejected'],
    ])('leaves the whole target as it was for %j', (patch, issue) => {
      const into = new Booking();
      expect(issuesOf(() => serializer.fromPlain({ cents: 7, ...patch }, Booking, { into }))).toEqual([issue]);
      expect(into).toStrictEqual(new Booking());
    });

    it('guards the new values together, and keeps a parameter that is out of view', () => {
      const into = new Booking();
      const { period } = into;
      const patch = { cents: 2, period: { range: { from: 7 }, until: 8, owner: 'eve' } };
      serializer.fromPlain(patch, Booking, { into, groups: [] });
      expect(into.period).toBe(period);
      expect(into).toEqual({ cents: 200, period: { start: 7, end: 8, owner: 'ada' }, guests: 1 });
    });
  });

  describe('@SkipWhenEmpty', () => {
    it('sees what groups, conditions, cycles and depth have left', () => {
      @Exclude({ serialize: () => true })
      class Draft {}
      class Secret {
        @Groups('admin') code: number = 1;
      }
      class Shelf {
        @SkipWhenEmpty() secret: Secret = new Secret();
        @SkipWhenEmpty() @Type(() => [Draft]) drafts = [new Draft()];
        @SkipWhenEmpty() @Type(() => [Shelf]) shelves: Ref<Shelf>[] = [this];
        @SkipWhenEmpty() @MaxDepth(1) @Type(() => t.unknown) free: unknown = {};
        @SkipWhenEmpty() text: string = '';
      }
      expect(serializer.toPlain(new Shelf(), { groups: [], cycles: 'omit' })).toEqual({ text: '' });
    });
  });

  describe('a union of classes', () => {
    class Cat {
      @Type(() => t.literal('cat')) readonly petKind = 'cat';
      @Groups('Default', 'vet') lives: number = 9;
    }
    class Dog {
      @Type(() => t.literal('dog')) readonly petKind = 'dog';
    }
    const pet = t.union(Cat, Dog);

    it('finds its literal under the key that naming gives it', () => {
      const api = make({ naming: 'snake_case' });
      expect(api.fromPlain(api.toPlain([new Dog(), new Cat()]), [pet])).toStrictEqual([new Dog(), new Cat()]);
      expect(issuesOf(() => api.fromPlain([{ pet_kind: 'fox' }, {}], [pet]))).toEqual([
        '0.pet_kind discriminator',
        '1.pet_kind discriminator',
      ]);
    });

    it('is a mistake in a view that hides the literal', () => {
      expect(errorOf(() => serializer.fromPlain({}, pet, { groups: ['vet'] })).problems).toEqual([
        'The root has a union that cannot tell Cat from Dog. ' +
          'Give each a t.literal field under the same key, in view, with a value of its own.',
      ]);
    });
  });

  it('the view reaches inside t.json and custom types', () => {
    const boxed = t.custom({ wire: User, deserialize: (user) => ({ user }), serialize: ({ user }) => user });
    const type = t.tuple(t.json(User), boxed);
    const api = make({ version: '1', groups: [] });
    const sent = { login: 'bo', email: 'forged' };
    const read = api.fromPlain([JSON.stringify(sent), sent], type);
    expect([read[0].email, read[1].user.email]).toEqual(['e', 'e']);
    expect(api.toPlain(read, { type })).toEqual(['{"login":"bo"}', { login: 'bo' }]);
  });

  it('a factory gets the fields in view by property name, whatever their keys', () => {
    @Serializable({ naming: 'snake_case', create: (values, seen) => (seen.push(values), new Account()) })
    class Account {
      @SerializedName(['auth', 'name']) userName!: string;
      @Transform({ deserialize: (mail: string) => mail.toLowerCase() }) mailAddress!: string;
      @Groups('staff') isAdmin!: boolean;
    }
    const context: object[] = [];
    serializer.fromPlain({ auth: { name: 'n' }, mail_address: 'A', is_admin: true }, Account, { groups: [], context });
    expect(context).toStrictEqual([{ userName: 'n', mailAddress: 'a' }]);
  });
});
