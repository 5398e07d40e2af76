// How another library's decorators join a model.
import type { Converter, JsonSchema } from '../converter/converter';
import type { ClassRecord } from '../decorators/record';
import type { Class } from '../support/reflection';

type Messages = readonly string[] | undefined;

/** A test of one property, made on each deserialized instance. */
export interface Constraint {
  readonly property: string;
  readonly isAsync: boolean;
  /** Whether it is also asked about null, and about an absent value that the call does not waive. */
  readonly checksEmpty: boolean;
  /** Returns a message for each failure. */
  check(value: unknown, instance: object): Messages | Promise<Messages>;
  /** Returns the property's schema with this constraint in it. */
  describe?(schema: JsonSchema, converter: Converter): JsonSchema;
}

/**
 * Reads another library's decorators. Get one from `classwire/class-validator` or `classwire/class-transformer`.
 *
 * @example
 * new Serializer({ plugins: [classValidator(), classTransformer()] });
 */
export interface Plugin {
  readonly name: string;
  /** @internal What that library was told about one class, without its ancestors. classwire's own record wins. */
  recordOf?(cls: Class, others: readonly Plugin[]): ClassRecord | undefined;
  /** @internal For output: the record of a class of which, with its ancestors, nothing else is said. Not inherited. */
  undecoratedRecordOf?(cls: Class, others: readonly Plugin[]): ClassRecord | undefined;
  /** @internal The constraints of a class, with those that it inherits. */
  constraintsOf?(cls: Class): readonly Constraint[];
}
