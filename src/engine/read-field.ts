// The steps that take one field's value from an input. Both engines call these.
import { FAILED, type Reading } from '../converter/run';
import { allowsNull } from '../converter/shapes';
import { mustBeSent } from '../plan/field-plan';
import type { FieldPlan } from '../plan/plan';
import { getKey, isObject, type PlainObject } from '../support/kinds';

/** In place of the value of a field that takes no part in this call. An absent one is `undefined`. */
export const SKIPPED = Symbol('skipped');

export const REQUIRED = 'this key is required';

/** Whether a field got a value. */
export function isGiven(value: unknown): boolean {
  return value !== undefined && value !== SKIPPED && value !== FAILED;
}

/** Reads any field of the object at `level`. */
export function readField(field: FieldPlan, input: PlainObject, run: Reading, level: number): unknown {
  const raw = pickField(field, input, run, level, undefined);
  return raw === SKIPPED || raw === FAILED ? raw : readValue(field, raw, run);
}

/** Reads what was found at a field's key. The run is already at that key. */
export function readValue(field: FieldPlan, raw: unknown, run: Reading): unknown {
  if (!isAbsent(field, raw)) return field.converter.deserialize(raw, run);
  if (field.implied !== undefined) return field.converter.deserialize(field.implied, run);
  if (!mustBeSent(field)) return undefined;
  // A blank input is the only null that a form has.
  if (raw === '' && allowsNull(field.converter)) return field.converter.deserialize(null, run);
  return field.keyGroup === undefined ? run.fail('required', REQUIRED) : field.keyGroup.readAbsent(run);
}

export function isAbsent(field: FieldPlan, raw: unknown): boolean {
  if (raw === null) return field.nullMayBeAbsent && !allowsNull(field.converter);
  return raw === undefined || (raw === '' && field.emptyIsAbsent);
}

/** Finds a field's raw value, and moves the run to it. `target` is the instance being patched. */
export function pickField(field: FieldPlan, input: PlainObject, run: Reading, level: number, target: unknown): unknown {
  const { key, when, rewrite, keyGroup } = field;
  if (key !== undefined) return input[(run.steps[level] = key)];
  const path = (run.steps[level] = sentPath(field, input));
  try {
    if (when !== undefined && !when(target, run.context)) return SKIPPED;
    const raw = keyGroup === undefined ? follow(input, path, field.nullMayBeAbsent) : keyGroup.pick(input);
    // A patch changes only what was sent, so nothing may make up a value for an absent key.
    const isKept = raw === FAILED || (raw === undefined && (target !== undefined || field.isPartial));
    return rewrite === undefined || isKept ? raw : rewrite(raw, input);
  } catch (thrown) {
    return run.reject(thrown);
  }
}

/** The name under which the client sent a field, or else its main one. */
export function sentPath(field: FieldPlan, input: unknown): readonly string[] {
  const { path, aliases } = field;
  if (aliases.length === 0 || !isObject(input)) return path;
  const isSent = (raw: unknown): boolean => raw !== FAILED && !isAbsent(field, raw);
  return [path, ...aliases].find((each) => isSent(follow(input, each))) ?? path;
}

/** A nested path that runs into something other than an object is reported once, by `checkKeys`. */
export function follow(input: PlainObject, path: readonly string[], endsAtNull = false): unknown {
  let value: unknown = input;
  for (const key of path) {
    if (value === undefined || (value === null && endsAtNull)) return undefined;
    if (!isObject(value)) return FAILED;
    value = getKey(value, key);
  }
  return value;
}
