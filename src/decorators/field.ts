// The decorators that say what a field is, and how it looks on the wire.
import { type Infer, isWireType, type TypeRef } from '../converter/wire-type';
import { COUNT, omitUndefined, validateOptions } from '../support/rules';
import { ACCESSOR_RULES, FIELD_RULES, FUNCTION_PER_DIRECTION, NAME_RULES, THUNK, WIRE_NAME } from './argument-rules';
import { refuseBareUse } from './bare-use';
import { fieldDecorator, type FieldDecorator } from './modes';
import type { Accessors, FieldOptions, NameOptions, Transforms, WireName } from './settings';
import type { StatingDecorator } from './strict';

type Flags<Optional, Nullable> = FieldOptions & { readonly optional?: Optional; readonly nullable?: Nullable };

/**
 * Declares a field. Any other classwire decorator does so too, so this is needed only where nothing else is said.
 *
 * @example
 * class User {
 *   constructor(@Field() readonly id: number) {}
 *   \@Field(() => String, { nullable: true }) bio: string | null = null;
 * }
 */
export function Field<Optional extends boolean = false, Nullable extends boolean = false>(
  options?: Flags<Optional, Nullable> & { readonly call?: never },
): StatingDecorator<unknown, { hasType: false; optional: Optional; nullable: Nullable }>;
export function Field<const Ref extends TypeRef, Optional extends boolean = false>(
  type: () => Ref,
  options: Flags<Optional, true> & { readonly nullable: true },
): StatingDecorator<Infer<Ref> | null, { hasType: true; optional: Optional; nullable: true }>;
export function Field<const Ref extends TypeRef, Optional extends boolean = false, Nullable extends boolean = false>(
  type: () => Ref,
  options?: Flags<Optional, Nullable>,
): StatingDecorator<Infer<Ref>, { hasType: true; optional: Optional; nullable: Nullable }>;
export function Field(first?: FieldOptions | (() => TypeRef), second?: FieldOptions): FieldDecorator {
  refuseBareUse('Field', arguments);
  const [type, options = {}] = typeof first === 'function' ? [first, second] : [undefined, first ?? second];
  const problems = validateOptions(options, FIELD_RULES);
  const hasMisplacedType = Array.isArray(first) || isWireType(first) || 'type' in Object(options);
  const advice = ['the type comes first, in a function, as in @Field(() => [Item]).'];
  return fieldDecorator('Field', omitUndefined({ type, ...options }), hasMisplacedType ? advice : problems);
}

/**
 * Gives a field its type. A type that the property cannot hold is a compile error.
 *
 * @example
 * \@Type(() => [Address]) addresses: Address[] = [];
 */
export function Type<const Ref extends TypeRef>(
  type: () => Ref,
): StatingDecorator<Infer<Ref>, { hasType: true; optional: false; nullable: false }> {
  refuseBareUse('Type', arguments);
  return fieldDecorator('Type', { type }, validateOptions({ type }, { type: THUNK }, ['type']));
}

/**
 * Gives a field its key on the wire, or a path of keys. Repeat it with bounds to rename the field between versions.
 *
 * @example
 * \@SerializedName('zip', { until: '1.x' }) @SerializedName('postcode', { since: '2' }) postcode!: string;
 */
export function SerializedName(name: WireName, options: NameOptions = {}): FieldDecorator {
  refuseBareUse('SerializedName', arguments);
  const problems = [
    ...validateOptions({ name }, { name: WIRE_NAME }, ['name']),
    ...validateOptions(options, NAME_RULES),
  ];
  return fieldDecorator('SerializedName', { names: [{ ...options, name }] }, problems);
}

/**
 * Reads or writes a field through methods or functions, in place of its property.
 *
 * @example
 * \@Accessor({ get: 'getName', set: (user, name) => user.rename(name) }) private name!: string;
 */
export function Accessor(accessors: Accessors): FieldDecorator {
  refuseBareUse('Accessor', arguments);
  return fieldDecorator('Accessor', omitUndefined({ ...accessors }), validateOptions(accessors, ACCESSOR_RULES));
}

/**
 * Changes a value, keeping its type: after the input is checked, or before the output is written. Never called for
 * null or an absent value.
 *
 * @example
 * \@Transform({ deserialize: (email: string) => email.toLowerCase() }) email!: string;
 */
export function Transform(transforms: Transforms): FieldDecorator {
  refuseBareUse('Transform', arguments);
  return fieldDecorator('Transform', { transforms: [transforms] }, validateOptions(transforms, FUNCTION_PER_DIRECTION));
}

/**
 * Puts the keys of a nested class in its parent. On a `t.record`, collects the keys that no member claims.
 *
 * @example
 * \@Inline() @Type(() => t.record(t.unknown)) extra: Record<string, unknown> = {};
 */
export function Inline(): FieldDecorator {
  refuseBareUse('Inline', arguments);
  return fieldDecorator('Inline', { inline: true });
}

/**
 * Leaves a field out when it serializes to `[]` or `{}`.
 *
 * @example
 * \@SkipWhenEmpty() @Type(() => [String]) tags: string[] = [];
 */
export function SkipWhenEmpty(): FieldDecorator {
  refuseBareUse('SkipWhenEmpty', arguments);
  return fieldDecorator('SkipWhenEmpty', { skipWhenEmpty: true });
}

/**
 * Writes at most `levels` levels of instances below a field. A field that is cut is left out.
 *
 * @example
 * \@MaxDepth(2) @Type(() => [Comment]) replies: Comment[] = [];
 */
export function MaxDepth(levels: number): FieldDecorator {
  refuseBareUse('MaxDepth', arguments);
  return fieldDecorator('MaxDepth', { maxDepth: levels }, validateOptions({ levels }, { levels: COUNT }, ['levels']));
}
