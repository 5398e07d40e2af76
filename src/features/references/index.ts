// The cycle policies `omit` and `preserve`. For a team whose player points back at it:
//
//   omit       {"players":[{}]}
//   preserve   {"$id":"1","players":[{"$id":"2","team":{"$ref":"1"}}]}
import type { JsonSchema } from '../../converter/converter';
import { ID_KEY, omitsRepeats, REFERENCE_KEY } from '../../converter/repeats';
import { mayHoldInstances } from '../../converter/shapes';
import { usesConstructor } from '../../engine/construct';
import type { Feature } from '../../plan/feature';
import { pathsOf } from '../../plan/keys';
import type { FieldPlan } from '../../plan/plan';
import { replacementOf } from '../../plan/traits';
import { addProperty, type ObjectSchema } from '../../schema/object-schema';
import { tagOf } from '../subclasses/tag';
import { hasIdentity, keepsIds } from './identity';
import { constructorFirstReader, readingIds } from './read';
import { omittingCycles, parametersFirstWriter, writingIds } from './write';

const REFERENCE: JsonSchema = {
  type: 'object',
  properties: { [REFERENCE_KEY]: { type: 'string' } },
  required: [REFERENCE_KEY],
  additionalProperties: false,
};

function checkKeysOfIds({ model }: FieldPlan, [key]: readonly string[]): string[] {
  return key === ID_KEY || key === REFERENCE_KEY
    ? [`${model.label} has the key "${key}", which cycles: 'preserve' needs. Rename it.`]
    : [];
}

export const references: Feature = {
  wrapPlanner(planFields, plan) {
    if (!hasIdentity(plan)) return planFields;
    return (candidates, collector) => {
      const fields = planFields(candidates, collector);
      collector.problems.push(
        ...fields.flatMap((field) => pathsOf(field).flatMap((path) => checkKeysOfIds(field, path))),
      );
      return fields;
    };
  },

  // Ids are given for each plan, so a class must have only one.
  isSameIn: (plan) => !hasIdentity(plan),
  takesKey: (key, plan) => key === ID_KEY && hasIdentity(plan),
  fieldsReaderOf: (plan) => (hasIdentity(plan) && usesConstructor(plan) ? constructorFirstReader(plan) : undefined),
  wrapReader: (read, plan) => (keepsIds(plan) ? readingIds(read, plan) : read),

  // A tag stays first.
  fieldsWriterOf: (plan) => (hasIdentity(plan) && tagOf(plan) === undefined ? parametersFirstWriter(plan) : undefined),
  wrapWriter(write, plan) {
    if (keepsIds(plan)) return writingIds(write, plan);
    return omitsRepeats(plan.planner.view) && plan.variation.replaces === undefined ? omittingCycles(write) : write;
  },

  wrapReference: (schema, plan) => (hasIdentity(plan) ? { anyOf: [schema, REFERENCE] } : schema),
  wrapObjectSchema(schema, plan) {
    if (hasIdentity(plan))
      addProperty(schema as ObjectSchema, [ID_KEY], { type: 'string' }, plan.model.direction === 'serialize');
    return schema;
  },
  mayDrop(plan) {
    const isLevel = plan.model.isObject || replacementOf(plan) !== undefined;
    return (
      omitsRepeats(plan.planner.view) && (isLevel || plan.fields.some(({ converter }) => mayHoldInstances(converter)))
    );
  },
};
