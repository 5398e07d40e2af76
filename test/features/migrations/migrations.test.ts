import * as transformer from 'class-transformer';
import {
  Discriminator,
  Exclude,
  Field,
  Groups,
  Migration,
  OptionsError,
  PostDeserialize,
  PostSerialize,
  ReadOnly,
  SerializedName,
  t,
  Type,
  WriteOnly,
} from 'classwire';
import { classTransformer } from 'classwire/class-transformer';
import { errorOf, issuesOf, onBothEngines } from '../../support/engines';

class CustomerV0 {
  constructor(@Field() readonly n: string) {}
}

@Migration({
  until: '0.x',
  shape: () => CustomerV0,
  up: (old) => new CustomerV1(old.n),
  down: (now: CustomerV1) => new CustomerV0(now.name),
})
class CustomerV1 {
  @Groups('admin') note: string = '';
  constructor(@SerializedName('full_name') readonly name: string) {}
}

@Migration({
  until: '1.x',
  shape: () => CustomerV1,
  up(old) {
    const [first, ...rest] = old.name.split(' ');
    if (rest.length === 0) throw new Error('expected two names');
    return Object.assign(new Customer(first, rest.join(' ')), { note: old.note });
  },
  down: (now: Customer) => Object.assign(new CustomerV1(`${now.first} ${now.last}`), { note: now.note }),
})
class Customer {
  @Groups('admin') note: string = '';
  @Field() points: number = 0;
  constructor(
    @Field() public first: string,
    @Field() public last: string,
  ) {}
}

class Page<T> {
  @Type(() => [t.param(0)]) items!: T[];
}
class Order {
  @Field({ merge: true }) customer!: Customer;
  @Type(() => t.map(String, Customer)) others = new Map<string, Customer>();
}

const ada = () => new Customer('Ada', 'King');

onBothEngines((_, make) => {
  const serializer = make({ groups: ['Default'] });

  test.each([
    ['0.9', '{"n":"Ada King"}'],
    ['1.10', '{"full_name":"Ada King"}'],
    ['2', '{"first":"Ada","last":"King","points":0}'],
    [undefined, '{"first":"Ada","last":"King","points":0}'],
  ])('version %s has its own shape, wherever the class occurs', (version, json) => {
    const order = Object.assign(new Order(), { customer: ada(), others: new Map([['a', ada()]]) });
    const places: [any, unknown, string][] = [
      [Customer, ada(), json],
      [[Customer], [ada()], `[${json}]`],
      [Order, order, `{"customer":${json},"others":{"a":${json}}}`],
      [t.generic(Page, Customer), Object.assign(new Page(), { items: [ada()] }), `{"items":[${json}]}`],
      [t.union(String, Customer), ada(), json],
    ];
    for (const [type, value, text] of places) {
      expect(serializer.serialize(value, { version })).toBe(text);
      expect(Buffer.from(serializer.serializeToBytes(value, { version, type })).toString()).toBe(text);
      expect(serializer.deserialize(text, type, { version })).toStrictEqual(value);
    }
  });

  test("a row goes down as an instance would, and the old shape's groups apply", () => {
    const row = { first: 'Ada', last: 'King', note: 'vip' };
    expect(serializer.toPlain({ customer: row }, { type: Order, version: 1 })).toEqual({
      customer: { full_name: 'Ada King' },
    });
    expect(serializer.toPlain(row, { type: Customer, version: 1, groups: ['admin'] })).toEqual({ note: 'vip' });
  });

  test("issues are at the old client's keys, and what up throws is one", () => {
    const input = [{ first: 'Ada' }, { full_name: 1 }, { full_name: 'Ada' }];
    expect(issuesOf(() => serializer.fromPlain(input, [Customer], { version: 1 }))).toEqual([
      '0.full_name required',
      '1.full_name type',
      '2 rejected',
    ]);
  });

  test.each([
    ['1', 'full_name'],
    ['0', 'n'],
  ])('into at version %s keeps what the old shape cannot hold', (version, key) => {
    const into = Object.assign(new Customer('Mary Ann', 'Evans'), { points: 7, note: 'vip' });
    serializer.fromPlain({}, Customer, { into, version });
    expect({ ...into }).toEqual({ first: 'Mary Ann', last: 'Evans', points: 7, note: 'vip' });
    expect(issuesOf(() => serializer.fromPlain({ [key]: 'George' }, Customer, { into, version }))).toEqual([
      'rejected',
    ]);

    const order = Object.assign(new Order(), { customer: into });
    serializer.fromPlain({ customer: { [key]: 'George Eliot', note: 'hacked' } }, Order, { into: order, version });
    expect({ ...into }).toEqual({ first: 'George', last: 'Eliot', points: 7, note: 'vip' });
  });

  test('partial cannot cross a migration', () => {
    expect(() => serializer.fromPlain({}, Customer, { partial: true, version: 1 })).toThrow(OptionsError);
    expect(serializer.fromPlain({ first: 'a' }, Customer, { partial: true, version: 2 })).toEqual({ first: 'a' });
  });

  test('a subtype keeps its tag in its old shape', () => {
    @Discriminator('kind', () => ({ card: Card, cash: Cash }))
    abstract class Payment {}
    class CardV1 {
      constructor(@Field() readonly dollars: number) {}
    }
    @Migration({
      until: 1,
      shape: () => CardV1,
      up: (old) => new Card(old.dollars * 100),
      down: (now: Card) => new CardV1(now.cents / 100),
    })
    class Card extends Payment {
      constructor(@Field() public cents: number) {
        super();
      }
    }
    class Cash extends Payment {}

    const json = '[{"kind":"card","dollars":2},{"kind":"cash"}]';
    const options = { version: 1, unknownKeys: 'reject' } as const;
    expect(serializer.deserialize(json, [Payment], options)).toStrictEqual([new Card(200), new Cash()]);
    expect(serializer.serialize([new Card(200), new Cash()], options)).toBe(json);
    expect(serializer.fromPlain({ kind: 'card', dollars: 3 }, Payment, { ...options, into: new Card(1) })).toEqual(
      new Card(300),
    );
  });

  test('a migration on the base replaces a whole hierarchy', () => {
    class ShapeV1 {
      constructor(@Field() readonly round: boolean) {}
    }
    @Migration({
      until: 1,
      shape: () => ShapeV1,
      up: (old): Shape => (old.round ? new Circle() : new Square()),
      down: (now) => new ShapeV1(now instanceof Circle),
    })
    @Discriminator('kind', () => ({ circle: Circle, square: Square }))
    class Shape {}
    class Circle extends Shape {
      @Field() radius = 1;
    }
    class Square extends Shape {}
    const shapes = serializer.deserialize('[{"round":true},{"round":false}]', [Shape], { version: 1 });
    expect(shapes).toStrictEqual([new Circle(), new Square()]);
    expect(serializer.serialize(shapes, { version: 1 })).toBe('[{"round":true},{"round":false}]');
  });

  test('the current class is checked after up, and its output hook leaves the old shape alone', () => {
    class SizeV1 {
      constructor(@Field() readonly cm: number) {}
    }
    @Migration({
      until: 1,
      shape: () => SizeV1,
      up: (old) => new Size(old.cm * 10),
      down: (now: Size) => new SizeV1(now.mm / 10),
    })
    class Size {
      constructor(@Field() readonly mm: number) {}
      @PostDeserialize() check() {
        if (this.mm < 0) throw new Error('negative');
      }
      @PostSerialize() label(plain) {
        plain.unit = 'mm';
      }
    }
    expect(issuesOf(() => serializer.fromPlain({ cm: -1 }, Size, { version: 1 }))).toEqual(['rejected']);
    expect(serializer.serialize(new Size(10), { version: 1 })).toBe('{"cm":1}');
  });

  test('cycles are seen through a migration', () => {
    class LinkV1 {
      @Field(() => Link, { optional: true }) to?: object;
    }
    @Migration({
      until: 1,
      shape: () => LinkV1,
      up: () => new Link(),
      down: (now: Link) => Object.assign(new LinkV1(), { to: now.next }),
    })
    class Link {
      @Field(() => Link, { optional: true }) next?: Link;
    }
    const link = new Link();
    link.next = link;
    expect(() => serializer.serialize(link, { version: 1 })).toThrow('$.to: this object contains itself');
    expect(serializer.serialize(link, { version: 1, cycles: 'omit' })).toBe('{}');
    expect(serializer.serialize(link, { version: 1, cycles: 'preserve' })).toBe('{"$id":"1","to":{"$ref":"1"}}');
  });

  test('an old shape that restricts a property less is a mistake', () => {
    class UserV1 {
      @Field() id!: number;
      @Field() email!: string;
      @Field() password!: string;
      @Field() hash!: string;
    }
    @Migration({ until: 1, shape: () => UserV1, up: () => new User(), down: () => new UserV1() })
    class User {
      @ReadOnly() id!: number;
      @Groups('admin') email!: string;
      @WriteOnly() password!: string;
      @Exclude() hash!: string;
    }
    expect(errorOf(() => serializer.serialize(new User())).problems.sort()).toEqual([
      'UserV1.email is less restricted than User.email, its current form. Add the same @Groups.',
      'UserV1.hash is less restricted than User.hash, its current form. Add @Exclude().',
      'UserV1.id is less restricted than User.id, its current form. Add @ReadOnly().',
      'UserV1.password is less restricted than User.password, its current form. Add @WriteOnly().',
    ]);
  });

  test('a subclass with fields of its own needs a migration of its own', () => {
    class Vip extends Customer {
      @Field() level = 1;
    }
    expect(() => serializer.serialize(new Vip('a', 'b'), { version: 1 })).toThrow(
      'Vip extends Customer, which has another shape until 1.x. Give it a @Migration too.',
    );
    expect(serializer.toPlain(new Vip('a', 'b'), { version: 2 })).toHaveProperty('level');
  });

  test('up must return the current class, and shapes must not lead in a circle', () => {
    const same: any = (value) => value;
    class A {
      @Field() a = 1;
    }
    @Migration({ until: 1, shape: () => A, up: same, down: same })
    class B {
      @Field() a = 1;
    }
    expect(() => serializer.fromPlain({}, B, { version: 1 })).toThrow(
      /B has a @Migration whose "up" returned an object/,
    );
    Migration({ until: 1, shape: () => B, up: same, down: same })(A);
    expect(() => serializer.fromPlain({}, B, { version: 1 })).toThrow(
      'A has a @Migration that leads back to B. Remove it.',
    );
  });

  describe('groups for a property that the old shape names otherwise', () => {
    class Author {
      @Field() name: string = 'Ada';
      @Groups('admin') mail: string = 'ada@example.com';
    }
    class PostV1 {
      @Field() writer: Author = new Author();
    }
    @Migration({
      until: '1',
      shape: () => PostV1,
      up: ({ writer }: PostV1) => Object.assign(new Post(), { author: writer }),
      down: ({ author }: Post) => ({ writer: author }),
    })
    class Post {
      @Field() author: Author = new Author();
    }
    const admin = make({ groups: ['Default', 'admin', { author: ['Default'] }] });

    it('are not got round by asking for the old version', () => {
      const message = /"author" is no property of PostV1.*Give groups for its "writer" too/;
      expect(() => admin.serialize(new Post(), { version: '1' })).toThrow(message);
      expect(() => admin.fromPlain({ writer: { mail: 'x' } }, Post, { version: '1' })).toThrow(message);
    });

    it('can name both, whichever version is asked for', () => {
      const groups = ['Default', 'admin', { author: ['Default'], writer: ['Default'] }];
      expect(['1', '2'].map((version) => admin.serialize(new Post(), { version, groups }))).toEqual([
        '{"writer":{"name":"Ada"}}',
        '{"author":{"name":"Ada"}}',
      ]);
    });
  });

  it("takes a sibling's old tag for bad input", () => {
    @Discriminator('type', () => ({ auto: AutoV1, cycle: CycleV1 }))
    abstract class VehicleV1 {}
    class AutoV1 extends VehicleV1 {}
    class CycleV1 extends VehicleV1 {}
    @Migration({
      until: '1',
      shape: () => VehicleV1,
      up: (old: VehicleV1) => (old instanceof AutoV1 ? new Car() : new Bike()),
      down: (now: Vehicle) => (now instanceof Car ? new AutoV1() : new CycleV1()),
    })
    @Discriminator('kind', () => ({ car: Car, bike: Bike }))
    abstract class Vehicle {}
    class Car extends Vehicle {}
    class Bike extends Vehicle {}
    const old = make({ version: '1' });
    expect(old.fromPlain({ type: 'auto' }, Car)).toBeInstanceOf(Car);
    expect(issuesOf(() => old.fromPlain({ type: 'cycle' }, Car))).toEqual(['discriminator']);
  });

  it("refuses an old shape that lacks class-transformer's groups", () => {
    class UserV1 {
      @transformer.Expose() email!: string;
    }
    @Migration({ until: '1', shape: () => UserV1, up: () => new User(), down: () => new UserV1() })
    class User {
      @transformer.Expose({ groups: ['admin'] }) email!: string;
    }
    expect(errorOf(() => make({ plugins: [classTransformer()] }).serialize(new User())).problems).toEqual([
      'UserV1.email is less restricted than User.email, its current form. Add the same groups.',
    ]);
  });
});
