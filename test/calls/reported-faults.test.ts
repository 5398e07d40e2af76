// Faults that users of other serializers have reported. Each test probes the whole kind of one.
import Ajv from 'ajv/dist/2020';
import { ObjectId } from 'bson';
import * as classwire from 'classwire';
import {
  Accessor,
  DefinitionError,
  Discriminator,
  Exclude,
  Expose,
  Field,
  Groups,
  SerializationError,
  SerializedName,
  Since,
  t,
  Transform,
  Type,
  Until,
  WriteOnly,
  type TypeRef,
} from 'classwire';
import Decimal from 'decimal.js';
import { ScriptTarget, transpile } from 'typescript';
import { errorOf, issuesOf, onBothEngines } from '../support/engines';

class User {
  @Field() id: number = 1;
  @Exclude() hash = 'h';
  @WriteOnly() password: string = 'p';
}

@Discriminator('kind', () => ({ photo: Photo }))
abstract class Media {}
class Photo extends Media {
  @Type(() => [String]) tags: string[] = [];
}

/** A class whose only field, `value`, has this type. */
function boxOf(type: TypeRef) {
  class Box {
    @Type(() => type) value: any;
  }
  return Box;
}

function deepFreeze<Value>(value: Value): Value {
  if (typeof value === 'object' && value !== null) Object.values(Object.freeze(value)).forEach(deepFreeze);
  return value;
}

onBothEngines((serializer, make) => {
  /** Reads a value as a field, a list item and a record entry. Each must have this one issue. */
  function expectIssue(value: unknown, type: TypeRef, code: string, options = {}) {
    const read = () =>
      serializer.fromPlain([{ value }, [value], { value }], t.tuple(boxOf(type), [type], t.record(type)), options);
    expect(issuesOf(read)).toEqual([`0.value ${code}`, `1.0 ${code}`, `2.value ${code}`]);
  }

  /** Sets every key that it can: by construction, as a partial and as a patch. */
  function readEveryWay(input: object, cls: new () => object, options = {}) {
    return [{}, { partial: true }, { into: new cls() }].map((way) =>
      serializer.fromPlain(input, cls, { ...options, ...way }),
    );
  }

  describe('nothing hidden goes out', () => {
    it("a row, a spread or another class is written with the declared class's fields only", () => {
      class Entity {
        id = 1;
        hash = 'h';
        toJSON = () => ({ ...this });
      }
      const rows = [{ id: 1, hash: 'h', salt: 's' }, { ...new User() }, Object.assign(Object.create(null), new User())];
      for (const value of [...rows, new Entity()]) {
        expect(serializer.serialize(value, { type: User })).toBe('{"id":1}');
        expect(serializer.serialize({ value: [value] }, { type: boxOf([User]) })).toBe('{"value":[{"id":1}]}');
      }
    });

    it('a plain object in a field that has no type is a mistake, however deep', () => {
      class Post {
        @Field() author: unknown;
      }
      const row = { id: 1, hash: 'h' };
      for (const author of [row, [row], [[row]], new Set([row]), new Map([['k', row]])]) {
        const error = errorOf(() => serializer.serialize(Object.assign(new Post(), { author })));
        expect(error).toBeInstanceOf(DefinitionError);
        expect(error.message).toContain('Post.author has no type. Add @Type(() => …), with t.nullable for null');
      }
    });

    it('what a subclass adds without a decorator is not written, even by its toJSON', () => {
      class Session extends User {
        token = 't';
        toJSON() {
          return { ...this };
        }
      }
      for (const type of [undefined, User, Session, t.unknown]) {
        expect(serializer.serialize(new Session(), { type })).toBe('{"id":1}');
        expect(serializer.serialize([new Session()], { type: type && [type] })).toBe('[{"id":1}]');
      }
    });

    it('a field for its owner has no key for anyone else', () => {
      class Profile extends User {
        @Expose({ serialize: (profile: Profile, viewerId: number) => profile.id === viewerId }) mail: string = 'm';
      }
      const plainFor = (context?: number) => serializer.toPlain({ data: [new Profile()] }, { context });
      expect(plainFor(1)).toStrictEqual({ data: [{ id: 1, mail: 'm' }] });
      for (const other of [2, undefined]) expect(plainFor(other)).toStrictEqual({ data: [{ id: 1 }] });
    });

    it('a promise is an error with its path, whatever the declared type', () => {
      const value = Promise.resolve(new User());
      for (const type of [User, [User], String, t.unknown, t.record(t.unknown), t.map(String, User), Media]) {
        const error = errorOf(() => serializer.serialize([{ value }], { type: [boxOf(type)] }));
        expect([error.constructor, error.path]).toEqual([SerializationError, [0, 'value']]);
      }
      expect(errorOf(() => serializer.serialize({ value })).path).toEqual(['value']);
    });
  });

  describe('nothing protected is set', () => {
    it('a key that no field declares is ignored, or rejected on request', () => {
      const input = JSON.parse('{"id":1,"admin":true,"hash":"x","__proto__":{"admin":true},"constructor":1}');
      expect(readEveryWay(input, User)).toStrictEqual([new User(), { id: 1 }, new User()]);
      expect(issuesOf(() => serializer.fromPlain(input, User, { unknownKeys: 'reject' }))).toEqual(
        ['admin', 'hash', '__proto__', 'constructor'].map((key) => `${key} unknown_key`),
      );
    });

    it.each([
      ['for staff', Groups('staff')],
      ['that has ended', Until('2')],
    ])('a renamed field %s is set under none of its names', (_, restriction) => {
      class Account {
        @restriction @SerializedName('is_admin', { aliases: ['root'] }) isAdmin: boolean = false;
      }
      const input = { is_admin: true, isAdmin: true, root: true };
      const kept = { isAdmin: false };
      expect(readEveryWay(input, Account, { groups: ['Default'], version: '3' })).toEqual([kept, {}, kept]);
      expect(serializer.fromPlain(input, Account, { version: '2' }).isAdmin).toBe(true);
    });

    it('a field can be for anyone to see and for staff to set', () => {
      class Account {
        @Groups({ deserialize: ['staff'] }) plan: string = 'free';
      }
      const [free, pro] = [{ plan: 'free' }, { plan: 'pro' }];
      expect(serializer.toPlain(new Account(), { groups: ['Default'] })).toEqual(free);
      expect(readEveryWay(pro, Account, { groups: ['Default'] })).toEqual([free, {}, free]);
      expect(readEveryWay(pro, Account, { groups: ['staff'] })).toEqual([pro, pro, pro]);
    });
  });

  describe('versions', () => {
    class Address {
      @SerializedName('zip', { until: '1.x' }) postcode!: string;
      @Since('1.9') @Field({ optional: true }) county?: string;
      @Groups('admin') @Field({ optional: true }) note?: string;
    }
    const address = { postcode: 'N1', county: 'c', note: 'n' };

    it('one property has a key in every version', () => {
      for (const [version, key] of Object.entries({ '0.1': 'zip', '1.99': 'zip', '2': 'postcode', '10': 'postcode' })) {
        const read = serializer.fromPlain({ [key]: 'N1' }, Address, { version });
        expect([read.postcode, serializer.toPlain(read, { version })]).toEqual(['N1', { [key]: 'N1' }]);
      }
    });

    it('versions compare part by part, not as decimals or text', () => {
      const hasCounty = (version: string) =>
        serializer.serialize(address, { type: Address, version }).includes('county');
      expect(['1.8.99', '1.9', '1.10', '1.100', '10'].map(hasCounty)).toEqual([false, true, true, true, true]);
    });

    it('the schema of each view has the keys that are on the wire', () => {
      for (const version of ['1.0', '1.10', '2']) {
        for (const groups of [['Default'], ['Default', 'admin']]) {
          const view = { version, groups, naming: 'PascalCase', unknownKeys: 'reject' } as const;
          const plain = serializer.toPlain(address, { ...view, type: Address }) as object;
          for (const direction of ['serialize', 'deserialize'] as const) {
            const schema = serializer.jsonSchema(Address, { ...view, direction });
            expect(Object.keys(schema.properties as object)).toEqual(Object.keys(plain));
            expect(
              [plain, address].map((data) => new Ajv({ meta: false, validateSchema: false }).validate(schema, data)),
            ).toEqual([true, false]);
          }
        }
      }
    });
  });

  describe('bad input is an issue, not a bad value', () => {
    it('text that is no number or date gives neither NaN nor an invalid date', () => {
      for (const coerce of [false, true]) {
        for (const text of ['x', 'NaN', 'Infinity', '12abc', '0x10', ' ']) {
          expect(issuesOf(() => serializer.fromPlain([text, text], t.tuple(Number, Date), { coerce }))).toHaveLength(2);
        }
      }
      expectIssue('2023-02-31T00:00:00Z', Date, 'value');
    });

    it('"false" is false in a query, and an issue in JSON', () => {
      const query = (text: string) =>
        serializer.fromPlain(new URLSearchParams({ value: text }), boxOf(Boolean), { coerce: true }).value;
      expect(['false', '0', 'true', '1'].map(query)).toEqual([false, false, true, true]);
      expect(issuesOf(() => query('maybe'))).toHaveLength(1);
      for (const value of ['false', 'true', 0]) expectIssue(value, Boolean, 'type');
    });

    it('an object or a list is never made into a string', () => {
      for (const value of [{}, { toString: () => 'x' }, ['a', 'b'], new Date(0)]) {
        for (const coerce of [false, true]) expectIssue(value, String, 'type', { coerce });
        expect(() => serializer.serialize({ value }, { type: boxOf(String) })).toThrow(SerializationError);
      }
    });

    it('one value in a query is a list of one', () => {
      const query = (text: string, type: TypeRef = [Number]) =>
        serializer.fromPlain(new URLSearchParams(text), boxOf(type), { coerce: true }).value;
      expect(['value=4', 'value[]=4', 'value=4&value=5'].map((text) => query(text))).toEqual([[4], [4], [4, 5]]);
      expect(query('value=4', t.set(Number))).toEqual(new Set([4]));
      expectIssue(4, [Number], 'type');
    });

    it('a required object must be there and be an object, even if all its fields have defaults', () => {
      for (const value of [[], [{}], 'text', 0, true]) expectIssue(value, User, 'type');
      expectIssue(null, User, 'null');
      expect(issuesOf(() => serializer.fromPlain({}, boxOf(User)))).toEqual(['value required']);
    });

    it('null is refused for an optional field, in a patch too', () => {
      class Post {
        @Field({ optional: true }) title?: string;
      }
      for (const options of [
        {},
        { partial: true },
        { into: new Post() },
        { coerce: true },
        { missingKeys: 'ignore' },
      ]) {
        expect(issuesOf(() => serializer.fromPlain({ title: null }, Post, options as object))).toEqual(['title null']);
      }
    });

    it("every kind of issue is at the client's key", () => {
      const refuse = () => {
        throw new Error('no');
      };
      class Person {
        @Field() firstName!: string;
        @Field() lastName!: string;
        @Transform({ deserialize: refuse }) nickName: string = '';
      }
      const read = () => serializer.fromPlain([{ first_name: 1, nick_name: 'n' }], [Person], { naming: 'snake_case' });
      expect(issuesOf(read)).toEqual(['0.first_name type', '0.last_name required', '0.nick_name rejected']);
    });
  });

  describe('instances are whole', () => {
    class Search {
      constructor(@Field() readonly page: number = 1) {}
      @Field() limit: number = 20;
      @Type(() => [String]) tags: string[] = [];
    }

    it('an absent key leaves the default, which no two instances share', () => {
      const [a, b] = serializer.fromPlain([{}, { limit: undefined, page: undefined }], [Search]);
      expect([a, b]).toStrictEqual([new Search(), new Search()]);
      expect(a.tags).not.toBe(b.tags);
      class Unannotated {
        @Field() limit = 20;
      }
      expect(serializer.fromPlain(new URLSearchParams('limit='), Unannotated, { coerce: true }).limit).toBe(20);
    });

    it('a patch leaves the other fields alone, and does not bring back their defaults', () => {
      const into = Object.assign(new Search(3), { limit: 50 });
      expect(serializer.fromPlain({ tags: ['a'] }, Search, { into })).toEqual({ page: 3, limit: 50, tags: ['a'] });
      expect(serializer.fromPlain({ tags: ['a'] }, Search, { partial: true })).toStrictEqual({ tags: ['a'] });
    });

    it('a constructor gets its values, and is never tried without them', () => {
      const calls: unknown[] = [];
      class Email {
        constructor(@Field() readonly address: string) {
          calls.push(address);
          if (!address) throw new Error('the address is empty');
        }
      }
      serializer.jsonSchema(Email, { direction: 'deserialize' });
      const read = () => serializer.codec([Email]).fromPlain([{ address: 'a' }, {}, { address: '' }]);
      expect(issuesOf(read)).toEqual(['1.address required', '2 rejected']);
      expect(calls).toEqual(['a', '']);
    });

    it('private state is restored by a constructor, a setter or an accessor', () => {
      class Safe {
        #code: number;
        #label = '';
        #weight = 0;
        constructor(@Field() code: number) {
          this.#code = code;
        }
        get code(): number {
          return this.#code;
        }
        @Field() get label(): string {
          return this.#label;
        }
        set label(label: string) {
          this.#label = label;
        }
        @Accessor({ set: (safe: Safe, weight: number) => (safe.#weight = weight) }) getWeight(): number {
          return this.#weight;
        }
      }
      const plain = { code: 1, label: 'l', weight: 2 };
      expect(serializer.toPlain(serializer.fromPlain(plain, Safe))).toEqual(plain);
    });

    it('a transform runs once', () => {
      class Price {
        constructor(
          @Transform({ deserialize: (n: number) => n * 100, serialize: (n: number) => n / 100 })
          readonly cents: number = 0,
        ) {}
      }
      class Sale extends Price {}
      expect(readEveryWay({ cents: 2 }, Sale)).toEqual([{ cents: 200 }, { cents: 200 }, { cents: 200 }]);
      expect(serializer.serialize(new Sale(200), { type: Price })).toBe('{"cents":2}');
    });

    it('a subtype is read as itself, at the root and below it', () => {
      const photo = { kind: 'photo' };
      expect(serializer.fromPlain(photo, Media)).toStrictEqual(new Photo());
      expect(serializer.fromPlain({ k: [photo] }, t.record([Media]))).toStrictEqual({ k: [new Photo()] });
    });

    it('the tag is written in every view', () => {
      for (const groups of [['other'], [{ value: ['other'] }]]) {
        expect(serializer.toPlain({ value: new Photo() }, { groups })).toEqual({ value: { kind: 'photo' } });
      }
    });

    it('frozen data and instances are read and written, and share nothing with the result', () => {
      const input = deepFreeze([{ kind: 'photo', tags: ['a'] }]);
      const [photo] = deepFreeze(serializer.fromPlain(input, [Media])) as Photo[];
      const plain = serializer.toPlain([photo], { type: [Media] }) as typeof input;
      expect(plain).toEqual(input);
      expect(new Set([input[0].tags, photo.tags, plain[0].tags]).size).toBe(3);
    });

    it('the items of a generic class are instances, at any depth', () => {
      class Page<Item> {
        @Type(() => [t.param(0)]) items: Item[] = [];
      }
      const pages = serializer.fromPlain({ items: [{ items: [{ id: 1 }] }] }, t.generic(Page, t.generic(Page, User)));
      expect((pages.items[0] as Page<User>).items).toStrictEqual([new User()]);
    });
  });

  describe('data is kept exactly', () => {
    it('one registered type serves a Decimal or an ObjectId everywhere, and without it the call fails', () => {
      class Line {
        @Field() id!: ObjectId;
        @Type(() => [Decimal]) prices!: Decimal[];
      }
      const api = make({
        types: [
          t.custom({ for: Decimal, wire: String, deserialize: (text) => new Decimal(text), serialize: String }),
          t.custom({ for: ObjectId, wire: String, deserialize: (hex) => new ObjectId(hex), serialize: String }),
        ],
      });
      const json = '{"id":"507f1f77bcf86cd799439011","prices":["0.10000000000000000001"]}';
      const line = api.deserialize(json, Line);
      expect([line.id instanceof ObjectId, line.prices[0] instanceof Decimal]).toEqual([true, true]);
      expect([api.serialize(line), api.serialize({ ...line })]).toEqual([json, json]);
      expect(() => serializer.deserialize(json, Line)).toThrow(DefinitionError);
    });

    it('a bigint keeps every digit, quoted or bare', () => {
      const values = serializer.deserialize('["9007199254740993",-9007199254740993]', [BigInt]);
      expect(values.map(String)).toEqual(['9007199254740993', '-9007199254740993']);
      expect(serializer.serialize(values)).toBe('["9007199254740993","-9007199254740993"]');
      expect(serializer.serialize(values, { type: [t.bigint('number')] })).toBe('[9007199254740993,-9007199254740993]');
    });

    it.each([
      ['a map', t.map(String, t.unknown)],
      ['a record', t.record(t.unknown)],
      ['free-form JSON', t.unknown],
    ])('%s keeps keys that are also the names of methods', (_, type) => {
      const keys = ['size', 'get', 'length', 'then', 'toJSON', 'constructor', '__proto__', 'hasOwnProperty'];
      const json = `{${keys.map((key) => `"${key}":{"constructor":{"name":"${key}"}}`).join()}}`;
      const value = serializer.deserialize(json, type);
      expect([serializer.serialize(value, { type }), serializer.serialize(value)]).toEqual([json, json]);
    });

    it('the work on an object grows in step with its keys', () => {
      function touches(size: number, action: (data: object) => unknown): number {
        let count = 0;
        const data = Object.fromEntries(Array.from({ length: size }, (_, index) => [`k${index}`, index]));
        const trap =
          (name: string) =>
          (...values: unknown[]) => ((count += name === 'ownKeys' ? size : 1), Reflect[name](...values));
        const traps = ['get', 'has', 'ownKeys', 'getOwnPropertyDescriptor'].map((name) => [name, trap(name)]);
        action(new Proxy(data, Object.fromEntries(traps)));
        return count;
      }
      const readers = [User, t.unknown, t.record(Number), t.map(String, Number)].map(
        (type) => (data: object) => serializer.fromPlain(data, type),
      );
      for (const action of [...readers, (data: object) => serializer.serialize(data)]) {
        expect(touches(8000, action)).toBeLessThanOrEqual(8 * touches(1000, action));
      }
    });

    it('an object that holds itself is an error with a path, or follows the policy', () => {
      class Node {
        @Type(() => [Node]) links: Node[] = [this];
      }
      expect(errorOf(() => serializer.serialize(new Node())).path).toEqual(['links', 0]);
      expect(serializer.serialize(new Node(), { cycles: 'omit' })).toBe('{"links":[]}');
      expect(serializer.serialize(new Node(), { cycles: 'preserve' })).toBe('{"$id":"1","links":[{"$ref":"1"}]}');
    });
  });

  describe('the build does not change the result', () => {
    function compile(source: string, emitDecoratorMetadata: boolean, library = classwire) {
      const code = transpile(source, {
        target: ScriptTarget.ES2022,
        experimentalDecorators: true,
        emitDecoratorMetadata,
      });
      return new Function(...Object.keys(library), `${code}; return Model;`)(...Object.values(library));
    }

    it('without emitted types, a field has the same type or is a mistake', () => {
      const read = (member: string, hasTypes: boolean) => () =>
        serializer.fromPlain({ at: '1970-01-01' }, compile(`class Model { ${member} }`, hasTypes));
      for (const member of ['@Field(() => Date) at: Date', '@Field() at: Date = new Date(1)']) {
        expect([read(member, true)(), read(member, false)()]).toEqual([{ at: new Date(0) }, { at: new Date(0) }]);
      }
      expect(read('@Field() at: Date', true)()).toEqual({ at: new Date(0) });
      expect(read('@Field() at: Date', false)).toThrow(DefinitionError);
    });

    it('a minified constructor gets its arguments', () => {
      for (const body of ['this.id=t,this.name=e', 'this.name=e;this.id=t', 'this["id"]=t,this["name"]=e']) {
        const Model = compile(`class Model{constructor(@Field()t:number,@Field()e:string){${body}}}`, true);
        expect(serializer.fromPlain({ name: 'n', id: 1 }, Model)).toEqual({ id: 1, name: 'n' });
      }
    });

    it('the decorators of a second copy of the library are honoured', () => {
      jest.isolateModules(() => {
        const other: typeof classwire = require('classwire');
        const Model = compile("@ExclusionPolicy('none') class Model { id = 1; @Exclude() hash = 'h' }", true, other);
        expect(other.Exclude).not.toBe(Exclude);
        expect(serializer.serialize(new Model())).toBe('{"id":1}');
        expect(other.serializer.serialize(new User())).toBe('{"id":1}');
      });
    });
  });
});
