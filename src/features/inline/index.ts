// Puts the keys of a nested class, or of a record, in the object of its parent.
//
//   class User { name; @Inline() address: Address; @Inline() @Type(() => t.record(t.unknown)) extra }
//
//   {"name":"Ada","street":"Quay 1","city":"Cork","theme":"dark"}
//
// `address` takes the keys that Address has in view, and `extra` takes every key that no member could claim.
import type { ClassModel, FieldModel } from '../../model/model';
import type { Feature } from '../../plan/feature';
import { failuresOfFields, type Checks } from '../../support/checks';
import { Inlining, takesRest } from './inlining';

const FIELD_CHECKS: Checks<[FieldModel, ClassModel]> = {
  inlinedFieldsHaveNoName: ({ names, settings }) =>
    settings.inline && names.length > 0 && 'is @Inline, so it has no key of its own. Remove @SerializedName.',
};

export const inline: Feature = {
  checkClass: (model) => failuresOfFields(FIELD_CHECKS, model.fields, model),

  positionOf: ({ settings }, { model, position }) =>
    settings.inline
      ? { sharesObject: true, unknownKeys: model.settings.unknownKeys ?? position.unknownKeys }
      : undefined,

  // The keys of an inlined class are reserved even while it is out of view, and then no plan of it is compared.
  isSameIn: ({ model, planner, fields }) =>
    [model, ...planner.models.sourcesOf(model)].every((each) =>
      each.fields.every(
        (field) => !field.settings.inline || fields.some((shown) => shown.model.member === field.member),
      ),
    ),

  wrapPlanner: (planFields, plan) => (candidates, collector) => {
    const { problems } = collector;
    const fields = planFields(candidates, collector);
    for (const field of fields) if (field.model.settings.inline) field.keyGroup = new Inlining(plan, field, problems);
    const [first, second] = fields.filter(takesRest);
    if (second !== undefined) {
      problems.push(
        `${first.model.label} and ${second.model.label} both take every key that is left. Inline only one.`,
      );
    }
    return fields;
  },
};
