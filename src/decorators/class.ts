// The decorators that say something of a whole class.
import type { Class } from '../support/reflection';
import { validateOptions, omitUndefined, TEXT } from '../support/rules';
import { CLASS_RULES, MIGRATION_RULES, POLICY, TAG, THUNK } from './argument-rules';
import { refuseBareUse } from './bare-use';
import { classDecorator, type ClassDecorator } from './modes';
import type { ClassOptions, DiscriminatorOptions, MigrationOptions } from './settings';

/**
 * Settings of a class. Subclasses inherit all but `name`.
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
 * `'none'` also takes the undecorated properties of a class. `'all'`, the default, leaves them out.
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
 * Chooses a subclass by the tag under `key`. List the subclasses here, or give each a `@DiscriminatorValue`.
 *
 * @example
 * \@Discriminator('kind', () => ({ car: Car, bike: Bike }))
 * abstract class Vehicle {}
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
 * The tag of a subclass, under the `@Discriminator` of its base class. It counts once its module has been imported.
 *
 * @example
 * \@DiscriminatorValue('van')
 * class Van extends Vehicle {}
 */
export function DiscriminatorValue(tag: string | number): ClassDecorator {
  refuseBareUse('DiscriminatorValue', arguments);
  return classDecorator('DiscriminatorValue', { tags: [tag] }, validateOptions({ tag }, { tag: TAG }, ['tag']));
}

/**
 * Serves the versions up to `until` from another class, wherever this one occurs.
 *
 * @example
 * \@Migration({
 *   until: '1.x',
 *   shape: () => PriceV1,
 *   up: (old: PriceV1) => new Price(Math.round(old.dollars * 100)),
 *   down: (now: Price) => new PriceV1(now.cents / 100),
 * })
 * class Price {
 *   constructor(@Field() readonly cents: number) {}
 * }
 */
export function Migration<Old, Current>(migration: MigrationOptions<Old, Current>): ClassDecorator<Current> {
  refuseBareUse('Migration', arguments);
  const problems = validateOptions(migration, MIGRATION_RULES, Object.keys(MIGRATION_RULES));
  return classDecorator('Migration', { migrations: [migration] }, problems);
}
