// The migrations that a class has from its lineage.
import type { MigrationOptions } from '../../decorators/settings';
import { boundOf } from '../../model/field-model';
import { unwrap } from '../../model/field-type';
import type { Layer } from '../../model/members';
import type { ClassModel } from '../../model/model';
import type { Models } from '../../model/models';
import { memoized } from '../../support/memo';
import { descendsFrom, isClass, type Class } from '../../support/reflection';
import { compareVersions, type Version } from '../../text/version';

export interface MigrationModel extends Pick<MigrationOptions, 'up' | 'down'> {
  /** The class that declares it. */
  readonly owner: Class;
  readonly until: Version;
  readonly shape: Class;
}

const resolved = /* @__PURE__ */ memoized(({ cls, layers }: ClassModel) => {
  const problems: string[] = [];
  return { migrations: findMigrations(cls, layers, problems), problems };
});

/** A class's own and its ancestors', the one that ends first at the front. */
export function migrationsOf(model: ClassModel): readonly MigrationModel[] {
  return resolved(model).migrations;
}

export function checkMigrations(model: ClassModel): readonly string[] {
  return resolved(model).problems;
}

/** The old shapes that a class declares, however long the chain. */
export function oldShapesOf(model: ClassModel, models: Models): Class[] {
  const own = migrationsOf(model).filter(({ owner }) => owner === model.cls);
  const shapes = new Set(own.map(({ shape }) => shape));
  for (const shape of shapes)
    migrationsOf(models.modelOf(shape, model.direction)).forEach((older) => shapes.add(older.shape));
  return [...shapes];
}

/** An old shape may extend the current class. It does not inherit the migration that leads to itself. */
function findMigrations(cls: Class, layers: readonly Layer[], problems: string[]): MigrationModel[] {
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
