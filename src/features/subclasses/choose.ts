// Chooses a subclass by its tag.
import type { Reader, Scalar } from '../../converter/converter';
import { FAILED, type Failed, type Reading, type Writing } from '../../converter/run';
import { compile, join, js } from '../../engine/generator/code';
import { callee } from '../../engine/generator/quick-test';
import { converterOf, engineOf } from '../../engine/link';
import type { ForeignWriter } from '../../plan/feature';
import type { ClassPlan } from '../../plan/plan';
import { getKey, isObject, type PlainObject } from '../../support/kinds';
import { memoized } from '../../support/memo';
import { either, quote } from '../../support/wording';
import { coercionsOf } from '../../types/enum';
import { preHooksOf } from '../hooks/read';
import type { Variants } from './tag';
import { withAddedHooks } from './with-hooks';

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
function variantOfRow(plan: ClassPlan, variants: Variants, row: PlainObject, run: Writing): ClassPlan {
  const { property } = variants.tag;
  const variant = variantFor(variants, row[property], plan.planner.view.coerce);
  return variant ?? run.fail(`${expectedTags(variants)} in the property ${quote(property)}`);
}

/** Reads a value that is declared as a class with subclasses. */
export function variantReader(plan: ClassPlan, variants: Variants): Reader {
  const readerOf = memoized((variant: ClassPlan) => withAddedHooks(converterOf(variant).ownReader, variant, plan));
  const general: Reader = (input, run) => {
    const variant = variantOfInput(plan, variants, input, run);
    return variant === FAILED ? FAILED : readerOf(variant)(input, run);
  };
  const read = engineOf(plan).choose(
    plan,
    () => generateVariantReader(plan, variants, general),
    () => general,
  );
  return Object.assign(read, { readsOnlyFields: variants.all.every((variant) => preHooksOf(variant).length === 0) });
}

/** Goes straight to the reader of each class that has no hooks to run first. Any other input takes the general way. */
function generateVariantReader({ name }: ClassPlan, { tag, byTag }: Variants, general: Reader): Reader {
  const cases = [...byTag]
    .filter(([, variant]) => preHooksOf(variant).length === 0)
    .map(([value, variant]) => js`case ${value}: return ${callee(converterOf(variant))}.deserializeOwn(input, run);`);
  return compile(
    `choose${name}`,
    js`input, run`,
    js`
      switch (input?.[${tag.key}]) {
        ${join(cases)}
      }
      return ${general}(input, run);`,
  );
}

/** Writes a row, or an instance of another class, as the class that its tag names. */
export function variantWriter(write: ForeignWriter, plan: ClassPlan, variants: Variants): ForeignWriter {
  return (row, run) => {
    const variant = isObject(row) ? variantOfRow(plan, variants, row, run) : plan;
    return variant === plan ? write(row, run) : converterOf(variant).serialize(row, run);
  };
}
