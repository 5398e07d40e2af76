// Patches the fields of one object. Everything is checked on a draft first.
import { classesOf } from '../../converter/converter';
import type { Patch, Sent } from '../../converter/merging';
import { FAILED, type Failed, type Reading } from '../../converter/run';
import { type Builder, checkInstance } from '../../engine/construct';
import { readObject, type ValuesReader } from '../../engine/interpreter';
import { isAbsent, isGiven, pickField, sentPath, SKIPPED } from '../../engine/read-field';
import { peek } from '../../model/access';
import type { ClassPlan, FieldPlan } from '../../plan/plan';
import type { Hooks } from '../hooks/model';
import { runPostDeserialize } from '../hooks/read';
import { draftOf, type FieldChange, hasSayInValues, isConstructed } from './draft';
import { areEqual } from './equality';
import { handOver, snapshot } from './snapshot';
import { isNotLoaded, isRecord, patchRecord } from './with-orms';

export type Patcher = (input: unknown, run: Reading, target: object) => Patch | Failed;

/** A change, and the nested patch that makes it if the field is merged. */
export interface Merge extends FieldChange {
  readonly nested?: Patch;
}

/** The class of what is patched. */
export type PatchedClass = Pick<ClassPlan, 'model' | 'planner'>;

export function fieldPatcher(plan: ClassPlan, shared: Hooks): Patcher {
  const { fields } = plan;
  const isPlain = plan.checks === undefined && !hasSayInValues(plan.model);
  return (given, run, target) => {
    let patches: ReturnType<typeof patchField>[];

    const readValues: ValuesReader = (input, _, level) => {
      patches = fields.map((field) => patchField(field, pickField(field, input, run, level, target), target, run));
      return patches.map((patch) => (typeof patch === 'object' ? patch.draft : patch));
    };

    const build: Builder = (_, values) => {
      const changes: Merge[] = [];
      fields.forEach((field, index) => {
        const value = values[index];
        // A tag that is no property has been checked, and has nowhere to go.
        if (!isGiven(value) || !field.model.isStored) return;
        changes.push({ field: field.model, value, path: sentPath(field, given), nested: patches[index] as Patch });
      });
      // Nobody would look at a draft of the call's own target.
      const skipsDraft = isPlain && target === run.target && run.depth === 0;
      const patch = skipsDraft
        ? patchOf(plan, target, target, changes, shared, run)
        : prepare(plan, target, changes, shared, run);
      if (patch === FAILED || plan.checks === undefined) return patch;
      // A field that was not sent and has no value is no concern of this patch.
      const concerned = fields.map(
        ({ model }, index) => values[index] ?? (peek(model, target) === undefined ? SKIPPED : undefined),
      );
      return checkInstance(plan, patch.draft as object, concerned, given, run) === FAILED ? FAILED : patch;
    };

    return readObject(plan, given, run, readValues, build) as Patch | Failed;
  };
}

/** An inlined field is always merged, since its keys are the parent's. */
function patchField(
  field: FieldPlan,
  raw: unknown,
  target: object,
  run: Reading,
): Patch | Failed | typeof SKIPPED | undefined {
  const { model, converter, keyGroup } = field;
  if (raw === SKIPPED || raw === FAILED) return raw;
  if (isAbsent(field, raw)) return undefined;
  if ((model.settings.merge || keyGroup) && converter.patch !== undefined && raw !== null) {
    const current = peek(model, target);
    if (current !== null && converter.owns(current)) return converter.patch(raw, current, run);
    if (isRecord(current) && classesOf(converter).some((plan) => (plan as ClassPlan).model.isObject)) {
      return patchRecord(field, raw, current, target, run);
    }
    if (current === undefined && model.settings.merge && isNotLoaded(target, model)) {
      return run.fail('rejected', 'this value is not loaded, so nothing can be merged into it');
    }
  }
  const draft = converter.deserialize(raw, run);
  return draft === FAILED ? FAILED : { draft };
}

/** Tries the changes on a draft, and returns the patch that makes them for real. */
export function prepare(
  plan: PatchedClass,
  target: object,
  changes: readonly Merge[],
  shared: Hooks,
  run: Reading,
): Patch | Failed {
  const { model, planner } = plan;
  const draft = draftOf(model, target, changes, run);
  if (draft === FAILED) return FAILED;
  const stuck = changes.filter(
    ({ field, nested }) =>
      !field.set && !nested?.commit && !areEqual(peek(field, draft), peek(field, target), planner.models),
  );
  stuck.forEach(({ path }) => run.fail('value', 'this value cannot be changed', path));
  return stuck.length > 0 ? FAILED : patchOf(plan, target, draft, changes, shared, run);
}

function patchOf(
  { model }: PatchedClass,
  target: object,
  draft: object,
  changes: readonly Merge[],
  shared: Hooks,
  run: Reading,
): Patch {
  const here = run.path;
  function commit(undo: (() => void)[]): void | Failed {
    undo.push(snapshot(target, model.fields));
    for (const { field, value, path, nested } of changes) {
      // A constructor may have tidied the value. A setter will do so itself.
      const tidied = isConstructed(model, field) && field.kind === 'property' && field.get ? peek(field, draft) : value;
      try {
        if (typeof tidied === 'object' && draft !== target) handOver(tidied, [draft], target);
        if (nested?.commit === undefined) field.set?.(target, tidied);
        else if (nested.commit(undo) === FAILED) return FAILED;
      } catch (thrown) {
        return run.reject(thrown, [...here, ...path]);
      }
    }
    return run.at(here, () => runPostDeserialize(target, model, shared, run)) === FAILED ? FAILED : undefined;
  }
  const sent = (): Sent =>
    changes.flatMap(({ field, value, nested }) => nested?.sent?.() ?? [[field.property, value] as const]);
  return { draft, sent, commit };
}
