// Looks at the keys of an input as a whole: unknown ones, and nested paths that are not objects.
import { ID_KEY } from '../converter/repeats';
import type { Reading } from '../converter/run';
import type { Path } from '../errors/issue';
import type { ClassPlan } from '../plan/class-plan';
import type { KeyTree } from '../plan/keys';
import { getKey, isObject, type PlainObject } from '../support/kinds';
import { SKIPPED } from './read-field';

export const NOT_ALLOWED = 'this key is not allowed';

export function needsKeyCheck({ rejectsUnknownKeys, keys }: ClassPlan): boolean {
  return rejectsUnknownKeys || [...keys.values()].some((node) => node instanceof Map);
}

/** @param values What was read for each field. The key of one that a condition has skipped is unknown. */
export function checkKeys(plan: ClassPlan, input: PlainObject, values: readonly unknown[], run: Reading): void {
  const { fields, rejectsUnknownKeys } = plan;
  const skipped = values.includes(SKIPPED) ? fields.filter(({ when }, index) => when && values[index] === SKIPPED) : [];
  const isInView = (node: KeyTree | (typeof fields)[number]): boolean =>
    node instanceof Map ? [...node.values()].some(isInView) : !skipped.includes(node);

  function isTakenOtherwise(key: string): boolean {
    const { rest } = plan;
    return (key === ID_KEY && plan.hasIdentity) || (rest !== undefined && isInView(rest) && rest.inlining!.takes(key));
  }

  function check(tree: KeyTree, object: PlainObject, path: Path): void {
    for (const key of rejectsUnknownKeys ? Object.keys(object) : tree.keys()) {
      const value = getKey(object, key);
      const node = tree.get(key);
      if (value === undefined) continue;
      if (node === undefined || !isInView(node)) {
        const isKnown = !rejectsUnknownKeys || (path.length === 0 && isTakenOtherwise(key));
        if (!isKnown) run.fail('unknown_key', NOT_ALLOWED, [...path, key]);
      } else if (node instanceof Map) {
        if (isObject(value)) check(node, value, [...path, key]);
        else run.mismatch('an object', value, [...path, key]);
      }
    }
  }
  check(plan.keys, input, []);
}
