// The `groups` option: which groups are active at each path.
import { OptionsError } from '../errors/errors';
import { DEFAULT_GROUP } from '../model/field-model';
import { isPlainObject } from '../support/kinds';
import { quote } from '../support/wording';

/** Groups for the values under some properties. */
export interface GroupsByProperty {
  readonly [property: string]: GroupSelection | undefined;
}

/**
 * The active groups: names, `'*'` for all, and other groups for some properties.
 *
 * @example
 * const groups: GroupSelection = ['list', { author: ['detail'] }];
 */
export type GroupSelection = '*' | readonly (string | GroupsByProperty)[] | GroupsByProperty;

export class GroupScope {
  static readonly ALL = new GroupScope(undefined);
  static readonly DEFAULT = new GroupScope(new Set([DEFAULT_GROUP]));

  /**
   * @param names Undefined when nothing is filtered.
   * @param rest The scope under a property that has no override. By default, this one.
   */
  private constructor(
    readonly names: ReadonlySet<string> | undefined,
    readonly overrides: ReadonlyMap<string, GroupScope> = new Map(),
    private readonly rest?: GroupScope,
  ) {}

  static parse(selection: unknown, isOverride = false): GroupScope {
    const items: unknown[] = selection === '*' || isPlainObject(selection) ? [selection] : (selection as unknown[]);
    if (!Array.isArray(items) || !items.every((item) => typeof item === 'string' || isPlainObject(item))) {
      throw new OptionsError(
        `Groups must be '*' or a list such as ['list', { author: ['detail'] }], not ${quote(selection)}.`,
      );
    }
    const names = items.filter((item) => typeof item === 'string').sort();
    const overrides = new Map(
      items
        .filter(isPlainObject)
        .flatMap((item) => Object.entries(item))
        .filter(([, groups]) => groups !== undefined)
        .map(([property, groups]) => [property, GroupScope.parse(groups, true)]),
    );
    const level = GroupScope.of(names);
    const rest = isOverride && level !== GroupScope.ALL ? GroupScope.DEFAULT : level;
    return overrides.size === 0 && rest === level ? level : new GroupScope(level.names, overrides, rest);
  }

  private static of(names: readonly string[]): GroupScope {
    if (names.includes('*')) return GroupScope.ALL;
    return names.every((name) => name === DEFAULT_GROUP) ? GroupScope.DEFAULT : new GroupScope(new Set(names));
  }

  /** Whether a field in `groups` is in view. Undefined stands for every group. */
  admits(groups: readonly string[] | undefined): boolean {
    return this.names === undefined || groups === undefined || groups.some((group) => this.names!.has(group));
  }

  /** Whether this scope shows all that another does, and makes no exception below. */
  includes(other: GroupScope): boolean {
    const isAsWide =
      this.names === undefined ||
      (other.names !== undefined && [...other.names].every((name) => this.names!.has(name)));
    return isAsWide && this.overrides.size === 0;
  }

  /** Whether the same groups are active at every path below. */
  get isUniform(): boolean {
    return this.overrides.size === 0 && this.rest === undefined;
  }

  below(property: string): GroupScope {
    return this.overrides.get(property) ?? this.rest ?? this;
  }

  /** The same for scopes that select the same. */
  toJSON(): unknown {
    return [this.names === undefined ? '*' : [...this.names], ...this.overrides];
  }
}
