// The decorators that say something of a whole class.
import type { Class } from '../support/reflection';
import { validateOptions, omitUndefined, TEXT } from '../support/rules';
import { CLASS_RULES, MIGRATION_RULES, POLICY, TAG, THUNK } from './argument-rules';
import { refuseBareUse } from './bare-use';
import { classDecorator, type ClassDecorator } from './modes';
import type { ClassOptions, DiscriminatorOptions, MigrationOptions } from './settings';

/**
 * Sets the options of a class, such as the naming of its keys or a function that creates its instances. A class needs
 * this decorator only to set an option. Subclasses inherit every option except `name`.
 *
 * @example
 * \@Serializable({ transparent: true })
 * class Email {
 *   constructor(@Field() readonly address: string) {}
 * }
 */
export function Serializable(options: ClassOptions = {}): ClassDecorator {
  refuseBareUse('Serializable', arguments);
  return classDecorator('Serializable', omitUndefined({ ...options }), validateOptions(options, CLASS_RULES));
}

/**
 * Decides whether the undecorated properties of a class are fields. `'all'`, the default, excludes them all. With
 * `'none'`, output has every own property except functions, and input sets the properties that have an initial value.
 * Subclasses inherit the policy.
 *
 * @example
 * \@ExclusionPolicy('none')
 * class Settings {
 *   theme = 'dark';
 * }
 */
export function ExclusionPolicy(policy: 'all' | 'none'): ClassDecorator {
  refuseBareUse('ExclusionPolicy', arguments);
  return classDecorator('ExclusionPolicy', { policy }, validateOptions({ policy }, { policy: POLICY }, ['policy']));
}

/**
 * Lets the input choose a subclass of this class. The value under `key` is the tag, and each tag stands for one
 * subclass. Output starts with the tag. List the subclasses by tag in `classes`, or give each subclass a
 * `@DiscriminatorValue`.
 *
 * @example
 * \@Discriminator('kind', () => ({ card: CardPayment, transfer: TransferPayment }))
 * abstract class Payment {} // {"kind":"card"} is read as a CardPayment
 */
export function Discriminator(
  key: string,
  classes?: () => Readonly<Record<string, Class>>,
  options: DiscriminatorOptions = {},
): ClassDecorator {
  refuseBareUse('Discriminator', arguments);
  const problems = [
    ...validateOptions({ key, classes }, { key: TEXT, classes: THUNK }, ['key']),
    ...validateOptions(options, { fallback: THUNK }),
  ];
  return classDecorator('Discriminator', { discriminator: { ...options, key, classes } }, problems);
}

/**
 * Gives a subclass its tag: the value that selects the subclass under the `@Discriminator` key of its base class.
 * classwire knows the tag only once the subclass's module has been imported.
 *
 * @example
 * \@DiscriminatorValue('cash')
 * class CashPayment extends Payment {}
 */
export function DiscriminatorValue(tag: string | number): ClassDecorator {
  refuseBareUse('DiscriminatorValue', arguments);
  return classDecorator('DiscriminatorValue', { tags: [tag] }, validateOptions({ tag }, { tag: TAG }, ['tag']));
}

/**
 * Reads and writes old API versions of this class through another class, which has the old shape. In the versions up to
 * `until`, input is read as the old class and converted by `up`, and output is converted by `down`. The migration
 * applies wherever this class occurs, nested or in a list.
 *
 * @example
 * \@Migration({
 *   until: '1.x',
 *   shape: () => OrderItemV1,
 *   up: (old: OrderItemV1) => new OrderItem(Math.round(old.price * 100)),
 *   down: (item: OrderItem) => new OrderItemV1(item.cents / 100),
 * })
 * class OrderItem {
 *   constructor(@Field() readonly cents: number) {}
 * }
 */
export function Migration<Old, Current>(migration: MigrationOptions<Old, Current>): ClassDecorator<Current> {
  refuseBareUse('Migration', arguments);
  const problems = validateOptions(migration, MIGRATION_RULES, Object.keys(MIGRATION_RULES));
  return classDecorator('Migration', { migrations: [migration] }, problems);
}
