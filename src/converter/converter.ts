// The interface between types and everything that uses them. A type is planned into a converter for one context.
//
// A type from one installed copy of classwire may be planned by another. So `Converter`, `Shape`, `TypeContext` and the
// runs in run.ts keep the members that types use, and a member that is added must be optional.
import type { Class } from '../support/reflection';
import type { ByteSink } from '../text/byte-sink';
import type { Mergeable } from './merging';
import type { RepeatPolicy } from './repeats';
import type { Reading, ViewedRun, Writing } from './run';
import type { WireType } from './wire-type';

/** Which way a call converts: `'serialize'` writes output, and `'deserialize'` reads input. */
export type Direction = 'serialize' | 'deserialize';

export const BOTH_DIRECTIONS = ['serialize', 'deserialize'] as const;

/**
 * A JSON Schema, as a plain object.
 *
 * @example
 * const schema: JsonSchema = serializer.jsonSchema(User);
 */
export type JsonSchema = { [keyword: string]: unknown };

export type Scalar = string | number | boolean;
export type ScalarKind = 'string' | 'number' | 'boolean' | 'null';

export type Reader = ((input: unknown, run: Reading) => unknown) & {
  /** Whether it looks at no key of an object but those of its fields. A wrapper around the function hides that. */
  readonly readsOnlyFields?: boolean;
};

/** Adds a value to the sink, whose slack is free. Returns false, having added nothing, if it is left out. */
export type Encoder = (value: unknown, run: Writing, sink: ByteSink) => boolean;

/** A function that makes plain data may bring its twin for bytes. A wrapper around the function hides that. */
export interface MayEncode {
  readonly encode?: Encoder;
}

export type Writer = ((value: object, run: Writing) => unknown) & MayEncode;

/** A type with every option settled. Only the method for its context's direction is ever called. */
export interface Converter extends Mergeable {
  /** What it takes, for messages: `a number`. */
  readonly expected: string;
  /** Whether `""` is a value. For other types, `coerce` takes it for an absent key. */
  readonly takesEmptyText?: boolean;
  /** Whether one of its values is written as `""`, as an empty list is by `t.delimited`. */
  readonly hasEmptyForm?: boolean;
  /** Set by `t.coerce`, so that its field acts as under that option. */
  readonly isCoercing?: boolean;
  /** What generated code may do in place of a call. A converter that adds behaviour to another must drop it. */
  readonly shortcut?: Shortcut;

  /** Returns the value for an input, or `FAILED` after reporting why there is none. */
  deserialize(input: unknown, run: Reading): unknown;
  /** Returns plain data for a value, or `undefined` to leave it out. */
  serialize(value: unknown, run: Writing): unknown;
  /** Under `coerce`: the value that a row's value stands for, for the user's code to see. Undefined if there is none. */
  coerce?(value: unknown): unknown;

  /** Whether a value in memory is of this type, so that a union can pick its member. */
  owns(value: unknown): boolean;
  /** Set if `owns` cannot tell its values, as for a custom type that names no class. */
  readonly isOpaque?: boolean;
  /** What a value of its own is made of, each part with the converter that must own that in turn. */
  partsOf?(value: unknown): readonly (readonly [Converter, unknown])[];
  shape(): Shape;
  /** The classes that a value itself may have, where its shape does not show them. Ask through `classesOf`. */
  classes?(): readonly InstancePlan[];
  /** Its JSON Schema, in draft 2020-12. */
  describe(describer: Describer): JsonSchema;
}

/** How values look on the wire, for unions and for formats that carry no types of their own. */
export type Shape =
  | {
      readonly kind: 'scalar';
      readonly of: readonly ScalarKind[];
      readonly values?: readonly (Scalar | null)[];
      readonly encoding?: 'base64';
      /** Set for a list in one string. */
      readonly separator?: string;
    }
  | { readonly kind: 'list'; readonly item: Converter }
  | { readonly kind: 'tuple'; readonly items: readonly Converter[] }
  | { readonly kind: 'record'; readonly value: Converter }
  | { readonly kind: 'union'; readonly members: readonly Converter[] }
  | { readonly kind: 'instance'; readonly plan: InstancePlan }
  | { readonly kind: 'any' };

/** What types may know of a class's plan. */
export interface InstancePlan {
  readonly name: string;
  /** The keys that its own fields have on the wire. */
  readonly keys?: ReadonlyMap<string, unknown>;
  /** The keys that can hold only certain values, by which a union tells classes apart. */
  readonly marks: readonly Mark[];
  /** The same class with no group left out. */
  readonly unfiltered: InstancePlan;
}

export interface Mark {
  readonly key: string;
  readonly property: string;
  readonly values: readonly unknown[];
}

/** The values that a converter takes with no more than a cheap test. */
export type Shortcut =
  | { readonly kind: 'string' | 'number' | 'int' | 'boolean' | 'scalar' | 'date' | 'instance' }
  | { readonly kind: 'oneOf'; readonly values: readonly Scalar[] }
  | { readonly kind: 'nullable'; readonly inner: Converter }
  | { readonly kind: 'list' | 'record'; readonly item: Converter };

export interface Describer {
  readonly direction: Direction;
  /** A reference to the definition of a class. */
  instance(plan: InstancePlan): JsonSchema;
  /** The schema of a value that becomes null where it would be left out. */
  placeholder(converter: Converter): JsonSchema;
}

/** The place where a type is used: a field or a root, in one view. */
export interface TypeContext extends RepeatPolicy {
  /** For messages: `Order.items`. */
  readonly owner: string;
  readonly direction: Direction;
  readonly coerce: boolean;

  /** Whether `@MaxDepth` allows no instance here. */
  readonly exceedsMaxDepth: boolean;
  /** Whether a plain object must have a declared type. */
  readonly requireTypes: boolean;

  /** Plans a type that is part of the one at this context. */
  convert(type: WireType): Converter;
  /** Plans a class: a registered one, a built-in one or a decorated one. */
  convertClass(cls: Class, typeArguments?: readonly WireType[]): Converter;
  /** Plans and checks a class met in a value. Undefined if nothing is known about it. */
  convertFound(cls: Class): Converter | undefined;
  /** The context in which to plan for a value that a run has met. The run may be in another view than this one was made for. */
  inViewOf?(run: ViewedRun): TypeContext;
  /** Whether a class is registered, built in or decorated. */
  knows(cls: Class): boolean;
  /** The context under a key of a plain object. The same context, unless groups are given per path. */
  below(key: string): TypeContext;
  /** The same context with `coerce` on, for values that can only arrive as text. */
  coercing(): TypeContext;
  /** The same context, where the type registered for `cls` does not apply: that type may be built over the class. */
  without(cls: Class | undefined): TypeContext;

  /** Reports a mistake in the type, as the rest of a sentence that starts with the owner. */
  report(problem: string): void;
  /** Runs a check once all classes are planned. Classes may refer to each other, so shapes are not known before. */
  later(check: () => void): void;
  /** Asks that documents be parsed with their big integers exact. */
  needExactIntegers(): void;
}

/** A converter that is `inner` but for the steps given. */
export function around(inner: Converter, steps: Partial<Converter>): Converter {
  return {
    expected: inner.expected,
    takesEmptyText: inner.takesEmptyText,
    hasEmptyForm: inner.hasEmptyForm,
    isCoercing: inner.isCoercing,
    deserialize: (input, run) => inner.deserialize(input, run),
    serialize: (value, run) => inner.serialize(value, run),
    owns: (value) => inner.owns(value),
    isOpaque: inner.isOpaque,
    partsOf: (value) => [[inner, value]],
    shape: () => inner.shape(),
    classes: () => classesOf(inner),
    describe: (describer) => inner.describe(describer),
    ...steps,
  };
}

/** The value that a row's value stands for under `coerce`, or else that value. */
export function coerced(converter: Converter, value: unknown): unknown {
  return converter.coerce?.(value) ?? value;
}

/** The classes that a value itself may have, as opposed to its items. */
export function classesOf(converter: Converter): readonly InstancePlan[] {
  if (converter.classes !== undefined) return converter.classes();
  const shape = converter.shape();
  if (shape.kind === 'union') return shape.members.flatMap(classesOf);
  return shape.kind === 'instance' ? [shape.plan] : [];
}

/** The `shape` of a converter whose values are scalars on the wire. */
export function scalarShape(...of: ScalarKind[]): () => Shape {
  const shape: Shape = { kind: 'scalar', of };
  return () => shape;
}
