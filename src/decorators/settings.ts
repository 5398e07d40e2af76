// What can be said about a field or a class, exactly as it was said. The model checks it and gives it meaning.
import type { Context, Unchecked } from '../converter/context';
import type { Direction, Scalar } from '../converter/converter';
import type { Class } from '../support/reflection';
import type { Naming } from '../text/naming';
import type { VersionName } from '../text/version';

export type { VersionName };

/** One key, or a list of keys that leads into nested objects, such as `['geo', 'lat']`. */
export type WireName = string | readonly string[];

/** The options of `@Field`. */
export interface FieldOptions {
  /** Lets the input leave out the field's key. A field that has a default does not need this option. */
  readonly optional?: boolean;
  /** Lets the field's value be null. */
  readonly nullable?: boolean;
  /**
   * On a constructor parameter, names the property that the parameter is stored in. classwire asks for this where it
   * cannot tell, as for `this.sku = text.trim()`.
   */
  readonly property?: string;
  /** In a call with `into`, patches the field's nested object, map or record instead of replacing it. */
  readonly merge?: boolean;
  /** The field's description in JSON Schema and OpenAPI. */
  readonly description?: string;
  /** An example value for JSON Schema and OpenAPI. Write the value as it appears in JSON. */
  readonly example?: unknown;
  /** Marks the field as deprecated in JSON Schema and OpenAPI. The field is still read and written. */
  readonly deprecated?: boolean;
}

/** The options of `@SerializedName`. */
export interface NameOptions {
  /** Other keys that the input may use. If the input has both the main key and an alias, the main key wins. */
  readonly aliases?: readonly WireName[];
  /** The first version in which the field has this key. */
  readonly since?: VersionName;
  /** The last version in which the field has this key. `'1.x'` covers every version that starts with 1. */
  readonly until?: VersionName;
}

/**
 * A field's groups for output (`serialize`) and for input (`deserialize`). In a direction that you leave out, the field
 * stays in `Default`, or in the groups that it inherits.
 */
export type DirectedGroups = { readonly [Way in Direction]?: readonly string[] };

/** The tests of an `@Exclude` or an `@Expose`, which run on every call. A direction without a test is not affected. */
export interface Condition {
  /** The test for output. It receives the object that is being written, and the call's `context`. */
  readonly serialize?: (object: Unchecked, context: Context) => unknown;
  /** The test for input. It receives the call's `context`, and in a call with `into` the unchanged object to patch. */
  readonly deserialize?: (context: Context, target?: Unchecked) => unknown;
}

/** The methods or functions that `@Accessor` uses instead of a property. */
export interface Accessors {
  /** Gives the value to write: the name of a method, or a function that receives the object. */
  readonly get?: string | ((object: Unchecked) => unknown);
  /** Stores the value that was read: the name of a method, or a function that receives the object and the value. */
  readonly set?: string | ((object: Unchecked, value: Unchecked) => unknown);
}

/**
 * The functions of a `@Transform`. Each receives the field's value and the call's `context`, and returns a value of the
 * same type.
 */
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
  /** The name of the class in JSON Schema and OpenAPI. Subclasses do not inherit the name. */
  readonly name?: string;
  /** How the keys of this class are derived from its property names. It overrides the call's `naming`. */
  readonly naming?: Naming;
  /** Whether a key that no field of this class has is skipped or is an issue. It overrides the call's `unknownKeys`. */
  readonly unknownKeys?: 'ignore' | 'reject';
  /** The order of the keys in output: `'alphabetical'` by property name, or a list of the properties to write first. */
  readonly order?: 'alphabetical' | readonly string[];
  /**
   * For a class with one field: reads and writes an instance as just that field's value. An `Email` is then
   * `"ada@example.com"` instead of `{"address":"ada@example.com"}`.
   */
  readonly transparent?: boolean;
  /**
   * Creates the instance, instead of the constructor. The function receives the checked values by property name, and
   * the call's `context`. classwire assigns no field afterwards.
   */
  readonly create?: (values: Unchecked, context: Context) => unknown;
}

/** The options of `@Discriminator`. */
export interface DiscriminatorOptions {
  /** The class to read if the tag is unknown or absent. Without a fallback, such input is an issue. */
  readonly fallback?: (() => Class) | Class;
}

/** The arguments of `@Discriminator`, as `defineModel` takes them. */
export interface DiscriminatorSetting extends DiscriminatorOptions {
  /** The key whose value, the tag, selects the subclass. */
  readonly key: string;
  /** Returns the subclasses by tag. */
  readonly classes?: () => Readonly<Record<string, Class>>;
}

/** The options of `@Migration`: the old shape of a class, and the conversions from and to that shape. */
export interface MigrationOptions<Old = Unchecked, Current = Unchecked> {
  /** The last version that has the old shape. `'1.x'` covers every version that starts with 1. */
  readonly until: VersionName;
  /** Returns the class that has the old shape. */
  readonly shape: () => Class<Old>;
  /** Converts checked input from the old class to the current class. An error that it throws becomes an issue. */
  readonly up: (old: Old, context: Context) => Current;
  /** Converts an instance of the current class to the old class, before the output is written. */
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
