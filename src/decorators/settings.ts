// What can be said about a field or a class, exactly as it was said. The model checks it and gives it meaning.
import type { Context, Unchecked } from '../converter/context';
import type { Direction, Scalar } from '../converter/converter';
import type { Class } from '../support/reflection';
import type { Naming } from '../text/naming';
import type { VersionName } from '../text/version';

export type { VersionName };

/** One key, or the keys that lead to a nested value. */
export type WireName = string | readonly string[];

/** The options of `@Field`. */
export interface FieldOptions {
  /** The key may be absent. */
  readonly optional?: boolean;
  /** The value may be null. */
  readonly nullable?: boolean;
  /** On a constructor parameter: the property that holds it. */
  readonly property?: string;
  /** Under `into`, the nested object is patched instead of replaced. */
  readonly merge?: boolean;
  /** For schemas. */
  readonly description?: string;
  /** For schemas: a value as it is on the wire. */
  readonly example?: unknown;
  /** For schemas. */
  readonly deprecated?: boolean;
}

/** The options of `@SerializedName`. */
export interface NameOptions {
  /** Other names that are accepted on input. The main name wins. */
  readonly aliases?: readonly WireName[];
  /** The first version that uses this name. */
  readonly since?: VersionName;
  /** The last version that uses this name. */
  readonly until?: VersionName;
}

/** Groups for each direction. One that is not named is in `Default`. */
export type DirectedGroups = { readonly [Way in Direction]?: readonly string[] };

/** A test for each direction, made on every call. A direction that is not named is not affected. */
export interface Condition {
  readonly serialize?: (object: Unchecked, context: Context) => unknown;
  /** `target` is the instance being patched, under `into`. */
  readonly deserialize?: (context: Context, target?: Unchecked) => unknown;
}

/** Method names or functions that stand in for a property. */
export interface Accessors {
  readonly get?: string | ((object: Unchecked) => unknown);
  readonly set?: string | ((object: Unchecked, value: Unchecked) => unknown);
}

/** Changes to a value that keep its type. */
export type Transforms = { readonly [Way in Direction]?: (value: Unchecked, context: Context) => unknown };

/** What a plugin may know of the view, to decide as its own library would. */
export interface ViewFacts {
  readonly direction: Direction;
  /** The active groups, or undefined when nothing is filtered. */
  readonly groups: ReadonlySet<string> | undefined;
  /** The version as the caller gave it. */
  readonly version: string | undefined;
}

/** Within one class, the lists add up. A subclass replaces each setting that it restates. */
export interface FieldSettings extends FieldOptions, Accessors {
  readonly type?: () => unknown;
  readonly names?: readonly (NameOptions & { readonly name: WireName })[];
  readonly groups?: readonly DirectedGroups[];
  readonly since?: VersionName;
  readonly until?: VersionName;
  readonly excluded?: true;
  readonly excludeIf?: readonly Condition[];
  readonly exposeIf?: readonly Condition[];
  readonly readOnly?: boolean;
  readonly writeOnly?: boolean;
  readonly transforms?: readonly Transforms[];
  readonly inline?: boolean;
  readonly skipWhenEmpty?: boolean;
  readonly maxDepth?: number;

  /** For plugins: a type that gives way to `type`, and to one that the compiler emitted. */
  readonly fallbackType?: () => unknown;
  /** For plugins: without `groups`, the field is in every group instead of in `Default`. */
  readonly inEveryGroup?: boolean;
  /** For plugins: further tests that a view must pass. */
  readonly viewTests?: readonly ((view: ViewFacts) => boolean)[];
  /** For plugins: replaces the raw value, absent or not, before it is checked or written. With `mayWait`, by a promise too. */
  readonly rewrite?: (value: unknown, source: object, view: ViewFacts, mayWait?: boolean) => unknown;
  /** What other entry points record, under symbols of their own. The core passes it along unread. */
  readonly [extension: symbol]: unknown;
}

/** The options of `@Serializable`. */
export interface ClassOptions {
  /** The name in schemas. Not inherited. */
  readonly name?: string;
  /** Takes the place of the `naming` option for this class's keys. */
  readonly naming?: Naming;
  /** Takes the place of the `unknownKeys` option for this class. */
  readonly unknownKeys?: 'ignore' | 'reject';
  /** The order of output: by property name, or with the listed properties first. */
  readonly order?: 'alphabetical' | readonly string[];
  /** The class has one field, and is that field's value on the wire. */
  readonly transparent?: boolean;
  /** Builds the instance from the fields, by property name. Nothing is assigned after it. */
  readonly create?: (values: Unchecked, context: Context) => unknown;
}

/** The options of `@Discriminator`. */
export interface DiscriminatorOptions {
  /** The class for a tag that is unknown or absent. */
  readonly fallback?: (() => Class) | Class;
}

export interface DiscriminatorSetting extends DiscriminatorOptions {
  readonly key: string;
  readonly classes?: () => Readonly<Record<string, Class>>;
}

/** How a class looked up to some version, and the way there and back. */
export interface MigrationOptions<Old = Unchecked, Current = Unchecked> {
  /** The last version that has the old shape. */
  readonly until: VersionName;
  readonly shape: () => Class<Old>;
  readonly up: (old: Old, context: Context) => Current;
  readonly down: (current: Current, context: Context) => Old;
}

export interface ClassSettings extends ClassOptions {
  readonly policy?: 'all' | 'none';
  readonly excludeIf?: readonly Condition[];
  readonly exposeIf?: readonly Condition[];
  readonly discriminator?: DiscriminatorSetting;
  readonly tags?: readonly Scalar[];
  readonly migrations?: readonly MigrationOptions[];

  /** For `t.object`: the class stands for plain objects, and no code of the user's knows it. */
  readonly isAnonymous?: boolean;
  /** For mapped types: the classes whose members this one was made from. */
  readonly sources?: readonly Class[];
  /** For plugins: the settings of the undecorated properties that `policy: 'none'` takes. */
  readonly undecorated?: FieldSettings;
  /** What other entry points record, under symbols of their own. The core passes it along unread. */
  readonly [extension: symbol]: unknown;
}

export const HOOK_NAMES = ['preSerialize', 'postSerialize', 'preDeserialize', 'postDeserialize'] as const;
export type HookName = (typeof HOOK_NAMES)[number];
