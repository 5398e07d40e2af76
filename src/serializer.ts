// The public calls.
import { type Codec, createCodec } from './calls/codec';
import type { DeserializeOptions, Options, SchemaOptions, SerializeOptions, SerializerOptions } from './calls/options';
import { isDocument, read, readEventually, type Result, tryRead } from './calls/read';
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
 * Converts between decorated classes and documents. Keep one for the life of the program: it remembers its plans.
 *
 * @example
 * const api = new Serializer({ groups: ['Default'], naming: 'snake_case' });
 * const user = api.deserialize(json, User);
 */
export class Serializer<Ctx = Context> {
  /** @internal */
  readonly [STATE]: SerializerState;

  /** The options are the defaults of every call, with those that only a serializer takes. */
  constructor(options: SerializerOptions<Ctx> = {}) {
    this[STATE] = new SerializerState(options as SerializerOptions<unknown>);
  }

  /**
   * Reads a document, given as a string or as bytes, or data that is already parsed.
   *
   * @throws {DeserializationError} With every issue of the input.
   * @example
   * const users = serializer.deserialize(json, [User], { version: '2.0' });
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
   * The same as `deserialize`, but bad input is a result instead of an exception.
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
    const resolved = this[STATE].resolve(options);
    const root = resolved.deserialize.of(type);
    const result = tryRead(input, isDocument(input), root, resolved, this[STATE].contextOf(options), options);
    return result as Result<Read<Ref, IsPartial>>;
  }

  /**
   * The same as `deserialize`, and it waits for asynchronous constraints.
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
   * Reads parsed data, a database row, a query object, `URLSearchParams` or `FormData`. A string is a value here.
   *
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
   * Writes a value as text.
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
   * Writes a value as UTF-8: byte for byte the encoding of `serialize`. The result is the caller's own.
   *
   * @example
   * response.end(serializer.serializeToBytes(user));
   */
  serializeToBytes(value: unknown, options?: SerializeOptions<Ctx>): Bytes {
    const resolved = this[STATE].resolve(options);
    return writeBytes(value, resolved.serialize.ofOptional(options?.type), resolved, this[STATE].contextOf(options));
  }

  /**
   * Writes a value as JSON-safe data. Its keys depend on the view, so like that of `JSON.parse` its type is `any`.
   *
   * @example
   * const body = serializer.toPlain(user, { version: '1.0' });
   */
  toPlain(value: unknown, options?: SerializeOptions<Ctx>): Unchecked {
    const resolved = this[STATE].resolve(options);
    return writePlain(value, resolved.serialize.ofOptional(options?.type), resolved, this[STATE].contextOf(options));
  }

  /**
   * The same as `serialize`, and it waits for promises: those of getters and transforms, and those in untyped values.
   *
   * @throws {SerializationError} With the path of a promise that is rejected.
   * @example
   * const json = await serializer.serializeAsync({ user, unread: inbox.count() });
   */
  async serializeAsync(value: unknown, options?: SerializeOptions<Ctx>): Promise<string> {
    return writeTextEventually(value, ...this[STATE].outputCall(options));
  }

  /**
   * The same as `toPlain`, and it waits for promises as `serializeAsync` does.
   *
   * @example
   * const body = await serializer.toPlainAsync(user, { version: '1.0' });
   */
  async toPlainAsync(value: unknown, options?: SerializeOptions<Ctx>): Promise<Unchecked> {
    return writePlainEventually(value, ...this[STATE].outputCall(options));
  }

  /**
   * The other calls as free functions, bound to one type and one set of options. Both directions are checked and
   * compiled now, so a mistake in a class shows at start-up.
   *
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
   * The JSON Schema of what one view writes, or of what it accepts.
   *
   * @example
   * serializer.jsonSchema(User, { direction: 'deserialize', version: '1.0' });
   */
  jsonSchema(type: TypeRef, options: SchemaOptions<Ctx> = {}): JsonSchema {
    return schemaOf(this[STATE], type, options);
  }
}

/**
 * A serializer with every option at its default.
 *
 * @example
 * const user = serializer.deserialize(json, User);
 */
export const serializer: Serializer = /* @__PURE__ */ new Serializer();
