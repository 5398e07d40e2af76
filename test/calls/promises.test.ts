import * as ct from 'class-transformer';
import {
  DefinitionError,
  Field,
  Groups,
  Inline,
  MaxDepth,
  OptionsError,
  PostSerialize,
  PreSerialize,
  SerializationError,
  SerializedName,
  t,
  Transform,
  Type,
  WriteOnly,
} from 'classwire';
import { classTransformer } from 'classwire/class-transformer';
import { xml } from 'classwire/xml';
import { errorOf, onBothEngines } from '../support/engines';

const later = <Value>(value: Value) => new Promise<Value>((resolve) => setImmediate(resolve, value));
const rejectionOf = (promise: Promise<unknown>) => promise.then(JSON.stringify, (error) => error);

class User {
  @Field() name: string = 'Ada';
  @Groups('admin') notes: string = 'pays late';
  @WriteOnly() password: string = 'secret';
}

onBothEngines((serializer, make) => {
  test('the result of a getter is written in the type and the view of its field', async () => {
    class Post {
      @Type(() => User) get author() {
        return later({ name: 'Eve', notes: 'n', password: 'p', other: 1 } as User);
      }
      @Type(() => t.date('unix')) async getSeen() {
        return new Date(5000);
      }
    }
    expect(await serializer.serializeAsync(new Post(), { groups: ['Default'] })).toBe(
      '{"author":{"name":"Eve"},"seen":5}',
    );
    expect(await serializer.codec(Post).toPlainAsync(new Post())).toEqual({
      author: { name: 'Eve', notes: 'n' },
      seen: 5,
    });
  });

  test('promises in untyped values are awaited, at the root and inside other results', async () => {
    const value = later({ users: [later(new User())], total: later(1), none: later(undefined) });
    expect(await serializer.toPlainAsync(value, { groups: ['Default'] })).toStrictEqual({
      users: [{ name: 'Ada' }],
      total: 1,
    });
  });

  test('each transform gets the result of the one before it', async () => {
    class Poster {
      @Transform({ serialize: async (url: string) => `${url}?signed` })
      @Transform({ serialize: (url: string) => `${url}.png` })
      @Type(() => String)
      image = later('owl');
    }
    expect(await serializer.codec(Poster).serializeAsync(new Poster())).toBe('{"image":"owl?signed.png"}');
  });

  test("class-transformer's transforms and a custom type may return promises", async () => {
    const signed = t.custom({ wire: String, serialize: (url) => later(`${url}!`) as never, deserialize: String });
    class Poster {
      @ct.Transform(async ({ value }) => `${value}?signed`) image = 'owl';
      @Type(() => signed) link = 'here';
    }
    const api = make({ plugins: [classTransformer()] });
    expect(await api.toPlainAsync(new Poster())).toEqual({ image: 'owl?signed', link: 'here!' });
    expect(errorOf(() => api.toPlain(new Poster()))).toBeInstanceOf(DefinitionError);
  });

  test('all promises are started before any is awaited, and nothing runs twice', async () => {
    const log: string[] = [];
    class Item {
      constructor(private readonly id: number) {}
      @PreSerialize() before() {
        log.push(`before ${this.id}`);
      }
      @Type(() => Number) async getPrice() {
        log.push(`start ${this.id}`);
        await later(0);
        log.push(`end ${this.id}`);
        return this.id;
      }
      @PostSerialize() after(plain) {
        log.push(`after ${plain.price}`);
        plain.tax = later(plain.price / 10);
      }
    }
    expect(await serializer.serializeAsync([new Item(1), new Item(2)])).toBe(
      '[{"price":1,"tax":0.1},{"price":2,"tax":0.2}]',
    );
    expect(log.join()).toBe('before 1,start 1,before 2,start 2,end 1,end 2,after 1,after 2');
  });

  test('a rejection has its path and its cause, and does not wait for the others', async () => {
    const cause = new Error('the store is down');
    class Order {
      @SerializedName(['links', 'pdf']) @Type(() => String) pdf = later(0).then<string>(() => Promise.reject(cause));
    }
    const value = { slow: new Promise(() => undefined), orders: later([0, new Order()]), also: later(0) };
    const { slow, ...rest } = value;
    const error = await rejectionOf(serializer.serializeAsync(rest));
    expect(error).toBeInstanceOf(SerializationError);
    expect(error).toMatchObject({ path: ['orders', 1, 'links', 'pdf'], cause });
    expect((await rejectionOf(serializer.toPlainAsync({ slow, order: new Order() }))).cause).toBe(cause);
  });

  test('a result of the wrong type is refused at its place', async () => {
    const error = await rejectionOf(serializer.toPlainAsync([1, later('2')], { type: [Number] }));
    expect(error.message).toBe('$[1]: expected a number, got a string');
    expect((await rejectionOf(serializer.toPlainAsync([later(undefined)]))).path).toEqual([0]);
  });

  test('a rejection after the call has failed is not left unhandled', async () => {
    const value = { first: later(0).then(() => Promise.reject(new Error('late'))), second: Symbol() };
    expect((await rejectionOf(serializer.toPlainAsync(value))).path).toEqual(['second']);
    await later(await later(0));
  });

  test('a cycle through a promise follows the option', async () => {
    class Link {
      @Type(() => Link) next?: Promise<Link>;
    }
    const link = new Link();
    link.next = later(link);
    expect((await rejectionOf(serializer.toPlainAsync(link))).message).toMatch(/^\$\.next: .*contains itself/);
    expect(await serializer.serializeAsync(link, { cycles: 'omit' })).toBe('{}');
    expect(await serializer.serializeAsync(link, { cycles: 'preserve' })).toBe('{"$id":"1","next":{"$ref":"1"}}');
  });

  test('an inlined result cannot take the key of a hidden field', async () => {
    class Account {
      @WriteOnly() password: string = 'secret';
      @Inline() @Type(() => t.record(String)) extra = later({ password: later('x'), theme: later('dark') }) as never;
    }
    expect(await serializer.serializeAsync(new Account())).toBe('{"theme":"dark"}');
  });

  test('a collection that loses an awaited instance to @MaxDepth is left out whole', async () => {
    class Page {
      @MaxDepth(0) @Type(() => t.unknown) items: unknown = [1, later(new User())];
      @MaxDepth(0) @Type(() => t.unknown) counts: unknown = [1, later(2)];
    }
    expect(await serializer.serializeAsync(new Page())).toBe('{"counts":[1,2]}');
  });

  test("a subclass shows no more than the class that class-transformer's @Type names", async () => {
    @ct.Exclude()
    class Person {
      @ct.Expose() name = later('Ada');
    }
    class Member extends Person {
      @ct.Expose() fee = later(5);
    }
    class Club {
      @ct.Type(() => Person) chair = new Member();
    }
    const api = make({ plugins: [classTransformer()], hooks: { postSerialize: () => undefined } });
    expect(await api.serializeAsync(new Club())).toBe('{"chair":{"name":"Ada"}}');
  });

  test('other formats and indents wait too', async () => {
    const user = Object.assign(new User(), { name: later('Eve') });
    const plain = Object.assign(new User(), { name: 'Eve' });
    for (const options of [{ format: xml() }, { indent: 2 }]) {
      expect(await serializer.serializeAsync(user, options)).toBe(serializer.serialize(plain, options));
    }
  });

  test('the synchronous calls refuse a promise, and bad options are a rejection', async () => {
    expect(errorOf(() => serializer.serialize({ total: later(1) })).message).toMatch(/^\$\.total: .*serializeAsync/);
    expect(await rejectionOf(serializer.serializeAsync(1, { version: 'latest' }))).toBeInstanceOf(OptionsError);
    const codec = serializer.codec(User);
    expect(await rejectionOf(codec.toPlainAsync(new User(), { groups: [] } as never))).toBeInstanceOf(OptionsError);
  });
});
