// The steps that put one field's value in the output. Both engines call these.
import { refusesRepeats } from '../converter/repeats';
import type { Writing } from '../converter/run';
import { mayHoldInstances } from '../converter/shapes';
import type { ClassPlan, FieldPlan } from '../plan/plan';
import { getKey, setKey, type PlainObject } from '../support/kinds';

/** The plain data for any field of an object, or undefined to leave it out. */
export function writeField(field: FieldPlan, source: object, run: Writing): unknown {
  const { when, rewrite } = field;
  if (when !== undefined && !when(source, run.context)) return undefined;
  const value = field.get!(source);
  return writeValue(field, rewrite === undefined ? value : rewrite(value, source), run);
}

export function writeValue(field: FieldPlan, value: unknown, run: Writing): unknown {
  const plain = value === undefined || value === null ? value : field.converter.serialize(value, run);
  return plain === null && field.omitsNull ? undefined : plain;
}

/** Stores a field's plain data under its keys. */
export function putField({ key, path, keyGroup }: FieldPlan, object: PlainObject, plain: unknown, run: Writing): void {
  if (key !== undefined) object[key] = plain;
  else if (keyGroup !== undefined) keyGroup.put(object, plain, run);
  else {
    let parent = object;
    for (const step of path.slice(0, -1)) {
      if (getKey(parent, step) === undefined) setKey(parent, step, {});
      parent = parent[step] as PlainObject;
    }
    setKey(parent, path.at(-1)!, plain);
  }
}

/** Whether a class's own writer must watch for cycles. The other policies do so in a wrapper. */
export function mayContainItself({ planner, fields }: ClassPlan): boolean {
  return refusesRepeats(planner.view) && fields.some(({ converter }) => mayHoldInstances(converter));
}
