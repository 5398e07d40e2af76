// Serves old versions of a class from another class, its old shape.
//
//   @Migration({ until: '1.x', shape: () => PriceV1, up, down })
//   class Price { cents }                      version 2:  {"cents":1999}
//   class PriceV1 { dollars }                  version 1:  {"dollars":19.99}
//
// In version 1 the plan of PriceV1 replaces that of Price. Input is read as a PriceV1 and goes `up`; a Price goes `down`
// and is written as a PriceV1. An old shape may have an old shape of its own.
import { converterOf } from '../../engine/link';
import type { Feature } from '../../plan/feature';
import { choicesOf } from '../../plan/traits';
import { checkOldShapes } from './check';
import { migratingReader, migratingWriter } from './convert';
import { checkMigrations, oldShapesOf } from './model';
import { migrationIn, migrationOf, problemOfMigration } from './plan';
import { checkOptionsOfMigrations } from './with-options';
import { bySubclassOfRow, replacesHierarchy } from './with-subclasses';

export const migrations: Feature = {
  checkClass: (model, models) => [...checkMigrations(model), ...checkOldShapes(model, models)],
  checkPlan: (plan) => [problemOfMigration(plan) ?? []].flat(),
  checkOptions: checkOptionsOfMigrations,
  relativesOf: oldShapesOf,
  replacementOf: (plan) => migrationOf(plan)?.old,
  // What an old shape may show depends on classes and fields that are out of view.
  isSameIn: ({ model, planner }, view) => !migrationIn(model, planner.view) && !migrationIn(model, view),
  needsInstance: (plan) => migrationOf(plan) !== undefined,

  standsForOf(plan) {
    const migration = migrationOf(plan);
    return migration !== undefined && choicesOf(plan) === undefined ? converterOf(migration.old) : undefined;
  },

  fieldsReaderOf(plan) {
    const migration = migrationOf(plan);
    return migration && migratingReader(plan, migration);
  },

  wrapForeignWriter(write, plan) {
    const migration = migrationOf(plan);
    return migration && replacesHierarchy(migration, plan.model) ? bySubclassOfRow(write, plan) : write;
  },

  fieldsWriterOf(plan) {
    const migration = migrationOf(plan);
    return migration && migratingWriter(plan, migration);
  },
};
