// Looks at the keys of an input as a whole: unknown ones, and nested paths that are not objects.
import type { Reading } from '../converter/run';
import type { Path } from '../errors/issue';
import type { ClassPlan, FieldPlan, KeyTree } from '../plan/plan';
import { rejectsUnknownKeys } from '../plan/traits';
import { getKey, isObject, type PlainObject } from '../support/kinds';
import { memoized } from '../support/memo';
import { SKIPPED } from './read-field';

export const NOT_ALLOWED = 'this key is not allowed';

const hasNestedPath = ({ path, aliases }: FieldPlan): boolean =>
  path.length > 1 || aliases.some(({ length }) => length > 1);

export const needsKeyCheck = /* @__PURE__ */ memoized(
  (plan: ClassPlan): boolean => rejectsUnknownKeys(plan) || plan.fields.some(hasNestedPath),
);

/** @param values What was read for each field. The key of one that a condition has skipped is unknown. */
export function checkKeys(plan: ClassPlan, input: PlainObject, values: readonly unknown[], run: Reading): void {
  const { fields, planner } = plan;
  const isClosed = rejectsUnknownKeys(plan);
  const skipped = values.includes(SKIPPED) ? fields.filter(({ when }, index) => when && values[index] === SKIPPED) : [];
  const isInView = (node: KeyTree | (typeof fields)[number]): boolean =>
    node instanceof Map ? [...node.values()].some(isInView) : !skipped.includes(node);

  function isTakenOtherwise(key: string): boolean {
    return (
      fields.some((field) => field.keyGroup?.takes(key) && isInView(field)) ||
      planner.features.some(({ takesKey }) => takesKey?.(key, plan))
    );
  }

  function check(tree: KeyTree, object: PlainObject, path: Path): void {
    for (const key of isClosed ? Object.keys(object) : tree.keys()) {
      const value = getKey(object, key);
      const node = tree.get(key);
      if (value === undefined) continue;
      if (node === undefined || !isInView(node)) {
        const isKnown = !isClosed || (path.length === 0 && isTakenOtherwise(key));
        if (!isKnown) run.fail('unknown_key', NOT_ALLOWED, [...path, key]);
      } else if (node instanceof Map) {
        if (isObject(value)) check(node, value, [...path, key]);
        else if (value !== null || !planner.view.nullAsAbsent) run.mismatch('an object', value, [...path, key]);
      }
    }
  }
  check(plan.keys, input, []);
}
