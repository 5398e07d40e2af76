// A class as one direction sees it: its records, with inheritance and types resolved.
import type { Direction } from '../converter/converter';
import type { WireType } from '../converter/wire-type';
import type { ClassSettings, FieldSettings } from '../decorators/settings';
import type { Class } from '../support/reflection';
import type { VersionRange } from '../text/version';
import type { Initial } from './initial-values';
import type { Layer } from './members';

export interface FieldName extends VersionRange {
  readonly path: readonly string[];
  readonly aliases: readonly (readonly string[])[];
}

/** Whether a field or an instance is in view on this call. On input, `subject` is the target of `into`, if any. */
export type VisibilityTest = (subject: unknown, context: unknown) => boolean;

/** How to reach a field's value. */
export interface Access {
  /** Absent for a setter without a getter. */
  readonly get?: (object: object) => unknown;
  /** Absent for a getter without a setter, and for a method. */
  readonly set?: (object: object, value: unknown) => void;
  /** Whether those do no more than read and write the property. */
  readonly isPlain: boolean;
}

/** How to reach a property over which a library has put an accessor, or will. Undefined for any other member. */
export type ManagedAccess = (cls: Class, name: string, direction: Direction) => Access | undefined;

export interface FieldModel extends VersionRange, Access {
  /** For messages: `Order.items`. */
  readonly label: string;
  /** The name in the class: `getTotal`, `#id`. */
  readonly member: string;
  /** The name that keys are derived from: `total`, `id`. */
  readonly property: string;
  readonly kind: 'property' | 'accessor' | 'method';
  /** The position of the constructor parameter that takes it. */
  readonly parameter: number | undefined;
  /** Whether it is set once the constructor has run. */
  readonly isAssigned: boolean;
  /** Whether an instance can be given a value for it, in either way. */
  readonly isStored: boolean;
  readonly settings: FieldSettings;
  readonly names: readonly FieldName[];
  /** Undefined if it is in every group. */
  readonly groups: readonly string[] | undefined;
  /** Whether a decorator keeps it out of this direction. */
  readonly isForbidden: boolean;
  /** Whether it can be in a view of this direction at all. */
  readonly isUsable: boolean;
  readonly when: VisibilityTest | undefined;
  /** These two may construct the class, so they are only worked out on demand. */
  readonly type: WireType;
  readonly initial: Initial;
}

export interface ClassModel {
  readonly cls: Class;
  readonly direction: Direction;
  /** The name in schemas. */
  readonly name: string;
  readonly settings: ClassSettings;
  /** Every decorated member in the order of output, excluded ones too. */
  readonly fields: readonly FieldModel[];
  /** How many arguments the constructor is given. */
  readonly arity: number;
  /** Whether the constructor has a parameter that is no field and has no default, and so gets `undefined`. */
  readonly hasUnboundParameter: boolean;
  /** Whether an instance is written on this call. */
  readonly when: VisibilityTest | undefined;
  /** Whether an instance is an object on the wire, and not the value of its one field. */
  readonly isObject: boolean;
  /** Whether its undecorated properties are fields too. */
  readonly isOpen: boolean;
  /** The public properties that its source declares or assigns, decorated or not. */
  readonly properties: readonly string[];
  /** The members of which any decorator speaks, fields or not. */
  readonly memberNames: readonly string[];
  /** The records of its lineage, the oldest first, in which each feature finds what concerns it. */
  readonly layers: readonly Layer[];
  /** What was wrong with its records. The checks find the rest. */
  readonly problems: readonly string[];

  /**
   * `fields`, and under `@ExclusionPolicy('none')` the undecorated properties: those among `ownKeys`, or else those
   * that the class is known to have.
   */
  allFields(ownKeys?: readonly string[]): readonly FieldModel[];
  /** The accessor or method that the user's classes have under a name, as opposed to one that a library has added. */
  descriptorOf(name: string): PropertyDescriptor | undefined;
  /** A field that no decorator declares. */
  addedField(property: string, settings: FieldSettings): FieldModel;
}
