// What class-validator's constraints demand of a member's type. Both plugins choose the type by it.
//
// A declaration holds as long as some value of its type could pass. In `@IsObject() labels: string[]` none could, so the
// application has only ever seen objects there, and the constraint gives the type.
import { around } from '../../../converter/converter';
import { defineType, type WireType } from '../../../converter/wire-type';
import type { FieldSettings } from '../../../decorators/settings';
import { classOf, nativeName, type Class } from '../../../support/reflection';
import { listType } from '../../../types/list';
import { toType } from '../../../types/type-ref';
import { collectionOf, isCollection, oneOrMany, saysNothing } from './declared-type';

/** `Object` stands for every object that is neither a list nor a date. */
export const KINDS = ['String', 'Number', 'Boolean', 'BigInt', 'Date', 'Array', 'Object'] as const;
export type Kind = (typeof KINDS)[number];

export interface Demand {
  /** The class that a constraint names, as `@IsInt()` names `Number`. */
  readonly cls?: Class;
  /** The kinds of values that could pass. */
  readonly kinds: readonly Kind[];
}

export interface Demands {
  readonly value: Demand;
  /** That of the constraints with `each`, which also apply to a value that is no collection. */
  readonly items: Demand;
  /** Whether the member has `@ValidateNested`. */
  readonly isNested?: boolean;
  /** Whether a `@ValidateIf` may waive them all. */
  readonly isConditional?: boolean;
}

/** The key of the demands in a field's settings. */
export const DEMANDS = Symbol('demands');

export const NO_DEMANDS: Demands = { value: { kinds: KINDS }, items: { kinds: KINDS } };

export function demandsIn(settings: FieldSettings): Demands {
  return (settings[DEMANDS] as Demands | undefined) ?? NO_DEMANDS;
}

export function kindOfClass(cls: Class | undefined): Kind {
  return KINDS.find((kind) => cls !== undefined && kind === nativeName(cls)) ?? 'Object';
}

export function namesType({ value, items }: Demands): boolean {
  return value.cls !== undefined || items.cls !== undefined;
}

export function contradicts({ value, items, isNested, isConditional }: Demands, declared: Class | undefined): boolean {
  if (saysNothing(declared)) return false;
  const kind = kindOfClass(declared);
  if (!value.kinds.includes(kind)) return true;
  if (isCollection(declared)) return false;
  if (!items.kinds.includes(kind)) return true;
  return Boolean(isNested && !isConditional) && kind !== 'Object' && kind !== 'Date';
}

/** Whether only scalars could pass, alone or as items. */
export function refusesObjects({ value, items }: Demands): boolean {
  return [value, items].some(({ kinds }) => !kinds.includes('Object') && !kinds.includes('Array'));
}

/** The declared class, unless the constraints contradict it. */
export function believed(emitted: Class | undefined, demands: Demands): Class | undefined {
  return contradicts(demands, emitted) ? undefined : emitted;
}

/**
 * The type that the constraints name, in the declared collection.
 *
 * @param anything Stands where they name none.
 */
export function demandedType(demands: Demands, emitted: Class | undefined, anything: WireType): WireType {
  const { value, items } = demands;
  if (value.cls !== undefined && value.cls !== Array) return toType(value.cls);
  const item = items.cls === undefined ? anything : toType(items.cls === Array ? [anything] : items.cls);
  if (value.cls === Array) return listType(item);
  return collectionOf(believed(emitted, demands), item) ?? (items.cls === undefined ? anything : oneOrMany(item));
}

/** The type of a member whose `@Type` names `named`: that itself, or the collection that holds it. */
export function enclosing(named: WireType, emitted: Class | undefined, demands: Demands): WireType {
  const { value, items } = demands;
  const item = items.cls === Array ? listType(named) : named;
  const declared = believed(emitted, demands);
  if (!saysNothing(declared)) return collectionOf(declared, item) ?? item;
  if (value.cls === Array) return listType(item);
  return value.cls === undefined ? oneOrMany(item) : item;
}

/** Under a `@ValidateIf`: `demanded` for a value of a kind that could pass the constraints, and else `declared`. */
export function demandedOr(demanded: WireType, declared: WireType, { value, items }: Demands): WireType {
  const fits = ({ kinds }: Demand, input: unknown): boolean => kinds.includes(kindOfClass(classOf(Object(input))));
  const couldPass = (input: unknown): boolean =>
    fits(value, input) && [input].flat().every((item) => fits(items, item));
  return defineType({
    name: declared.name,
    plan(typeContext) {
      const members = [typeContext.convert(demanded), typeContext.convert(declared)];
      return around(members[1], {
        takesEmptyText: members[0].takesEmptyText,
        deserialize: (input, run) => members[couldPass(input) ? 0 : 1].deserialize(input, run),
        shape: () => ({ kind: 'union', members }),
        describe: (describer) => ({ anyOf: members.map((member) => member.describe(describer)) }),
      });
    },
  });
}
