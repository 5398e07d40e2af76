// The constraints that plugins put on fields, such as class-validator's.
import type { Feature } from '../../plan/feature';
import { constraintsOf, valueChecksOf } from './check';

export const constraints: Feature = {
  checksOf: valueChecksOf,
  takesKey: (key, { planner, model }) => planner.models.plugins.some(({ ignoresKey }) => ignoresKey?.(key, model.cls)),
  wrapFieldSchema: (schema, plan, field) =>
    constraintsOf(plan)
      .filter(({ index }) => plan.fields[index] === field)
      .reduce((described, { constraint }) => constraint.describe?.(described, field.converter) ?? described, schema),
};
