// Which field each key of an object belongs to.
import { ID_KEY, REFERENCE_KEY } from '../converter/repeats';
import { formatPath } from '../errors/issue';
import { compareEnds, compareStarts } from '../text/version';
import type { ClassPlan } from './class-plan';
import type { FieldPlan } from './field-plan';

/** A key leads to a field, or to the further keys of nested paths. */
export type KeyTree = Map<string, FieldPlan | KeyTree>;

function pathsOf({ path, aliases, inlining }: FieldPlan): readonly (readonly string[])[] {
  if (inlining !== undefined) return [...inlining.keys].map((key) => [key]);
  return path.length === 0 ? [] : [path, ...aliases];
}

/** Claims a path for a field. Returns the field that is in the way, if there is one. */
function claim(tree: KeyTree, [key, ...rest]: readonly string[], field: FieldPlan): FieldPlan | undefined {
  let node = tree.get(key);
  if (node === undefined) tree.set(key, (node = rest.length === 0 ? field : new Map()));
  if (node instanceof Map && rest.length > 0) return claim(node, rest, field);
  if (node === field && rest.length === 0) return undefined;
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
      if (plan.hasIdentity && (path[0] === ID_KEY || path[0] === REFERENCE_KEY)) {
        problems.push(`${field.model.label} has the key "${path[0]}", which cycles: 'preserve' needs. Rename it.`);
      }
      if (rival === field)
        problems.push(`${field.model.label} has one name inside another, at ${formatPath(path)}. Remove one.`);
      if (rival === undefined || rival === field) continue;
      const order = compareEnds(field.model, rival.model) || compareStarts(field.model, rival.model);
      if (plan.planner.view.version === undefined && order !== 0) {
        const older = order > 0 ? rival : field;
        const others = fields.filter((each) => each !== older);
        const taken = new Set(others.flatMap(pathsOf).map(([key]) => key));
        if ([...(older.inlining?.keys ?? [])].some((key) => !taken.has(key))) {
          problems.push(
            `${older.model.label} is @Inline, and cannot give up only ${formatPath(path)} to a newer field. Pass a "version".`,
          );
        }
        return assignKeys(plan, others, problems);
      }
      // An inlined field takes its keys whole, nested paths and all.
      const shared = field.inlining || rival.inlining ? path.slice(0, 1) : path;
      problems.push(
        `${rival.model.label} and ${field.model.label} are both at ${formatPath(shared)}. ` +
          'Rename one with @SerializedName, or part them with @Since and @Until.',
      );
    }
  }
  return [[...fields], tree];
}
