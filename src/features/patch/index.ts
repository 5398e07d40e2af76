// `into`: changes an existing instance by the keys that were sent.
//
//   serializer.deserialize('{"to":7}', Booking, { into: booking });
//
// The sent values are read as usual. A draft, `new Booking(booking.from, 7)`, lets the constructor, the setters and the
// constraints refuse them. The result is a `Patch`, and only once the whole input is sound is that committed.
import { FAILED } from '../../converter/run';
import { converterOf } from '../../engine/link';
import type { Feature } from '../../plan/feature';
import type { ClassPlan } from '../../plan/plan';
import { perView } from '../../plan/shared-plans';
import { memoized } from '../../support/memo';
import { type Class, classOf } from '../../support/reflection';
import { type Hooks, hooksFor } from '../hooks/model';
import { withPreHooks } from '../hooks/read';
import { migrationOf } from '../migrations/plan';
import { keepsIds } from '../references/identity';
import { identifyTarget } from '../references/read';
import { withAddedHooks } from '../subclasses/with-hooks';
import { fieldPatcher, type Patcher } from './fields';
import { migratingPatcher } from './with-migrations';
import { instanceOver } from './with-orms';
import { exactPlanOf, keepsClass } from './with-subclasses';

export function patchFeature(shared: Hooks): Feature {
  return {
    wrapPlanner: (planFields, plan) => (candidates, collector) => {
      const fields = planFields(candidates, collector);
      for (const { model, converter } of plan.model.direction === 'deserialize' ? fields : []) {
        if (!model.settings.merge || converter.patch !== undefined) continue;
        collector.problems.push(
          `${model.label} has "merge", which needs a class, a record or a map, and no @Transform. Remove one.`,
        );
      }
      return fields;
    },

    extendConverter(converter, plan) {
      let patch: Patcher | undefined;
      converter.patch = (input, target, run) =>
        (patch ??= declaredPatcher(plan, hooksFor(plan.model, shared)))(input, run, target as object);
    },
  };
}

/** Patches a target that is declared as this class. */
function declaredPatcher(plan: ClassPlan, shared: Hooks): Patcher {
  const { model } = plan;
  // A value object is replaced whole.
  if (!model.isObject) {
    return (input, run) => {
      const draft = converterOf(plan).deserialize(input, run);
      return draft === FAILED ? FAILED : { draft };
    };
  }
  const patchersIn = perView(plan, (origin) =>
    memoized((cls: Class) => {
      const exact = exactPlanOf(plan, cls, origin);
      const migration = migrationOf(exact);
      const own = migration === undefined ? fieldPatcher(exact, shared) : migratingPatcher(exact, migration, shared);
      return { exact, patch: withAddedHooks(own, exact, plan) };
    }),
  );
  const patchTarget: Patcher = (input, run, given) => {
    const target = given instanceof model.cls ? given : instanceOver(given, plan);
    const { exact, patch } = patchersIn(run)(classOf(target) ?? model.cls);
    if (!keepsClass(plan, exact, input, run)) return FAILED;
    if (keepsIds(plan)) identifyTarget(input, target, plan, run);
    return patch(input, run, target);
  };
  return withPreHooks(patchTarget, plan, shared);
}
