// What each call and each type infers.
import { DeserializationError, Serializer, serializer, t } from 'classwire';
import type { Codec, Infer, JsonSchema, Result, TypeRef, WireType } from 'classwire';
import { typeOf } from './exact';

class User {
  id = 0;
  name = '';
}
class Admin extends User {
  scopes: string[] = [];
}
class Tag {
  private constructor(readonly label: string) {}
}
abstract class Shape {
  abstract area: number;
}
class Page<Item> {
  items: Item[] = [];
  first!: Item;
  next?: Item;
  total = 0;
}
enum Suit {
  Hearts = 'h',
  Spades = 's',
}
enum Level {
  Low,
  High,
}

declare const json: string;
declare const user: User;
declare const flag: boolean;
declare const someType: TypeRef;

// Calls
typeOf(serializer.deserialize(json, User)).is<User>();
typeOf(serializer.deserialize(json, [User])).is<User[]>();
typeOf(serializer.deserialize(json, [[User]])).is<User[][]>();
typeOf(serializer.deserialize(json, Tag)).is<Tag>();
typeOf(serializer.deserialize(json, Shape)).is<Shape>();
typeOf(serializer.deserialize(json, someType)).is<unknown>();
typeOf(serializer.deserialize(json, User, { version: '1', groups: ['a', { b: ['c'] }] })).is<User>();
typeOf(serializer.tryDeserialize(json, User)).is<Result<User>>();
typeOf(serializer.deserializeAsync(json, [User])).is<Promise<User[]>>();
typeOf(serializer.fromPlain({}, User)).is<User>();
typeOf(serializer.serialize(user, { type: User })).is<string>();
typeOf(serializer.serializeToBytes(user)).is<Uint8Array<ArrayBuffer>>();
typeOf(serializer.toPlain(user)).is<any>();
typeOf(serializer.jsonSchema([User], { direction: 'deserialize' })).is<JsonSchema>();

const result = serializer.tryDeserialize(json, User);
if (result.ok) typeOf(result.value).is<User>();
else typeOf(result.error).is<DeserializationError>();

// @ts-expect-error: a name is not a type
serializer.deserialize(json, 'User');
// @ts-expect-error: an enum needs t.enum
serializer.deserialize(json, Suit);
// @ts-expect-error: a misspelt option
serializer.deserialize(json, User, { group: ['a'] });
// @ts-expect-error: only the constructor takes an engine
serializer.serialize(user, { engine: 'auto' });

// partial and into
typeOf(serializer.deserialize(json, User, { partial: true })).is<Partial<User>>();
typeOf(serializer.deserialize(json, [User], { partial: true })).is<Partial<User>[]>();
typeOf(serializer.deserialize(json, User, { partial: false })).is<User>();
typeOf(serializer.deserialize(json, User, { partial: flag })).is<Partial<User>>();
typeOf(serializer.fromPlain({}, User, { partial: true })).is<Partial<User>>();
typeOf(serializer.tryDeserialize(json, User, { partial: true })).is<Result<Partial<User>>>();
typeOf(serializer.deserializeAsync(json, User, { partial: true })).is<Promise<Partial<User>>>();
typeOf(serializer.deserialize(json, User, { into: user })).is<User>();
typeOf(serializer.deserialize(json, User, { into: new Admin() })).is<User>();
// @ts-expect-error: the target is of another class
serializer.deserialize(json, Admin, { into: user });

// Codecs
const codec = serializer.codec(User, { version: '2' });
typeOf(codec).is<Codec<User>>();
typeOf(codec.deserialize(json, { into: user })).is<User>();
typeOf(codec.tryDeserialize(json)).is<Result<User>>();
typeOf(codec.deserializeAsync(json)).is<Promise<User>>();
typeOf(codec.fromPlain({})).is<User>();
typeOf(codec.serialize(user)).is<string>();
typeOf(codec.serializeToBytes(user)).is<Uint8Array<ArrayBuffer>>();
typeOf(codec['~standard'].types!.output).is<User>();
typeOf(codec.output['~standard'].types!.input).is<User>();
typeOf(serializer.codec([User]).deserialize(json)).is<User[]>();
typeOf(serializer.codec(User, { partial: true }).deserialize(json)).is<Partial<User>>();
// @ts-expect-error: the version is bound
codec.deserialize(json, { version: '1' });
// @ts-expect-error: the target is of another class
codec.deserialize(json, { into: new Date() });

// Types
declare function read<const Ref extends TypeRef>(type: Ref): Infer<Ref>;
typeOf(read(String)).is<string>();
typeOf(read(Number)).is<number>();
typeOf(read(Boolean)).is<boolean>();
typeOf(read(BigInt)).is<bigint>();
typeOf(read(Date)).is<Date>();
typeOf(read(URL)).is<URL>();
typeOf(read(Uint8Array)).is<Uint8Array>();
typeOf(read(t.int)).is<number>();
typeOf(read(t.bigint('number'))).is<bigint>();
typeOf(read(t.date('unix'))).is<Date>();
typeOf(read(t.enum(Suit))).is<Suit>();
typeOf(read(t.enum(Level, { by: 'name' }))).is<Level>();
typeOf(read(t.enum(['a', 'b']))).is<'a' | 'b'>();
typeOf(read([t.literal('a')])).is<'a'[]>();
typeOf(read(t.nullable([User]))).is<User[] | null>();
typeOf(read([t.nullable(String)])).is<(string | null)[]>();
typeOf(read(t.union(User, String, [Number]))).is<User | string | number[]>();
typeOf(read(t.set(String))).is<Set<string>>();
typeOf(read(t.map(t.int, [User]))).is<Map<number, User[]>>();
typeOf(read(t.record(Boolean))).is<Record<string, boolean>>();
typeOf(read(t.tuple(Number, [String], User))).is<[number, string[], User]>();
typeOf(read(t.json([User]))).is<User[]>();
typeOf(read(t.delimited(t.int, ','))).is<number[]>();
typeOf(read(t.unknown)).is<unknown>();
// @ts-expect-error: no such spelling
t.date('iso-week');

const page = read(t.generic(Page, User));
typeOf(page.items).is<User[]>();
typeOf(page.first).is<User>();
typeOf(page.next).is<User | undefined>();
typeOf(page.total).is<number>();
export const asDeclared: Page<User> = page;
typeOf(read(t.generic(Page, t.generic(Page, String))).first.items).is<string[]>();

const cents = t.custom({ wire: String, deserialize: (text) => BigInt(text.trim()), serialize: (n) => n.toString() });
typeOf(cents).is<WireType<bigint>>();
// @ts-expect-error: the wire type is a string
t.custom({ wire: String, deserialize: (text) => text.length, serialize: (length) => length });

// A context, typed by the serializer
interface Session {
  userId: number;
}
const typed = new Serializer<Session>({
  hooks: { preSerialize: (_, context) => typeOf(context).is<Session>() },
});
typed.serialize(user, { context: { userId: 1 } });
typeOf(typed.codec(User)).is<Codec<User, Session>>();
// @ts-expect-error: the id is a number
typed.serialize(user, { context: { userId: '1' } });
// @ts-expect-error: the id is missing
typed.deserialize(json, User, { context: {} });
// @ts-expect-error: the codec keeps the type
typed.codec(User).serialize(user, { context: 1 });
