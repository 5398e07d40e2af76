// Chooses between the subclasses of a class by a tag.
//
//   @Discriminator('kind', () => ({ car: Car, bike: Bike }))
//   abstract class Vehicle { id }
//   class Car extends Vehicle { doors }        {"kind":"car","id":1,"doors":4}
//   class Bike extends Vehicle {}              {"kind":"bike","id":2}
//
// Input constructs only the listed classes. Output takes the tag from the class, so that it always reads back.
import { DefinitionError } from '../../errors/errors';
import { problemsOfClass } from '../../plan/check';
import type { Feature } from '../../plan/feature';
import type { ClassPlan } from '../../plan/plan';
import { variantReader, variantWriter } from './choose';
import { describeChoice, describeOpenTag } from './describe';
import { checkDiscriminator, discriminatorOf, familyOf } from './model';
import { tagKeyIn, tagOf, variantsOf } from './tag';
import { withTagField } from './tag-field';

function noTagProblem({ model }: ClassPlan): string {
  return `${model.cls.name} has no tag. List it in the @Discriminator of its base, or add @DiscriminatorValue.`;
}

export const subclasses: Feature = {
  checkClass: checkDiscriminator,
  relativesOf: familyOf,
  choicesOf: (plan) => variantsOf(plan)?.all,
  wrapPlanner: withTagField,
  wrapFieldSchema: describeOpenTag,

  isSameIn(plan, view) {
    const discriminator = discriminatorOf(plan.model);
    return discriminator === undefined || tagKeyIn(view, plan, discriminator) === tagOf(plan)?.key;
  },

  /** No value at all could be declared as such a class. A mistake in the discriminator may be why. */
  checkPlan(plan) {
    const isEmpty = variantsOf(plan)?.all.length === 0;
    return isEmpty && problemsOfClass(plan.model, plan.planner).length === 0 ? [noTagProblem(plan)] : [];
  },

  /** A class with tagged subclasses is a sound type, so only an instance of exactly that class shows the mistake. */
  fieldsWriterOf(plan) {
    const tag = tagOf(plan);
    if (tag === undefined || tag.values.length > 0 || tag.isFallback) return undefined;
    return () => {
      throw new DefinitionError(noTagProblem(plan));
    };
  },

  marksOf(plan) {
    const variants = variantsOf(plan);
    return variants && [{ ...variants.tag, values: [...variants.byTag.keys()] }];
  },

  wrapReader(read, plan) {
    const variants = variantsOf(plan);
    return variants === undefined ? read : variantReader(plan, variants);
  },

  wrapForeignWriter(write, plan) {
    const variants = variantsOf(plan);
    return variants === undefined ? write : variantWriter(write, plan, variants);
  },

  choiceSchemaOf(plan) {
    const variants = variantsOf(plan);
    // A class that is its own only variant needs no choice, unless its tag must be sent.
    if (variants === undefined || (variants.all.length === 1 && variants.untagged === plan)) return undefined;
    return (referTo) => describeChoice(variants, referTo);
  },
};
