// Chooses a subclass by its tag.
import type { Scalar } from '../../converter/converter';
import type { Failed, Reading, Writing } from '../../converter/run';
import type { ClassPlan } from '../../plan/class-plan';
import { getKey, isObject, type PlainObject } from '../../support/kinds';
import { either, quote } from '../../support/wording';
import { coercionsOf } from '../../types/enum';
import type { Variants } from './tag';

function expectedTags({ byTag }: Variants): string {
  return `expected ${either([...byTag.keys()].map(quote))}`;
}

function variantFor(variants: Variants, given: unknown, coerce: boolean): ClassPlan | undefined {
  const { byTag, tag, fallback, untagged } = variants;
  if (given === undefined) return untagged;
  const listed =
    byTag.get(given) ?? (coerce ? byTag.get(coercionsOf(given).find((each) => byTag.has(each))) : undefined);
  // The tag of a class that is not allowed here is no unknown tag.
  return listed ?? (tag.classes.has(given as Scalar) ? undefined : fallback);
}

/** The class that an input names. Only listed classes are ever constructed. */
export function variantOfInput(plan: ClassPlan, variants: Variants, input: unknown, run: Reading): ClassPlan | Failed {
  if (!isObject(input)) return run.mismatch('an object', input);
  const { key } = variants.tag;
  const variant = variantFor(variants, getKey(input, key), plan.planner.view.coerce);
  return variant ?? run.fail('discriminator', expectedTags(variants), [key]);
}

/** The class that a row names. */
export function variantOfRow(plan: ClassPlan, variants: Variants, row: PlainObject, run: Writing): ClassPlan {
  const { property } = variants.tag;
  const variant = variantFor(variants, row[property], plan.planner.view.coerce);
  return variant ?? run.fail(`${expectedTags(variants)} in the property ${quote(property)}`);
}
