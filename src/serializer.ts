// The public calls.
import { type Codec, createCodec } from './calls/codec';
import type { DeserializeOptions, Options, SchemaOptions, SerializeOptions, SerializerOptions } from './calls/options';
import { asFailure, isDocument, read, readEventually, type Result, tryRead } from './calls/read';
import { schemaOf } from './calls/schema';
import { SerializerState, STATE } from './calls/serializer-state';
import { type Bytes, writeBytes, writePlain, writeText } from './calls/write';
import { writePlainEventually, writeTextEventually } from './calls/write-async';
import type { Context, Unchecked } from './converter/context';
import type { JsonSchema } from './converter/converter';
import type { Infer, TypeRef } from './converter/wire-type';

/** What a call returns for a type: its values, which `partial` makes partial. */
// prettier-ignore
type Read<Ref, IsPartial> =
  true extends IsPartial
    ? Infer<Ref> extends (infer Item)[] ? Partial<Item>[] : Partial<Infer<Ref>>
    : Infer<Ref>;

type ReadOptions<Ref, IsPartial, Ctx> = DeserializeOptions<NoInfer<Infer<Ref>>, Ctx> & { readonly partial?: IsPartial };

/**
 * Deserializes input into instances of your classes, and serializes instances as output. Create a serializer once and
 * reuse it, because it remembers what it has prepared for each class.
 *
 * @example
 * const api = new Serializer({ groups: ['Default'], naming: 'snake_case' });
 * const user = api.deserialize(json, User);
 */
export class Serializer<Ctx = Context> {
  /** @internal */
  readonly [STATE]: SerializerState;

  /**
   * Creates a serializer. Options such as `groups` and `naming` become the defaults of its calls.
   *
   * @example
   * const api = new Serializer({ groups: ['Default'], versions: ['1.0', '2.0'] });
   */
  constructor(options: SerializerOptions<Ctx> = {}) {
    this[STATE] = new SerializerState(options as SerializerOptions<unknown>);
  }

  /**
   * Reads input as a type, and checks every value. The input is a document (a string or bytes), or data that is already
   * parsed.
   *
   * @throws {DeserializationError} With the issues of the input.
   * @example
   * const users = serializer.deserialize('[{"id":1,"name":"Ada"}]', [User], { version: '2.0' });
   */
  deserialize<const Ref extends TypeRef, IsPartial extends boolean = false>(
    input: unknown,
    type: Ref,
    options?: ReadOptions<Ref, IsPartial, Ctx>,
  ): Read<Ref, IsPartial> {
    const resolved = this[STATE].resolve(options);
    const root = resolved.deserialize.of(type);
    return read(input, isDocument(input), root, resolved, this[STATE].contextOf(options), options) as Read<
      Ref,
      IsPartial
    >;
  }

  /**
   * Reads a document or parsed data as a type. For bad input it returns `{ ok: false, error }` instead of throwing. A
   * mistake in your classes or options still throws.
   *
   * Do not rely on the returned error's `stack`: the error for missing or invalid values has no stack trace.
   *
   * @example
   * const result = serializer.tryDeserialize(json, User);
   * console.log(result.ok ? result.value : result.error.issues);
   */
  tryDeserialize<const Ref extends TypeRef, IsPartial extends boolean = false>(
    input: unknown,
    type: Ref,
    options?: ReadOptions<Ref, IsPartial, Ctx>,
  ): Result<Read<Ref, IsPartial>> {
    // A subclass's own `deserialize` may add options, such as groups.
    if (this.deserialize !== deserialize) {
      try {
        return { ok: true, value: this.deserialize(input, type, options) };
      } catch (thrown) {
        return asFailure(thrown);
      }
    }
    const resolved = this[STATE].resolve(options);
    const root = resolved.deserialize.of(type);
    const result = tryRead(input, isDocument(input), root, resolved, this[STATE].contextOf(options), options);
    return result as Result<Read<Ref, IsPartial>>;
  }

  /**
   * Reads a document or parsed data as a type, and waits for class-validator's asynchronous constraints. For bad input,
   * the promise rejects with a `DeserializationError`.
   *
   * @example
   * const signUp = await serializer.deserializeAsync(json, SignUp);
   */
  async deserializeAsync<const Ref extends TypeRef, IsPartial extends boolean = false>(
    input: unknown,
    type: Ref,
    options?: ReadOptions<Ref, IsPartial, Ctx>,
  ): Promise<Read<Ref, IsPartial>> {
    const resolved = this[STATE].resolve(options);
    const root = resolved.deserialize.of(type);
    const value = readEventually(input, isDocument(input), root, resolved, this[STATE].contextOf(options), options);
    return value as Read<Ref, IsPartial>;
  }

  /**
   * Reads plain data, a database row, a query object, `URLSearchParams` or `FormData` as a type. Unlike `deserialize`,
   * it never parses a string as JSON.
   *
   * @throws {DeserializationError} With the issues of the input.
   * @example
   * const search = serializer.fromPlain(url.searchParams, Search, { coerce: true });
   */
  fromPlain<const Ref extends TypeRef, IsPartial extends boolean = false>(
    data: unknown,
    type: Ref,
    options?: ReadOptions<Ref, IsPartial, Ctx>,
  ): Read<Ref, IsPartial> {
    const resolved = this[STATE].resolve(options);
    const root = resolved.deserialize.of(type);
    return read(data, false, root, resolved, this[STATE].contextOf(options), options) as Read<Ref, IsPartial>;
  }

  /**
   * Writes a value as JSON text, or as text in the `format` that the options name. The value may be an instance, or
   * lists and plain objects that hold instances.
   *
   * @throws {SerializationError} With the path of a value that cannot be written.
   * @example
   * serializer.serialize({ data: users, total }, { groups: ['Default'] });
   */
  serialize(value: unknown, options?: SerializeOptions<Ctx>): string {
    const resolved = this[STATE].resolve(options);
    return writeText(value, resolved.serialize.ofOptional(options?.type), resolved, this[STATE].contextOf(options));
  }

  /**
   * Writes a value as UTF-8: the text that `serialize` would return, in new bytes that you may keep.
   *
   * @example
   * response.end(serializer.serializeToBytes(user));
   */
  serializeToBytes(value: unknown, options?: SerializeOptions<Ctx>): Bytes {
    const resolved = this[STATE].resolve(options);
    return writeBytes(value, resolved.serialize.ofOptional(options?.type), resolved, this[STATE].contextOf(options));
  }

  /**
   * Writes a value as plain data: objects, lists and scalars, as `JSON.parse` would return them. The result has the
   * type `any`, because its keys depend on the version and groups.
   *
   * @example
   * const body = serializer.toPlain(user, { version: '1.0' });
   */
  toPlain(value: unknown, options?: SerializeOptions<Ctx>): Unchecked {
    const resolved = this[STATE].resolve(options);
    return writePlain(value, resolved.serialize.ofOptional(options?.type), resolved, this[STATE].contextOf(options));
  }

  /**
   * Writes a value as text, and waits for the promises in it. A promise may come from a property, a getter, a method, a
   * transform or a plain object.
   *
   * @throws {SerializationError} With the path of a promise that is rejected.
   * @example
   * const json = await serializer.serializeAsync({ user, unread: inbox.count() });
   */
  async serializeAsync(value: unknown, options?: SerializeOptions<Ctx>): Promise<string> {
    return writeTextEventually(value, ...this[STATE].outputCall(options));
  }

  /**
   * Writes a value as plain data, and waits for the promises in it. A promise may come from a property, a getter, a
   * method, a transform or a plain object.
   *
   * @example
   * const body = await serializer.toPlainAsync(user, { version: '1.0' });
   */
  async toPlainAsync(value: unknown, options?: SerializeOptions<Ctx>): Promise<Unchecked> {
    return writePlainEventually(value, ...this[STATE].outputCall(options));
  }

  /**
   * Returns a codec: this serializer's calls, bound to one type and one set of options. The classes are checked and
   * compiled at once, for input and output, so a codec that you make at start-up shows their mistakes early.
   *
   * @throws {DefinitionError} If a class has a mistake.
   * @example
   * const { deserialize, serialize } = serializer.codec(User, { version: '2.0' });
   */
  codec<const Ref extends TypeRef, IsPartial extends boolean = false>(
    type: Ref,
    options?: Options<Ctx> & { readonly partial?: IsPartial },
  ): Codec<Read<Ref, IsPartial>, Ctx> {
    return createCodec(this[STATE], type, options) as Codec<Read<Ref, IsPartial>, Ctx>;
  }

  /**
   * Returns the JSON Schema of a type, for the version and groups in the options. The schema describes output, or with
   * `direction: 'deserialize'` input.
   *
   * @example
   * serializer.jsonSchema(User, { direction: 'deserialize', version: '1.0' });
   */
  jsonSchema(type: TypeRef, options: SchemaOptions<Ctx> = {}): JsonSchema {
    return schemaOf(this[STATE], type, options);
  }
}

const { deserialize } = Serializer.prototype;

/**
 * A ready-made `new Serializer()` without options. It has no default groups, so a call without `groups` reads and
 * writes the fields of every group.
 *
 * @example
 * const user = serializer.deserialize(json, User);
 */
export const serializer: Serializer = /* @__PURE__ */ new Serializer();
