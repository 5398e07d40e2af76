import {
  Accessor,
  defineModel,
  Field,
  Groups,
  ReadOnly,
  Serializable,
  SerializedName,
  Since,
  SkipWhenEmpty,
  t,
  Transform,
  Type,
} from 'classwire';
import { errorOf, issuesOf, onBothEngines } from '../support/engines';

onBothEngines((serializer) => {
  test('the real constructor runs once, with the decorated parameters, and the rest is assigned', () => {
    const calls: unknown[] = [];
    class User {
      @Field() age!: number;
      constructor(
        @Field() readonly id: number,
        skipped: unknown,
        @SerializedName('user_name') private readonly name: string,
      ) {
        calls.push([id, skipped, name]);
      }
    }
    const user = serializer.deserialize('{"age":3,"user_name":"ada","id":1}', User);
    expect(calls).toEqual([[1, undefined, 'ada']]);
    expect(user).toBeInstanceOf(User);
    expect(serializer.serialize(user)).toBe('{"id":1,"user_name":"ada","age":3}');
  });

  test('bad input never reaches the constructor', () => {
    let calls = 0;
    class Point {
      @Field() y!: number;
      @Field() z: number = 0;
      constructor(@Field() readonly x: number) {
        calls++;
      }
    }
    expect(issuesOf(() => serializer.fromPlain({ x: 1 }, Point))).toEqual(['y required']);
    expect(issuesOf(() => serializer.fromPlain({ z: 'a' }, Point))).toEqual(['x required', 'y required', 'z type']);
    expect(calls).toBe(0);
  });

  test('an absent key leaves a default alone, and each instance gets its own', () => {
    class Search {
      @Type(() => [String]) tags: string[] = [];
      @Field({ optional: true }) text?: string;
      constructor(@Field() readonly page: number = 1) {}
    }
    const [a, b] = serializer.deserialize('[{},{}]', [Search]);
    expect({ ...a }).toEqual({ page: 1, tags: [] });
    expect(a.tags).not.toBe(b.tags);
  });

  test('null needs nullable, and nullable is not optional', () => {
    class Post {
      @Field({ optional: true }) title?: string;
      @Field(() => Date, { nullable: true }) at!: Date | null;
    }
    expect(issuesOf(() => serializer.deserialize('{"title":null}', Post))).toEqual(['title null', 'at required']);
    const post = serializer.deserialize('{"at":null}', Post);
    expect([serializer.serialize(post), serializer.serialize(post, { nulls: 'omit' })]).toEqual(['{"at":null}', '{}']);
    expect(Object.keys(serializer.toPlain(new Post()) as object)).toEqual([]);
  });

  test('the type of an initial value is used, at the cost of one construction', () => {
    let calls = 0;
    class Query {
      @Field() limit = 20;
      @Field() since = new Date(0);
      constructor() {
        calls++;
      }
    }
    expect(issuesOf(() => serializer.fromPlain({ limit: '1', since: 1 }, Query))).toEqual(['limit type', 'since type']);
    expect(serializer.fromPlain({}, Query, { naming: 'snake_case' }).limit).toBe(20);
    expect(calls).toBe(2);
  });

  test('a parameter that is out of view gets its default', () => {
    class Account {
      constructor(
        @ReadOnly() readonly id: number = 0,
        @Groups('staff') readonly plan: string = 'free',
      ) {}
    }
    expect({ ...serializer.fromPlain({ id: 9, plan: 'pro' }, Account, { groups: ['Default'] }) }).toEqual({
      id: 0,
      plan: 'free',
    });
  });

  test('setters are used; getters without one, and methods, are output only', () => {
    class Cart {
      #cents = 0;
      @Field() get price(): number {
        return this.#cents / 100;
      }
      set price(value: number) {
        this.#cents = value * 100;
      }
      @Field() getTotal(): number {
        return this.#cents * 2;
      }
      @Field() get cents(): number {
        return this.#cents;
      }
      @Field() isEmpty(): boolean {
        return this.#cents === 0;
      }
      @Field() note: string = '';
    }
    const cart = serializer.fromPlain({ price: 2, cents: 1, total: 1 }, Cart);
    expect(serializer.serialize(cart)).toBe('{"note":"","price":2,"total":400,"cents":200,"isEmpty":false}');
    expect(serializer.fromPlain({}, Cart).price).toBe(0);
  });

  test('a setter with nothing behind it is required', () => {
    class Login {
      #name!: string;
      @Field() get name(): string {
        return this.#name.trim();
      }
      set name(name: string) {
        this.#name = name;
      }
      constructor(@Field() readonly id: number) {}
    }
    expect(issuesOf(() => serializer.fromPlain({}, Login))).toEqual(['id required', 'name required']);
  });

  test('state in a #private field is restored through the constructor', () => {
    class Token {
      readonly #value: string;
      constructor(@Field() value: string) {
        this.#value = value;
      }
      get value() {
        return this.#value;
      }
    }
    expect(serializer.serialize(serializer.deserialize('{"value":"v"}', Token))).toBe('{"value":"v"}');
  });

  test('what a constructor or setter throws is an issue at its path, with the cause', () => {
    const refusal = new RangeError('the address is empty');
    class Mail {
      constructor(@Field() readonly address: string) {
        if (address === '') throw refusal;
      }
      @SerializedName('max_size') set size(_: number) {
        throw 'too big';
      }
    }
    const { issues } = errorOf(() =>
      serializer.fromPlain(
        [
          { address: '', max_size: 1 },
          { address: 'a', max_size: 1 },
        ],
        [Mail],
      ),
    );
    expect(issues).toEqual([
      { path: [0], code: 'rejected', message: 'the address is empty' },
      { path: [1, 'max_size'], code: 'rejected', message: 'too big' },
    ]);
    expect(issues[0].cause).toBe(refusal);
  });

  test("a constructor that needs an undecorated parameter is the class's mistake, not the client's", () => {
    class Named {
      @Field() name: string;
      constructor(name: string) {
        this.name = name.trim();
      }
    }
    expect(errorOf(() => serializer.fromPlain({ name: 'a' }, Named))).toMatchObject({
      name: 'DefinitionError',
      message: expect.stringMatching(/^Named's constructor has a parameter that is no field/),
    });
  });

  test('a response that was never read is no input', () => {
    class Settings {
      @Field() theme: string = 'dark';
    }
    expect(() => serializer.deserialize(new Response('{}'), Settings)).toThrow('$: expected an object, got a Response');
  });

  test('a field that cannot be assigned is an issue, not a silent loss', () => {
    class Frozen {
      @Field() name: string = '';
      constructor() {
        Object.freeze(this);
      }
    }
    expect(issuesOf(() => serializer.fromPlain({ name: 'a' }, Frozen))).toEqual(['name rejected']);
  });

  test('what a getter throws is a SerializationError at its path, with the cause', () => {
    const cause = new Error('not loaded');
    class Lazy {
      @Field() id = 1;
      @SerializedName('all_items') get items(): string {
        throw cause;
      }
    }
    expect(errorOf(() => serializer.serialize([new Lazy()]))).toMatchObject({
      name: 'SerializationError',
      path: [0, 'all_items'],
      cause,
    });
  });

  test('keys that every object inherits are not taken for input', () => {
    class Odd {
      @SerializedName('constructor') a!: string;
      @SerializedName('__proto__') b!: string;
      @SerializedName('toString') c!: string;
    }
    const json = '{"constructor":"a","__proto__":"b","toString":"c"}';
    expect(issuesOf(() => serializer.deserialize('{}', Odd))).toEqual([
      'constructor required',
      '__proto__ required',
      'toString required',
    ]);
    expect(serializer.serialize(serializer.deserialize(json, Odd))).toBe(json);
  });

  test('@Accessor takes method names and functions', () => {
    class Person {
      @Accessor({ get: 'read', set: (person, name) => (person.name = `set ${name}`) }) name: string = '';
      read() {
        return `got ${this.name}`;
      }
    }
    expect(serializer.serialize(serializer.fromPlain({ name: 'a' }, Person))).toBe('{"name":"got set a"}');
  });

  test('@Transform runs once, on checked values, and never for null or an absent key', () => {
    const seen: unknown[] = [];
    class Price {
      @Transform({
        deserialize: (n, unit) => (seen.push(n), n * unit),
        serialize: (n, unit) => (seen.push(n), n / unit),
      })
      @Field(() => Number, { optional: true, nullable: true })
      amount?: number | null;
    }
    const json = '[{"amount":2},{"amount":null},{}]';
    const prices = serializer.deserialize(json, [Price], { context: 100 });
    expect(serializer.serialize(prices, { context: 100 })).toBe(json);
    expect(issuesOf(() => serializer.deserialize('{"amount":"2"}', Price))).toEqual(['amount type']);
    expect(seen).toEqual([2, 200]);
  });

  test('an asynchronous transform is a mistake, not a promise in a field', () => {
    class Slow {
      @Transform({ deserialize: async (name) => name }) name!: string;
    }
    expect(() => serializer.fromPlain({ name: 'a' }, Slow)).toThrow(/returned a promise/);
  });

  test('a transform that changes the type is a mistake, not a list in a string field', () => {
    class Post {
      @Transform({ deserialize: (tags: any) => tags.split(',') }) tags!: string;
    }
    expect(errorOf(() => serializer.fromPlain({ tags: 'a,b' }, Post)).problems).toEqual([
      "Post.tags has a @Transform that returned a list. Keep the field's type, or use t.custom.",
    ]);
  });

  test('what a transform makes of a number or a date is checked too', () => {
    class Sums {
      @Transform({ deserialize: (count: number) => count / 2 }) @Type(() => t.int) pairs!: number;
      @Transform({ deserialize: (count: number) => 1 / count }) share!: number;
      @Transform({ deserialize: (at: Date) => new Date(at.getTime() * 1e9) }) at!: Date;
    }
    const issues = issuesOf(() => serializer.fromPlain({ pairs: 3, share: 0, at: '2024-06-20' }, Sums));
    expect(issues).toEqual(['pairs value', 'share value', 'at value']);
  });

  test('a guard that is given nothing of the input does not blame the client', () => {
    class Email {
      @Field() readonly address: string;
      constructor(address: string) {
        if (!address) throw new Error('the address is empty');
        this.address = address;
      }
    }
    expect(errorOf(() => serializer.fromPlain({ address: 'a@example.com' }, Email)).problems).toEqual([
      expect.stringMatching(/^Email's constructor has a parameter that is no field.*the address is empty/),
    ]);
  });

  test('@SkipWhenEmpty looks at what would be written', () => {
    class Detail {
      @Since('2') note = 'n';
    }
    class Item {
      @SkipWhenEmpty() @Type(() => t.set(String)) tags = new Set<string>();
      @SkipWhenEmpty() detail: Detail = new Detail();
      @SkipWhenEmpty() text = '';
    }
    expect(serializer.serialize(new Item(), { version: '1' })).toBe('{"text":""}');
    expect(serializer.serialize(new Item(), { version: '2' })).toBe('{"detail":{"note":"n"},"text":""}');
  });

  test('a transparent class is its one value on the wire', () => {
    @Serializable({ transparent: true })
    class Email {
      constructor(@Field() readonly address: string) {
        if (!address.includes('@')) throw new Error('no @');
      }
    }
    class Contact {
      @Groups('admin') @Type(() => [Email]) emails!: Email[];
    }
    const contact = serializer.deserialize('{"emails":["a@b"]}', Contact, { groups: ['admin'] });
    expect(contact.emails).toEqual([new Email('a@b')]);
    expect(serializer.serialize(contact, { groups: ['admin'] })).toBe('{"emails":["a@b"]}');
    expect(serializer.serialize({ emails: ['a@b'] }, { type: Contact })).toBe('{"emails":["a@b"]}');
    expect(issuesOf(() => serializer.fromPlain({ emails: ['a', 1, null] }, Contact))).toEqual([
      'emails.0 rejected',
      'emails.1 type',
      'emails.2 null',
    ]);
  });

  test('create builds the instance from the fields, and nothing is assigned after it', () => {
    @Serializable({ create: ({ id }, known: Map<number, Entity>) => known.get(id) })
    class Entity {
      @SerializedName('entity_id') id!: number;
      @Field() name: string = 'stored';
    }
    const context = new Map([[1, new Entity()]]);
    expect(serializer.fromPlain({ entity_id: 1, name: 'sent' }, Entity, { context })).toBe(context.get(1));
    expect(context.get(1)!.name).toBe('stored');
    expect(issuesOf(() => serializer.fromPlain([{}, { entity_id: 2 }], [Entity], { context }))).toEqual([
      '0.entity_id required',
      '1 rejected',
    ]);
    expect(() => serializer.fromPlain({ entity_id: 1 }, Entity, { context: new Map([[1, {}]]) })).toThrow(
      'Entity has a "create" that returned an object. Return a Entity.',
    );
  });

  test('defineModel says what the decorators can, even of a class that was already used', () => {
    class Point {
      label = 'p';
      constructor(readonly x: number) {}
      tidy() {
        this.label = this.label.trim();
      }
    }
    expect(() => serializer.serialize(new Point(1))).toThrow(/Point has no fields/);
    defineModel(Point, {
      fields: {
        x: { type: () => Number, parameter: 0, name: 'X' },
        label: { type: () => String, since: '2', groups: ['a'] },
      },
      hooks: { postDeserialize: 'tidy' },
    });
    expect(serializer.serialize(serializer.fromPlain({ X: 1, label: ' a ' }, Point))).toBe('{"X":1,"label":"a"}');
    expect(serializer.serialize(new Point(1), { version: '1' })).toBe('{"X":1}');
    expect(() => defineModel(Point, { fields: { x: { sinse: '2' } as any } })).toThrow(
      'Point.x: "sinse" is not an option. Did you mean "since"?',
    );
  });
});
