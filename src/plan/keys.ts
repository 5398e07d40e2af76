// Which field each key of an object belongs to.
import { formatPath } from '../errors/issue';
import { compareEnds, compareStarts } from '../text/version';
import type { ClassPlan, FieldPlan, KeyTree } from './plan';

/** The paths that a field claims in its object. */
export function pathsOf({ path, aliases, keyGroup }: FieldPlan): readonly (readonly string[])[] {
  if (keyGroup !== undefined) return [...keyGroup.keys].map((key) => [key]);
  return path.length === 0 ? [] : [path, ...aliases];
}

/** Claims a path for a field. Returns the field that is in the way, if there is one. */
function claim(tree: KeyTree, path: readonly string[], field: FieldPlan): FieldPlan | undefined {
  const isLast = path.length === 1;
  let node = tree.get(path[0]);
  if (node === undefined) tree.set(path[0], (node = isLast ? field : new Map()));
  if (node instanceof Map && !isLast) return claim(node, path.slice(1), field);
  if (node === field && isLast) return undefined;
  while (node instanceof Map) node = node.values().next().value!;
  return node as FieldPlan;
}

/**
 * Gives each key to one field. With no version, the newest of the fields that claim a key keeps it, and the others
 * drop out; any other clash is a mistake.
 */
export function assignKeys(plan: ClassPlan, fields: readonly FieldPlan[], problems: string[]): [FieldPlan[], KeyTree] {
  const tree: KeyTree = new Map();
  for (const field of fields) {
    for (const path of pathsOf(field)) {
      const rival = claim(tree, path, field);

      if (rival === field)
        problems.push(`${field.model.label} has one name inside another, at ${formatPath(path)}. Remove one.`);
      if (rival === undefined || rival === field) continue;
      const order = compareEnds(field.model, rival.model) || compareStarts(field.model, rival.model);
      if (plan.planner.view.version === undefined && order !== 0) {
        const older = order > 0 ? rival : field;
        const others = fields.filter((each) => each !== older);
        const taken = new Set(others.flatMap(pathsOf).map(([key]) => key));
        if ([...(older.keyGroup?.keys ?? [])].some((key) => !taken.has(key))) {
          problems.push(
            `${older.model.label} is @Inline, and cannot give up only ${formatPath(path)} to a newer field. Pass a "version".`,
          );
        }
        return assignKeys(plan, others, problems);
      }
      // A group takes its keys whole, nested paths and all.
      const shared = field.keyGroup || rival.keyGroup ? path.slice(0, 1) : path;
      problems.push(
        `${rival.model.label} and ${field.model.label} are both at ${formatPath(shared)}. ` +
          'Rename one with @SerializedName, or part them with @Since and @Until.',
      );
    }
  }
  return [[...fields], tree];
}
