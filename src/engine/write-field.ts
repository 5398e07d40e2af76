// The steps that put one field's value in the output. Both engines call these.
import type { Writing } from '../converter/run';
import { mayHoldInstances } from '../converter/shapes';
import type { ClassPlan } from '../plan/class-plan';
import type { FieldPlan, Inlining } from '../plan/field-plan';
import { getKey, isObject, kindOf, setKey, type PlainObject } from '../support/kinds';
import { quote } from '../support/wording';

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
export function putField({ key, path, inlining }: FieldPlan, object: PlainObject, plain: unknown, run: Writing): void {
  if (key !== undefined) object[key] = plain;
  else if (inlining !== undefined) putInlined(inlining, object, plain, run);
  else {
    let parent = object;
    for (const step of path.slice(0, -1)) {
      if (getKey(parent, step) === undefined) setKey(parent, step, {});
      parent = parent[step] as PlainObject;
    }
    setKey(parent, path.at(-1)!, plain);
  }
}

function putInlined(inlining: Inlining, object: PlainObject, plain: unknown, run: Writing): void {
  if (plain === null) return;
  if (!isObject(plain)) run.fail(`expected an object to inline, got ${kindOf(plain)}`);
  for (const key of Object.keys(plain)) {
    if (plain[key] === undefined) continue;
    if (!inlining.isReserved(key)) setKey(object, key, plain[key]);
    else if (!inlining.takesRest) run.fail(`the inlined key ${quote(key)} belongs to another member`);
  }
}

/** Whether a class's own writer must watch for cycles. The other policies do so in a wrapper. */
export function needsCycleCheck({ planner, fields }: ClassPlan): boolean {
  return planner.view.cycles === 'error' && fields.some(({ converter }) => mayHoldInstances(converter));
}
