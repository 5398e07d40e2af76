// Writes objects that are met more than once.
import type { Writer } from '../../converter/converter';
import { mapPlain } from '../../converter/deferred';
import { ID_KEY, REFERENCE_KEY } from '../../converter/repeats';
import type { Writing } from '../../converter/run';
import { traced } from '../../engine/class-writer';
import { interpretWriter } from '../../engine/interpreter';
import type { ClassPlan } from '../../plan/plan';
import { asNested } from '../../plan/traits';
import { isObject, type PlainObject, setKey } from '../../support/kinds';
import { originalOf } from '../../support/original';
import { tagOf } from '../subclasses/tag';
import { isParameter } from './identity';

const ANY_CLASS = Symbol('any class');

/** Leaves out an object that is already being written. */
export function omittingCycles(write: Writer): Writer {
  return (value, run) => {
    const original = originalOf(value);
    if (run.isHeld(original, ANY_CLASS)) return undefined;
    run.hold(original, ANY_CLASS);
    const plain = write(value, run);
    run.release();
    return plain;
  };
}

/** For each run: the id that each object got, in each view of it. */
const writtenIds = new WeakMap<Writing, { count: number; byPlan: Map<ClassPlan, Map<object, string>> }>();

/** Gives each object an id, and writes a reference for a repeat in the same view. */
export function writingIds(write: Writer, plan: ClassPlan): Writer {
  const view = asNested(plan);
  const tagKey = tagOf(plan)?.key;
  return (value, run) => {
    if (!writtenIds.has(run)) writtenIds.set(run, { count: 0, byPlan: new Map() });
    const written = writtenIds.get(run)!;
    if (!written.byPlan.has(view)) written.byPlan.set(view, new Map());
    const ids = written.byPlan.get(view)!;
    const known = ids.get(originalOf(value));
    if (known !== undefined) {
      const reference = { [REFERENCE_KEY]: known };
      run.origins?.set(reference, plan);
      return reference;
    }

    const id = String(++written.count);
    ids.set(originalOf(value), id);
    // A list or a plain object that comes round again below an id ends at a reference, so it is no cycle.
    const { innermost } = run;
    run.innermost = undefined;
    const own = write(value, run);
    run.innermost = innermost;
    return mapPlain(own, (plain) => {
      if (!isObject(plain)) {
        ids.delete(originalOf(value));
        return plain;
      }
      const front: PlainObject = {};
      if (tagKey !== undefined && Object.hasOwn(plain, tagKey)) setKey(front, tagKey, plain[tagKey]);
      const identified = { ...front, [ID_KEY]: id, ...plain };
      run.origins?.set(identified, run.origins.get(plain));
      run.carry?.(plain, identified);
      return identified;
    });
  };
}

/** Writes constructor parameters first, as they are read, so that an id comes before its references. */
export function parametersFirstWriter(plan: ClassPlan): Writer {
  const { fields } = plan;
  return traced(
    interpretWriter(plan, [...fields.filter(isParameter), ...fields.filter((field) => !isParameter(field))]),
    plan,
  );
}
