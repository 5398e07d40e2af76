// The calls of a serializer as free functions, bound to one type and one set of options.
import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';
import type { Context, Unchecked } from '../converter/context';
import type { Direction, JsonSchema } from '../converter/converter';
import { history } from '../decorators/record';
import { DeserializationError, OptionsError, SerializationError } from '../errors/errors';
import type { Root } from '../plan/plan';
import {
  type CallOptions,
  checkCodecCall,
  checkCodecOptions,
  checkOptions,
  type CodecOptions,
  SCHEMA_RULES,
  type SchemaOptions,
} from './options';
import { isDocument, read, readEventually, type Result, tryRead } from './read';
import type { ResolvedOptions } from './resolved-options';
import { schemaOf } from './schema';
import { type SerializerState, STATE } from './serializer-state';
import { type Bytes, writeBytes, writePlain, writeText } from './write';
import { writePlainEventually, writeTextEventually } from './write-async';

/** What `list.map(codec.toPlain)` passes in place of options. It is ignored. */
type Index = number;

type Standard<Input, Output> = StandardSchemaV1.Props<Input, Output> & StandardJSONSchemaV1.Props<Input, Output>;

/**
 * The calls of a serializer, bound to one type and one set of options. Make a codec with `serializer.codec`. Its
 * functions work on their own, so you can destructure them or pass them to `map`.
 *
 * A codec is also a Standard Schema and a Standard JSON Schema for its input, so form libraries accept it.
 *
 * @example
 * const { deserialize, serialize } = serializer.codec([User], { version: '2.0' });
 */
export interface Codec<Value, Ctx = Context> {
  /**
   * Reads a document (a string or bytes), or data that is already parsed, as the codec's type.
   *
   * @throws {DeserializationError} With the issues of the input.
   * @example
   * const user = codec.deserialize('{"id":1,"name":"Ada"}');
   */
  readonly deserialize: (input: unknown, options?: CodecOptions<Value, Ctx> | Index) => Value;
  /**
   * Reads a document or parsed data as the codec's type. For bad input it returns `{ ok: false, error }` instead of
   * throwing. Do not rely on the error's `stack`: the error for missing or invalid values has no stack trace.
   *
   * @example
   * const result = codec.tryDeserialize(json);
   * console.log(result.ok ? result.value : result.error.issues);
   */
  readonly tryDeserialize: (input: unknown, options?: CodecOptions<Value, Ctx> | Index) => Result<Value>;
  /**
   * Reads a document or parsed data as the codec's type, and waits for class-validator's asynchronous constraints.
   *
   * @example
   * const user = await codec.deserializeAsync(json);
   */
  readonly deserializeAsync: (input: unknown, options?: CodecOptions<Value, Ctx> | Index) => Promise<Value>;
  /**
   * Reads plain data, a database row, a query or a form as the codec's type. It never parses a string as JSON.
   *
   * @example
   * const users = rows.map(codec.fromPlain);
   */
  readonly fromPlain: (data: unknown, options?: CodecOptions<Value, Ctx> | Index) => Value;
  /**
   * Writes a value as text. The value may also be a row or an instance of another class: the fields of the codec's type
   * are taken from it by property name.
   *
   * @example
   * const json = codec.serialize(user);
   */
  readonly serialize: (value: Value | object, options?: CodecOptions<never, Ctx> | Index) => string;
  /**
   * Writes an instance or a row as UTF-8, into new bytes that you may keep.
   *
   * @example
   * response.end(codec.serializeToBytes(user));
   */
  readonly serializeToBytes: (value: Value | object, options?: CodecOptions<never, Ctx> | Index) => Bytes;
  /**
   * Writes an instance or a row as plain data: objects, lists and scalars, as `JSON.parse` would return them.
   *
   * @example
   * const body = users.map(codec.toPlain);
   */
  readonly toPlain: (value: Value | object, options?: CodecOptions<never, Ctx> | Index) => Unchecked;
  /**
   * Writes an instance or a row as text, and waits for the promises in it.
   *
   * @example
   * const json = await codec.serializeAsync(user);
   */
  readonly serializeAsync: (value: Value | object, options?: CodecOptions<never, Ctx> | Index) => Promise<string>;
  /**
   * Writes an instance or a row as plain data, and waits for the promises in it.
   *
   * @example
   * const body = await codec.toPlainAsync(user);
   */
  readonly toPlainAsync: (value: Value | object, options?: CodecOptions<never, Ctx> | Index) => Promise<Unchecked>;
  /**
   * Returns the JSON Schema of what the codec writes, or with `direction: 'deserialize'` of what it accepts.
   *
   * @example
   * const schema = codec.jsonSchema({ direction: 'deserialize' });
   */
  readonly jsonSchema: (options?: Pick<SchemaOptions, 'direction' | 'target'>) => JsonSchema;
  /**
   * The Standard Schema for input, which form libraries call. It validates parsed data by deserializing the data. Its
   * input type is `any`, because form libraries refuse `unknown` as the type of their fields.
   */
  readonly '~standard': Standard<Unchecked, Value>;
  /** The Standard Schema for output: it validates a value by serializing it to plain data. */
  readonly output: {
    /** What a library that takes a Standard Schema calls to validate or describe the codec's output. */
    readonly '~standard': Standard<Value, unknown>;
  };
}

/** What a codec is bound to. */
export interface CodecBinding {
  readonly revision: number;
  readonly resolved: ResolvedOptions;
  readonly input: Root;
  readonly output: Root;
}

const BINDING = Symbol.for('classwire.binding');

/** What a codec is bound to, for the other entry points. */
export function bindingOf(codec: object): CodecBinding {
  const bound = (codec as { [BINDING]?: () => CodecBinding } | undefined)?.[BINDING];
  if (bound === undefined) throw new OptionsError('Expected a codec. Make one with serializer.codec(type).');
  return bound();
}

export function createCodec(state: SerializerState, type: unknown, given: CallOptions = {}): Codec<unknown, unknown> {
  const options = { ...given };
  let binding = bind(state.resolve(given));
  checkCodecOptions(options);
  const defaultContext = options.context === undefined ? state.options.context : options.context;

  function bind(resolved: ResolvedOptions): CodecBinding {
    const [input, output] = [resolved.deserialize.of(type), resolved.serialize.of(type)];
    for (const root of [input, output]) {
      resolved.format.check?.(root);
      state.engine.compile(root);
    }
    return { revision: history.revision, resolved, input, output };
  }

  function bound(): CodecBinding {
    return binding.revision === history.revision ? binding : (binding = bind(state.resolve(options)));
  }

  function contextOf(call: CodecOptions | Index | undefined): unknown {
    if (call === undefined || typeof call === 'number') return defaultContext;
    checkCodecCall(call);
    return call.context === undefined ? defaultContext : call.context;
  }

  const reading =
    <Made>(how: (...call: Parameters<typeof read>) => Made, takesDocuments: boolean) =>
    (input: unknown, call?: CodecOptions | Index): Made => {
      const { resolved, input: root } = bound();
      return how(
        input,
        takesDocuments && isDocument(input),
        root,
        resolved,
        contextOf(call),
        call as CodecOptions | undefined,
      );
    };
  const writing =
    <Made>(how: (...call: Parameters<typeof writePlain>) => Made) =>
    (value: unknown, call?: CodecOptions | Index): Made => {
      const { resolved, output } = bound();
      return how(value, output, resolved, contextOf(call));
    };

  const deserialize = reading(read, true);
  const fromPlain = reading(read, false);
  const deserializeAsync = reading(readEventually, true);
  const toPlain = writing(writePlain);

  function jsonSchema(schemaOptions: Pick<SchemaOptions, 'direction' | 'target'> = {}): JsonSchema {
    checkOptions(schemaOptions, SCHEMA_RULES);
    return schemaOf(state, type, { ...options, ...schemaOptions });
  }

  function standard(
    direction: Direction,
    convert: (value: unknown, call: CodecOptions) => unknown,
  ): Standard<unknown, unknown> {
    const schemaFor = (way: Direction) => (wanted: StandardJSONSchemaV1.Options) =>
      jsonSchema({ direction: way, target: wanted.target as SchemaOptions['target'] });
    return {
      version: 1,
      vendor: 'classwire',
      validate: (value, extra) => outcomeOf(() => convert(value, { context: extra?.libraryOptions?.context })),
      jsonSchema: { input: schemaFor(direction), output: schemaFor('serialize') },
    };
  }

  const codec: Codec<unknown, unknown> = {
    deserialize,
    tryDeserialize: reading(tryRead, true),
    deserializeAsync: async (input, call) => deserializeAsync(input, call),
    fromPlain,
    serialize: writing(writeText),
    serializeToBytes: writing(writeBytes),
    toPlain,
    serializeAsync: async (value, call) => writing(writeTextEventually)(value, call),
    toPlainAsync: async (value, call) => writing(writePlainEventually)(value, call),
    jsonSchema,
    '~standard': standard('deserialize', reading(readEventually, false)),
    output: { '~standard': standard('serialize', toPlain) },
  };
  return Object.defineProperties(codec, { [STATE]: { value: state }, [BINDING]: { value: bound } });
}

type Validation = StandardSchemaV1.Result<unknown>;

function outcomeOf(convert: () => unknown): Validation | Promise<Validation> {
  try {
    const value = convert();
    return value instanceof Promise ? value.then((awaited) => ({ value: awaited }), failureOf) : { value };
  } catch (error) {
    return failureOf(error);
  }
}

function failureOf(error: unknown): Validation {
  if (error instanceof DeserializationError) return { issues: error.issues };
  if (error instanceof SerializationError) return { issues: [{ path: error.path, message: error.message }] };
  throw error;
}
