import {
  Discriminator,
  Exclude,
  Field,
  Groups,
  Inline,
  MaxDepth,
  Migration,
  PostDeserialize,
  PostSerialize,
  PreDeserialize,
  ReadOnly,
  Serializable,
  SerializedName,
  Since,
  t,
  Transform,
  Type,
  Until,
  WriteOnly,
  type Options,
  type SerializerOptions,
  type TypeRef,
} from 'classwire';
import { classValidator } from 'classwire/class-validator';
import { xml } from 'classwire/xml';
import { Min } from 'class-validator';
import { errorOf, issuesOf, onBothEngines } from '../support/engines';

class Address {
  constructor(@Field() readonly city: string) {}
}

class User {
  constructor(@Field() readonly id: number) {}
  @SerializedName('name', { until: '1.x' })
  @SerializedName('full_name', { since: '2', aliases: ['nick'] })
  name: string = 'Ada';
  @Groups('admin') role: string = 'user';
  @Since('2') @Type(() => [Address]) addresses: Address[] = [];
  @Until('1.x') legacy: boolean = false;
  @WriteOnly() password: string = '';
  @ReadOnly() score = 0;
  @Exclude() secret = 'kept';
}

@Discriminator('kind', () => ({ car: Car, bike: Bike }))
abstract class Vehicle {}
class Car extends Vehicle {
  @Field() size: number = 4;
}
class Bike extends Vehicle {
  @Field() size: string = '28';
}

class Cat {
  @Type(() => t.literal('cat')) is = 'cat' as const;
  @Field() tag: number = 9;
}
class Dog {
  @Type(() => t.literal('dog')) is = 'dog' as const;
  @Field() tag: string = '9';
}

class CustomerV1 {
  constructor(@Field() readonly name: string) {}
}
@Migration({
  until: '1.x',
  shape: () => CustomerV1,
  up: ({ name }: CustomerV1) => new Customer(name.split(' ')[0], name.split(' ')[1]),
  down: ({ first, last }: Customer) => new CustomerV1(`${first} ${last}`),
})
class Customer {
  constructor(
    @Field() readonly first: string,
    @Field() readonly last: string,
  ) {}
}

@Serializable({ transparent: true })
class Sku {
  constructor(@Field() readonly code: string) {}
}

class Page<Item> {
  @Type(() => [t.param(0)]) items: Item[] = [];
}

class Link {
  @Field(() => Link, { optional: true }) next?: Link;
}

const reversed = (text: string) => [...text].reverse().join('');

// prettier-ignore
const VALUES: [string, TypeRef, unknown[]][] = [
  ['strings', String, ['', ' a ', '42', 'true', '<&>"\'', 'a\r\nb', '😀']],
  ['numbers', Number, [0, -1.5, 1e21, 5e-324, 0.1 + 0.2]],
  ['integers', t.int, [Number.MAX_SAFE_INTEGER]],
  ['booleans', Boolean, [true, false]],
  ['bigints', BigInt, [-(2n ** 80n)]],
  ['bare bigints', t.bigint('number'), [5n, 2n ** 80n + 1n]],
  ['dates', Date, [new Date('2024-06-20T10:30:45.123Z')]],
  ['unix times', t.date('unix'), [new Date('2024-06-20T10:30:45Z')]],
  ['URLs', URL, [new URL('https://example.com/?a=1&b=2')]],
  ['bytes', Uint8Array, [new Uint8Array(), new Uint8Array([0, 255])]],
  ['nested lists', [[Number]], [[], [[]], [[1], [2, 3]]]],
  ['sets', t.set(String), [new Set(['a', ''])]],
  ['maps', t.map(t.int, Boolean), [new Map(), new Map([[7, true]])]],
  ['records', t.record(Number), [JSON.parse('{"":1,"a b":2,"__proto__":3,"entry":4}')]],
  ['tuples', t.tuple(String, Number), [['1', 1]]],
  ['enums', t.enum([1, '1', 'a', true, '']), [1, '1', 'a', true, '']],
  ['nulls', t.nullable(String), [null, '']],
  ['scalar unions', t.union(String, Number, Boolean), ['1', 1, 'true', true, '', ' 1']],
  ['container unions', t.union(String, [String], t.record(String)), ['', [], {}, ['a'], { entry: 'a' }]],
  ['unions with a class', t.union(Number, Link), [1, new Link()]],
  ['class unions', t.union(Cat, Dog), [new Cat(), new Dog()]],
  ['subclasses', Vehicle, [new Car(), new Bike()]],
  ['maps of subclasses', t.map(String, Vehicle), [new Map([['a', new Bike()]])]],
  ['value objects', Sku, [new Sku('007')]],
  ['generics', t.generic(Page, Number), [Object.assign(new Page(), { items: [1] })]],
  ['JSON in a string', t.json([Number]), [[1, 2]]],
  ['delimited text', t.delimited(String, ','), [[' a', 'b ']]],
  ['custom types', t.custom({ wire: String, deserialize: reversed, serialize: reversed }), ['abc', ' abc']],
];

describe.each([
  ['JSON', {}],
  ['XML', { format: xml() }],
] as [string, SerializerOptions][])('in %s', (_, format) => {
  onBothEngines((_plain, make) => {
    const serializer = make(format);
    const documentOf = (data: unknown) => serializer.serialize(data, { type: t.unknown });
    const dataOf = (value: unknown, options?: Options) =>
      serializer.deserialize(serializer.serialize(value, options), t.unknown);
    const read = (data: unknown, type: TypeRef, options?: Options): any =>
      serializer.deserialize(documentOf(data), type, options);

    it.each(VALUES)('%s make the round trip, at the root and in a list', (_name, type, values) => {
      for (const indent of [0, 2]) {
        const trip = (value: unknown, as: TypeRef) =>
          serializer.deserialize(serializer.serialize(value, { type: as, indent }), as);
        for (const value of values) expect(trip(value, type)).toEqual(value);
        expect(trip(values, [type])).toEqual(values);
      }
    });

    it('writes only the fields in view, under the names of the version', () => {
      const user = Object.assign(new User(1), { addresses: [new Address('Oslo')], password: 'x' });
      expect(dataOf(user, { version: '1', groups: ['Default'] })).toEqual({
        id: 1,
        name: 'Ada',
        legacy: false,
        score: 0,
      });
      expect(dataOf(user, { version: '2' })).toEqual({
        id: 1,
        full_name: 'Ada',
        role: 'user',
        addresses: [{ city: 'Oslo' }],
        score: 0,
      });
    });

    it('never sets a field that is out of view, read-only or excluded', () => {
      const sent = { id: 1, nick: 'Bo', role: 'admin', legacy: true, score: 9, secret: 'x', password: 'p' };
      const options = { version: '2', groups: ['Default'] };
      expect(read(sent, User, options)).toStrictEqual(Object.assign(new User(1), { name: 'Bo', password: 'p' }));
      expect(issuesOf(() => read(sent, User, { ...options, unknownKeys: 'reject' }))).toEqual(
        ['role', 'legacy', 'score', 'secret'].map((key) => `${key} unknown_key`),
      );
    });

    it('lists every issue at its path, with the same words', () => {
      const { message } = errorOf(() =>
        read({ id: 'x', role: null, addresses: [{ city: 'a' }, {}, 'b', { city: { a: 1 } }] }, User),
      );
      expect(message.split('\n')).toEqual([
        '$.id: expected a number, got a string',
        '$.role: expected a string, got null',
        '$.addresses[1].city: this key is required',
        '$.addresses[2]: expected an object, got a string',
        expect.stringMatching(/^\$\.addresses\[3]\.city: expected a string, got (an object$|markup)/),
      ]);
    });

    it('refuses values of the right kind that the type does not have', () => {
      const type = t.tuple(t.int, Date, t.enum([1, 2]), t.int);
      expect(issuesOf(() => read([1.5, '2024-02-30', 3, 2 ** 53], type))).toEqual([
        '0 value',
        '1 value',
        '2 value',
        '3 value',
      ]);
    });

    it('constructs only listed classes', () => {
      expect(issuesOf(() => read([{ kind: 'boat' }, { size: 1 }], [Vehicle]))).toEqual([
        '0.kind discriminator',
        '1.kind discriminator',
      ]);
      expect(issuesOf(() => read({ is: 'cow' }, t.union(Cat, Dog)))).toEqual(['is discriminator']);
    });

    it('reads a tag that is a number, and an unknown one as the fallback', () => {
      @Discriminator('code', () => ({ 1: Known }), { fallback: () => Other })
      abstract class Coded {
        @Field() code: number = 0;
      }
      class Known extends Coded {}
      class Other extends Coded {}
      expect(read([{ code: 1 }, { code: 7 }], [Coded])).toStrictEqual([
        Object.assign(new Known(), { code: 1 }),
        Object.assign(new Other(), { code: 7 }),
      ]);
    });

    it('goes through a migration in both directions', () => {
      expect(dataOf([new Customer('Ada', 'King')], { version: '1' })).toEqual([{ name: 'Ada King' }]);
      expect(read({ name: 'Ada King' }, Customer, { version: '1' })).toStrictEqual(new Customer('Ada', 'King'));
      expect(issuesOf(() => read({ first: 'Ada' }, Customer, { version: '1' }))).toEqual(['name required']);
    });

    it('checks constraints, at the names on the wire', () => {
      class Line {
        @Min(1) @Field() unitCount!: number;
      }
      const checking = make({ ...format, naming: 'snake_case', plugins: [classValidator()] });
      expect(issuesOf(() => checking.deserialize(documentOf([{ unit_count: 1 }, { unit_count: 0 }]), [Line]))).toEqual([
        '1.unit_count constraint',
      ]);
    });

    it('follows nested paths and inlined fields', () => {
      class Shop {
        @SerializedName(['geo', 'lat']) lat: number = 1.5;
        @Inline() @Type(() => Vehicle) vehicle: Vehicle = new Bike();
        @Inline() @Type(() => t.record(String)) rest: Record<string, string> = { a: '1', 'b c': '2' };
      }
      const data = { geo: { lat: 2 }, kind: 'bike', size: '26', z: '3', 'y z': '' };
      const shop = read(data, Shop, { unknownKeys: 'reject' });
      expect(shop).toEqual({ lat: 2, vehicle: { size: '26' }, rest: { z: '3', 'y z': '' } });
      expect(serializer.deserialize(serializer.serialize(new Shop()), Shop)).toStrictEqual(new Shop());
    });

    it('runs hooks and transforms', () => {
      class Note {
        @Transform({ deserialize: (text: string) => text.toUpperCase() }) text: string = 'a';
        isLoaded = false;
        @PreDeserialize() static rename({ old }: { old: string }) {
          return { text: old };
        }
        @PostDeserialize() loaded() {
          this.isLoaded = true;
        }
        @PostSerialize() link(plain: Record<string, unknown>) {
          plain.links = [{ rel: 'self' }];
        }
      }
      expect(read({ old: 'b' }, Note)).toEqual({ text: 'B', isLoaded: true });
      expect(dataOf(new Note())).toEqual({ text: 'a', links: [{ rel: 'self' }] });
    });

    it('changes only what was sent, and nothing if that is bad', () => {
      const user = Object.assign(new User(1), { role: 'editor' });
      expect(read({ full_name: 'Bo' }, User, { partial: true } as Options)).toEqual({ name: 'Bo' });
      expect(issuesOf(() => read({ full_name: 'Bo', legacy: 'maybe' }, User, { into: user } as Options))).toEqual([
        'legacy type',
      ]);
      expect(user.name).toBe('Ada');
      expect(read({ full_name: 'Bo' }, User, { into: user } as Options)).toMatchObject({ name: 'Bo', role: 'editor' });
    });

    it('patches a subclass by its own fields when no tag is sent', () => {
      expect(read({ size: '26' }, Vehicle, { into: new Bike() } as Options)).toEqual({ size: '26' });
    });

    it('refuses, omits or preserves a cycle', () => {
      const ring = new Link();
      ring.next = ring;
      expect(errorOf(() => serializer.serialize(ring))).toMatchObject({ name: 'SerializationError', path: ['next'] });
      expect(serializer.deserialize(serializer.serialize(ring, { cycles: 'omit' }), Link)).toStrictEqual(new Link());
      const options = { cycles: 'preserve', unknownKeys: 'reject' } as const;
      const [first, second] = serializer.deserialize(serializer.serialize([ring, ring], options), [Link], options);
      expect(first.next).toBe(first);
      expect(second).toBe(first);
    });

    it('cuts output at @MaxDepth, and omits nulls when asked', () => {
      class Tree {
        @Field(() => String, { nullable: true }) note: string | null = null;
        @Field() n: number = 1;
        @MaxDepth(1) @Field(() => Tree, { optional: true }) child?: Tree;
      }
      const tree = Object.assign(new Tree(), { child: Object.assign(new Tree(), { child: new Tree() }) });
      expect(dataOf(tree, { nulls: 'omit' })).toEqual({ n: 1, child: { n: 1 } });
    });

    it('gives a syntax issue a line and a column', () => {
      const broken = `${documentOf({ id: 1 })}\n\n  !`;
      expect(errorOf(() => serializer.deserialize(broken, User)).issues).toMatchObject([
        { path: [], code: 'syntax', line: 3, column: 3 },
      ]);
    });

    describe('limits', () => {
      const nested = (levels: number): unknown => (levels === 0 ? 1 : [nested(levels - 1)]);

      it.each([3, 512])('takes %i levels at that limit, and not one more', (depth) => {
        const limited = depth === 512 ? serializer : make({ ...format, limits: { depth } });
        const roomy = make({ ...format, limits: { depth: depth + 1 } });
        expect(limited.deserialize(limited.serialize(nested(depth)), t.unknown)).toEqual(nested(depth));
        expect(() => limited.serialize(nested(depth + 1))).toThrow(
          `more than ${depth} levels of nesting (limits.depth)`,
        );
        expect(errorOf(() => limited.deserialize(roomy.serialize(nested(depth + 1)), t.unknown)).issues).toMatchObject([
          { code: 'limit', message: `more than ${depth} levels of nesting (limits.depth)` },
        ]);
      });

      it('takes instances as deep as the default limit', () => {
        const chain = (length: number): Link => Object.assign(new Link(), length > 1 && { next: chain(length - 1) });
        const text = serializer.serialize(chain(512));
        expect(serializer.serialize(serializer.deserialize(text, Link))).toBe(text);
        const deeper = make({ ...format, limits: { depth: 513 } }).serialize(chain(513));
        expect(errorOf(() => serializer.deserialize(deeper, Link)).message).toContain('more than 512 levels');
      });

      it('takes a document of exactly the size limit, and not a byte more', () => {
        const bytes = serializer.serializeToBytes('é');
        for (const document of [bytes, serializer.serialize('é')]) {
          const readWithin = (size: number) => make({ ...format, limits: { size } }).deserialize(document, String);
          expect(readWithin(bytes.length)).toBe('é');
          expect(issuesOf(() => readWithin(bytes.length - 1))).toEqual(['limit']);
        }
      });

      it('takes as many digits as the limit, and not one more', () => {
        expect(read('9'.repeat(1000), BigInt)).toBe(10n ** 1000n - 1n);
        expect(issuesOf(() => read(['9'.repeat(1001)], [BigInt]))).toEqual(['0 limit']);
      });

      it('reports as many issues as the limit, and not one more', () => {
        for (const count of [100, 101])
          expect(issuesOf(() => read(Array(count).fill('x'), [Number]))).toHaveLength(100);
      });
    });
  });
});
