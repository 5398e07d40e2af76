// What a class has from its whole lineage: hooks, a discriminator and migrations.
import type { Scalar } from '../converter/converter';
import { recordOf, type HookEntry } from '../decorators/record';
import { HOOK_NAMES, type DiscriminatorSetting } from '../decorators/settings';
import { descendsFrom, descriptorOf, isClass, type Class } from '../support/reflection';
import { quote } from '../support/wording';
import { compareVersions } from '../text/version';
import { callMethod } from './access';
import { boundOf } from './field-model';
import { unwrap } from './field-type';
import type { Layer } from './members';
import type { ClassModel, DiscriminatorModel, Hook, MigrationModel } from './model';

/** Parents' hooks come first. A method is called by name, so one that is overridden runs once. */
export function hooksOf(layers: readonly Layer[], problems: string[]): ClassModel['hooks'] {
  const sound = layers.map(({ cls, hooks }) => ({
    cls,
    hooks: hooks.filter((each) => checkHook(cls, each, problems)),
  }));
  const lists = HOOK_NAMES.map((name) => {
    const hooks = sound.flatMap(({ cls, hooks }) =>
      hooks.filter(({ hook }) => hook === name).map((each) => toHook(cls, each)),
    );
    return [name, hooks.filter(({ id }, index) => hooks.findIndex((other) => other.id === id) === index)];
  });
  return Object.fromEntries(lists);
}

function toHook(cls: Class, { member, access }: HookEntry): Hook {
  const label = `${cls.name}.${member}`;
  if (access === undefined)
    return { id: member, label, call: (subject, ...values) => callMethod(subject, `${member}`, ...values) };
  return {
    id: access,
    label,
    call: (subject, ...values) =>
      access.has(subject) ? Reflect.apply(access.get!(subject) as () => unknown, subject, values) : undefined,
  };
}

function checkHook(
  cls: Class,
  { hook, member, isStatic = false, standardKind }: HookEntry,
  problems: string[],
): boolean {
  const method = isStatic ? Reflect.get(cls, member) : descriptorOf(cls, `${member}`)?.value;
  const mustBeStatic = hook === 'preDeserialize';
  if ((typeof method === 'function' || standardKind === 'method') && isStatic === mustBeStatic) return true;
  problems.push(
    `${cls.name}.${member} is a ${hook} hook. Make it ${mustBeStatic ? 'a static' : 'an instance'} method.`,
  );
  return false;
}

export function discriminatorOf(layers: readonly Layer[], problems: string[]): DiscriminatorModel | undefined {
  const declared = layers.flatMap((layer) =>
    layer.entries.flatMap(({ settings }) => (settings.discriminator ? [{ layer, ...settings.discriminator }] : [])),
  );
  const [first, second] = declared;
  if (second !== undefined) {
    problems.push(
      `${second.layer.cls.name} has a second @Discriminator. List its subclasses in that of ${first.layer.cls.name}.`,
    );
  }
  if (first !== undefined) return resolveDiscriminator(first.layer, first, problems);
  for (const { cls } of layers.filter(({ cls }) => tagsOf(cls).length > 0)) {
    problems.push(`${cls.name} has a @DiscriminatorValue. Add @Discriminator('key') to the class that it extends.`);
  }
  return undefined;
}

function tagsOf(cls: Class): Scalar[] {
  return recordOf(cls)?.entries.flatMap(({ settings }) => settings.tags ?? []) ?? [];
}

function resolveDiscriminator(
  { cls: base, variants }: Layer,
  setting: DiscriminatorSetting,
  problems: string[],
): DiscriminatorModel {
  const report = (problem: string): void => void problems.push(`${base.name}: In @Discriminator, ${problem}`);
  const isVariant = (cls: unknown, role: string): cls is Class => {
    if (isClass(cls) && descendsFrom(cls, base)) return true;
    report(`${role} must be a class that extends ${base.name}. If it is one, look for a circular import.`);
    return false;
  };

  const classes = new Map<Scalar, Class>();
  const listed = Object.entries((setting.classes && unwrap(setting.classes, report)) ?? {});
  const tagged = [base, ...variants].flatMap((cls) => tagsOf(cls).map((tag) => [tag, cls] as const));
  for (const [tag, cls] of [...listed, ...tagged]) {
    if (!isVariant(cls, quote(tag))) continue;
    if ((classes.get(tag) ?? cls) !== cls) {
      report(`${quote(tag)} is the tag of both ${classes.get(tag)!.name} and ${cls.name}. Change one.`);
    }
    classes.set(tag, cls);
  }

  const given = setting.fallback;
  const isThunk = given !== undefined && !(isClass(given) && descendsFrom(given, base));
  const fallback = isThunk ? unwrap(given as () => Class, report) : given;
  if (classes.size === 0) report('no class is listed. List them, or import the ones that have a @DiscriminatorValue.');
  return {
    base,
    key: setting.key,
    classes,
    fallback: given && isVariant(fallback, 'the fallback') ? fallback : undefined,
  };
}

/** An old shape may extend the current class. It does not inherit the migration that leads to itself. */
export function migrationsOf(cls: Class, layers: readonly Layer[], problems: string[]): MigrationModel[] {
  const migrations: MigrationModel[] = [];
  for (const { cls: owner, entries } of [...layers].reverse()) {
    const report = (problem: string): void => void problems.push(`${owner.name}: In @Migration, ${problem}`);
    for (const { up, down, ...given } of entries.flatMap(({ settings }) => settings.migrations ?? [])) {
      const until = boundOf(given.until, 'until', report);
      const shape = unwrap(given.shape, report);
      if (!isClass(shape) || shape === owner) report('"shape" must give another class. Look for a circular import.');
      else if (until === undefined || (descendsFrom(shape, owner) && descendsFrom(cls, shape))) continue;
      else if (migrations.some((other) => other.owner === owner && compareVersions(other.until, until) === 0)) {
        report(`two shapes end at ${until.text}. Change one.`);
      } else migrations.push({ owner, until, shape, up, down });
    }
  }
  return migrations.sort((a, b) => compareVersions(a.until, b.until));
}
