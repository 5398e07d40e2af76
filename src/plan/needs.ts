// What planning a type has turned up, and the walk that checks everything it leads to.
import { DefinitionError, OptionsError } from '../errors/errors';
import { quote, suggest } from '../errors/wording';
import type { ClassPlan } from './class-plan';
import type { GroupScope } from './groups';

export class Needs {
  readonly problems: string[] = [];
  /** The classes that it refers to. They are planned by the walk, so that they may refer back. */
  readonly plans = new Set<ClassPlan>();
  readonly checks: (() => void)[] = [];
  exactIntegers = false;
  /** How many classes it refers to where `@MaxDepth` allows none. */
  cutClasses = 0;
}

export interface Findings {
  readonly plans: readonly ClassPlan[];
  readonly exactIntegers: boolean;
}

/** Plans every class that `root` leads to. Throws all the mistakes among them at once. */
export function inspect(root: Needs): Findings {
  const plans = new Set(root.plans);
  for (const plan of plans) plan.needs.plans.forEach((next) => plans.add(next));
  const all = [root, ...[...plans].map(({ needs }) => needs)];
  for (const { checks } of all) checks.splice(0).forEach((check) => check());
  const problems = new Set(all.flatMap((needs) => needs.problems));
  if (problems.size > 0) throw new DefinitionError(...problems);
  checkGroupPaths(plans);
  return { plans: [...plans], exactIntegers: all.some((needs) => needs.exactIntegers) };
}

/** A misspelt path would fall back to other groups in silence. */
function checkGroupPaths(plans: Iterable<ClassPlan>): void {
  const byScope = new Map<GroupScope, ClassPlan[]>();
  for (const plan of plans) {
    const { groups } = plan.place;
    if (groups.overrides.size > 0) byScope.set(groups, [...(byScope.get(groups) ?? []), plan]);
  }
  for (const [{ overrides }, scoped] of byScope) {
    const known = [...new Set(scoped.flatMap(propertiesOf))];
    const unknown = [...overrides.keys()].find((name) => !known.includes(name));
    if (unknown !== undefined) {
      throw new OptionsError(
        `In "groups", ${quote(unknown)} is no property of ${scoped[0].name}. ${suggest(unknown, known)}`,
      );
    }
  }
}

function propertiesOf({ model, planner, candidates }: ClassPlan): string[] {
  const family = [model.cls, ...(model.discriminator?.classes.values() ?? [])];
  const fields = family.flatMap((cls) => planner.models.modelOf(cls, model.direction).fields);
  return [...candidates, ...fields].map(({ property }) => property);
}
