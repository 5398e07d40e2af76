// What the files of models/ export. A release must be able to run them, so they use only the names that it had.
import type { Options, TypeRef, WireType } from 'classwire';

export interface Case {
  readonly type: TypeRef;
  /** Makes a new value of the type. */
  readonly value: () => any;
  /** The options to try, besides none. */
  readonly views?: readonly Options[];
  /** The options of every call. */
  readonly options?: Options;
  /** Custom types for the serializer. */
  readonly types?: readonly WireType[];
  readonly hasPlugins?: boolean;
  /** More documents to read. */
  readonly inputs?: readonly unknown[];
}

export type Cases = Record<string, Case>;

export const make = <Value extends object>(cls: new () => Value, values: Partial<Value>): Value =>
  Object.assign(new cls(), values);
