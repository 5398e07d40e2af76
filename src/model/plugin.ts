// How another library's decorators join a model.
import type { Converter, Direction, JsonSchema } from '../converter/converter';
import type { ClassRecord } from '../decorators/record';
import type { Class } from '../support/reflection';

/** A test that a value has not passed. */
export interface Failure {
  /** The validator's: `isEmail`. */
  readonly name: string;
  readonly message: string;
}

/** The plugin of an older installed copy gives bare messages. */
type Failures = readonly (Failure | string)[] | undefined;

/** A test of one property, made on each deserialized instance. */
export interface Constraint {
  readonly property: string;
  readonly isAsync: boolean;
  /** Whether it is also asked about null, and about an absent value that the call does not waive. */
  readonly checksEmpty: boolean;
  /** Whether it is asked about an absent value even where the call waives that. */
  readonly checksWaived?: boolean;
  check(value: unknown, instance: object): Failures | Promise<Failures>;
  /**
   * For an object that cannot be made: the failures to report in place of classwire's own words.
   *
   * @param refused What classwire has refused: the value as it was sent, one of its items, or nothing.
   */
  explain?(sent: unknown, object: object, refused: 'value' | 'item' | undefined): readonly Failure[];
  /** Returns the property's schema with this constraint in it. */
  describe?(schema: JsonSchema, converter: Converter): JsonSchema;
}

/**
 * Makes a serializer obey another library's decorators. Get a plugin from `classwire/class-validator` or
 * `classwire/class-transformer`, and list it in the serializer's `plugins`.
 *
 * @example
 * new Serializer({ plugins: [classValidator(), classTransformer()] });
 */
export interface Plugin {
  /** The name of the library whose decorators the plugin reads. */
  readonly name: string;
  /** @internal What that library was told about one class, without its ancestors. classwire's own record wins. */
  recordOf?(cls: Class, others: readonly Plugin[]): ClassRecord | undefined;
  /** @internal For output: the record of a class of which, with its ancestors, nothing else is said. Not inherited. */
  undecoratedRecordOf?(cls: Class, others: readonly Plugin[]): ClassRecord | undefined;
  /** @internal A further test that each field must pass to be in any view. */
  admits?(member: string, cls: Class, direction: Direction): boolean;
  /** @internal Whether a key that belongs to no field is dropped, even where unknown keys are refused. */
  ignoresKey?(key: string, cls: Class): boolean;
  /** @internal What another entry point needs of that library. */
  readonly library?: unknown;
  /** @internal The constraints of a class, with those that it inherits. */
  constraintsOf?(cls: Class): readonly Constraint[];
}
