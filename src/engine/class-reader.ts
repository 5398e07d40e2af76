// Puts together what reads one class: its fields, wrapped in only those features that it uses.
import type { Patch } from '../converter/converter';
import { FAILED, type Failed, type Reading } from '../converter/run';
import { withPostDeserialize, withPreDeserialize } from '../features/hooks/calls';
import { migratingReader } from '../features/migrations/convert';
import { fieldPatcher, type Patcher } from '../features/patch/fields';
import { migratingPatcher } from '../features/patch/with-migrations';
import { constructorFirstReader, identifyTarget, readingIds } from '../features/references/read';
import { variantOfInput } from '../features/subclasses/choose';
import { transparentReader } from '../features/transparent';
import type { ClassPlan } from '../plan/class-plan';
import { getKey, isObject } from '../support/kinds';
import { classOf, descendsFrom, type Class } from '../support/reflection';
import type { Engine } from './engine';
import { interpretReader, type Reader } from './interpreter';

/** Reads exactly this class, once it has been chosen. */
export function ownReader(plan: ClassPlan, engine: Engine): Reader {
  return withPostDeserialize(fieldsReader(plan, engine), plan, engine.hooks);
}

function fieldsReader(plan: ClassPlan, engine: Engine): Reader {
  const { model, migration } = plan;
  if (migration !== undefined) return migratingReader(plan, migration, engine.converterOf(migration.old));
  if (model.settings.transparent) return transparentReader(plan);
  if (plan.isPartial || model.settings.create !== undefined) return interpretReader(plan);
  return plan.hasIdentity ? constructorFirstReader(plan) : engine.readerOf(plan);
}

/** The hooks of a class that has an old shape were written for the current one, so only the old shape's run. */
function preHooksOf({ model, migration }: ClassPlan) {
  return migration === undefined ? model.hooks.preDeserialize : [];
}

function withPreHooks<Rest extends unknown[], Result>(
  read: (input: unknown, run: Reading, ...rest: Rest) => Result,
  plan: ClassPlan,
  engine: Engine,
) {
  const shared = plan.migration === undefined ? engine.hooks.preDeserialize : undefined;
  return withPreDeserialize(read, plan.model.cls, preHooksOf(plan), shared);
}

/** The hooks of the declared class have run before the tag was looked at. These are the ones that `variant` adds. */
function withAddedHooks<Rest extends unknown[], Result>(
  read: (input: unknown, run: Reading, ...rest: Rest) => Result,
  variant: ClassPlan,
  declared: ClassPlan,
) {
  const { cls } = variant.model;
  const hasRun = (id: unknown): boolean =>
    preHooksOf(declared).some((hook) => hook.id === id) &&
    (typeof id !== 'string' || Reflect.get(cls, id) === Reflect.get(declared.model.cls, id));
  return withPreDeserialize(
    read,
    cls,
    preHooksOf(variant).filter(({ id }) => !hasRun(id)),
  );
}

/** Reads a value that is declared as this class. */
export function declaredReader(plan: ClassPlan, engine: Engine): Reader {
  const read = withPreHooks(
    plan.variants === undefined ? engine.converterOf(plan).readOwn : variantReader(plan, engine),
    plan,
    engine,
  );
  return plan.hasIdentity && plan.variation.replaces === undefined ? readingIds(read, plan) : read;
}

function variantReader(plan: ClassPlan, engine: Engine): Reader {
  const variants = plan.variants!;
  const readers = new Map<ClassPlan, Reader>();
  const general: Reader = (input, run) => {
    const variant = variantOfInput(plan, variants, input, run);
    if (variant === FAILED) return FAILED;
    let read = readers.get(variant);
    if (read === undefined)
      readers.set(variant, (read = withAddedHooks(engine.converterOf(variant).readOwn, variant, plan)));
    return read(input, run);
  };
  const direct = [...variants.byTag].filter(([, variant]) => preHooksOf(variant).length === 0);
  return engine.variantReaderOf(
    plan,
    new Map(direct.map(([tag, variant]) => [tag, engine.converterOf(variant)])),
    general,
  );
}

function ownPatcher(plan: ClassPlan, engine: Engine): Patcher {
  const { migration } = plan;
  if (migration !== undefined)
    return migratingPatcher(plan, migration, engine.converterOf(migration.old), engine.hooks);
  return fieldPatcher(plan, engine.hooks);
}

/** Patches a target that is declared as this class. Its own class decides the fields, and cannot change. */
export function declaredPatcher(plan: ClassPlan, engine: Engine): Patcher {
  const { model, variants, planner } = plan;
  const exactPlans = new WeakMap<Class, ClassPlan>();

  function exactPlanOf(cls: Class): ClassPlan {
    if (!exactPlans.has(cls)) {
      const addsFields = descendsFrom(cls, model.cls) && planner.models.addsTo(cls, model.cls, 'deserialize');
      const variant = variants?.all.find((each) => each.model.cls === cls);
      exactPlans.set(cls, variant ?? (addsFields ? plan.narrowedTo(cls) : plan));
    }
    return exactPlans.get(cls)!;
  }

  const patch: Patcher = (input, run, target): Patch | Failed => {
    if (model.settings.transparent) {
      const draft = engine.converterOf(plan).deserialize(input, run);
      return draft === FAILED ? FAILED : { draft };
    }
    const exact = exactPlanOf(classOf(target) ?? model.cls);
    if (variants !== undefined && isObject(input) && getKey(input, variants.tag.key) !== undefined) {
      const named = variantOfInput(plan, variants, input, run);
      if (named === FAILED) return FAILED;
      if (named !== exact)
        return run.fail('discriminator', 'the kind of an existing object cannot change', [variants.tag.key]);
    }
    if (plan.hasIdentity && plan.variation.replaces === undefined) identifyTarget(input, target, plan, run);
    return withAddedHooks(ownPatcher(exact, engine), exact, plan)(input, run, target);
  };
  return model.settings.transparent ? patch : withPreHooks(patch, plan, engine);
}
