// The steps that put one field's value in the output. Both engines call these.
import { Deferred, mapPlain, writeThen } from '../converter/deferred';
import { refusesRepeats } from '../converter/repeats';
import type { Writing } from '../converter/run';
import { mayHoldInstances } from '../converter/shapes';
import type { ClassPlan, FieldPlan } from '../plan/plan';
import { getKey, type PlainObject, setKey } from '../support/kinds';

/** The plain data for any field of an object, or undefined to leave it out. */
export function writeField(field: FieldPlan, source: object, run: Writing): unknown {
  const { when, rewrite } = field;
  if (when !== undefined && !when(source, run.context)) return undefined;
  const given = field.model.get!(source);
  const value = rewrite === undefined ? given : rewrite(given, source, run.promises !== undefined);
  if (field.keyGroup === undefined || run.promises === undefined) return writeValue(field, value, run);
  // Which of its keys may join the object can only be told of all of them.
  return writeThen(
    () => writeValue(field, value, run),
    value,
    run,
    (plain) => plain,
  );
}

export function writeValue(field: FieldPlan, value: unknown, run: Writing): unknown {
  const plain = value === undefined || value === null ? value : field.converter.serialize(value, run);
  return field.omitsNull ? mapPlain(plain, withoutNull) : plain;
}

const withoutNull = (plain: unknown): unknown => plain ?? undefined;

/** Stores a field's plain data under its keys. */
export function putField(field: FieldPlan, object: PlainObject, plain: unknown, run: Writing): void {
  const { key, path, keyGroup } = field;
  if (key !== undefined) object[key] = plain;
  else if (plain instanceof Deferred && path.length !== 1) {
    plain.placement = { path, put: (holder, later) => putField(field, holder, later, run) };
    Reflect.set(object, Symbol(), plain);
  } else if (keyGroup !== undefined) keyGroup.put(object, plain, run);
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
