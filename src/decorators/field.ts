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
 * Makes a member a field, so that classwire reads and writes it. The member may be a property, an accessor, a method
 * without arguments or a constructor parameter. Other field decorators, such as `@Groups`, also make a field, so they
 * need no `@Field()` beside them.
 *
 * @example
 * class Order {
 *   constructor(@Field() readonly id: number) {}
 *   \@Field({ optional: true }) note?: string;
 *   \@Field(() => [OrderItem]) items!: OrderItem[];
 * }
 */
export function Field<Optional extends boolean = false, Nullable extends boolean = false>(
  options?: Flags<Optional, Nullable> & { readonly call?: never },
): StatingDecorator<unknown, { hasType: false; optional: Optional; nullable: Nullable }>;
/**
 * Makes a member a field of the given type, whose value may also be null.
 *
 * @example
 * \@Field(() => Date, { nullable: true }) paidAt!: Date | null;
 */
export function Field<const Ref extends TypeRef, Optional extends boolean = false>(
  type: () => Ref,
  options: Flags<Optional, true> & { readonly nullable: true },
): StatingDecorator<Infer<Ref> | null, { hasType: true; optional: Optional; nullable: true }>;
/**
 * Makes a member a field of the given type. State the type wherever the compiler does not pass it on, as for a list, a
 * map, an enum or a union.
 *
 * @example
 * \@Field(() => [OrderItem]) items!: OrderItem[];
 * \@Field(() => t.enum(['open', 'paid'])) status!: 'open' | 'paid';
 */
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
 * Sets a field's key. A list of keys, such as `['geo', 'lat']`, places the field in a nested object. With `since` or
 * `until`, the key applies only in those versions. Repeat the decorator for each rename.
 *
 * @example
 * \@SerializedName('postcode', { aliases: ['zip'] }) postcode!: string;
 * \@SerializedName('name', { until: '1.x' }) fullName!: string; // "name" in version 1, "fullName" afterwards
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
 * Gets or sets a field's value through a method or a function, instead of through the property.
 *
 * @example
 * \@Accessor({ get: 'getName', set: (user, name) => user.rename(name) }) private name!: string;
 */
export function Accessor(accessors: Accessors): FieldDecorator {
  refuseBareUse('Accessor', arguments);
  return fieldDecorator('Accessor', omitUndefined({ ...accessors }), validateOptions(accessors, ACCESSOR_RULES));
}

/**
 * Changes a field's value after the input is checked (`deserialize`), or before the output is written (`serialize`).
 * The functions are never called for null or an absent value. They must keep the field's type: to convert to another
 * type, use `t.custom`.
 *
 * @example
 * \@Transform({ deserialize: (email: string) => email.toLowerCase() }) email!: string;
 */
export function Transform(transforms: Transforms): FieldDecorator {
  refuseBareUse('Transform', arguments);
  return fieldDecorator('Transform', { transforms: [transforms] }, validateOptions(transforms, FUNCTION_PER_DIRECTION));
}

/**
 * Puts the keys of a nested class directly in the parent's object. On a `t.record`, it collects the keys of the
 * parent's object that belong to no other member.
 *
 * @example
 * \@Inline() address!: Address; // {"city":"Cork"} instead of {"address":{"city":"Cork"}}
 * \@Inline() \@Type(() => t.record(t.unknown)) extras: Record<string, unknown> = {};
 */
export function Inline(): FieldDecorator {
  refuseBareUse('Inline', arguments);
  return fieldDecorator('Inline', { inline: true });
}

/**
 * Leaves a field out of the output when its value serializes to `[]` or `{}`.
 *
 * @example
 * \@SkipWhenEmpty() \@Type(() => [String]) tags: string[] = [];
 */
export function SkipWhenEmpty(): FieldDecorator {
  refuseBareUse('SkipWhenEmpty', arguments);
  return fieldDecorator('SkipWhenEmpty', { skipWhenEmpty: true });
}

/**
 * Writes at most `levels` levels of nested instances below a field. A field whose instances would lie deeper is left
 * out of the output. Input is not affected.
 *
 * @example
 * \@MaxDepth(2) \@Type(() => [Category]) children: Category[] = []; // grandchildren have no "children" key
 */
export function MaxDepth(levels: number): FieldDecorator {
  refuseBareUse('MaxDepth', arguments);
  return fieldDecorator('MaxDepth', { maxDepth: levels }, validateOptions({ levels }, { levels: COUNT }, ['levels']));
}
