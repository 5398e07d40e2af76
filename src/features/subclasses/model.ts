// The discriminator that a class has from its lineage, with the classes that it lists.
import type { Scalar } from '../../converter/converter';
import { recordOf } from '../../decorators/record';
import type { DiscriminatorSetting } from '../../decorators/settings';
import { unwrap } from '../../model/field-type';
import type { Layer } from '../../model/members';
import type { ClassModel, FieldModel } from '../../model/model';
import { failuresOfFields, type Checks } from '../../support/checks';
import { memoized } from '../../support/memo';
import { descendsFrom, isClass, type Class } from '../../support/reflection';
import { quote } from '../../support/wording';

export interface DiscriminatorModel {
  readonly base: Class;
  readonly key: string;
  readonly classes: ReadonlyMap<Scalar, Class>;
  readonly fallback: Class | undefined;
}

const resolved = /* @__PURE__ */ memoized(({ layers }: ClassModel) => {
  const problems: string[] = [];
  return { discriminator: findDiscriminator(layers, problems), problems };
});

export function discriminatorOf(model: ClassModel): DiscriminatorModel | undefined {
  return resolved(model).discriminator;
}

const FIELD_CHECKS: Checks<[FieldModel, string]> = {
  tagsHaveOneKey: ({ property, names }, key) =>
    (property === key || names.some(({ path }) => `${path}` === key)) &&
    names.some(({ path, aliases }) => path.length > 1 || aliases.length > 0) &&
    'is the tag of a @Discriminator, so it has one key. Remove its nested path or aliases.',
};

export function checkDiscriminator(model: ClassModel): string[] {
  const { discriminator, problems } = resolved(model);
  return [...problems, ...(discriminator ? failuresOfFields(FIELD_CHECKS, model.fields, discriminator.key) : [])];
}

function findDiscriminator(layers: readonly Layer[], problems: string[]): DiscriminatorModel | undefined {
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

/** The classes that the discriminator of a class lists, if it has one. */
export function familyOf(model: ClassModel): Class[] {
  return [...(discriminatorOf(model)?.classes.values() ?? [])];
}
