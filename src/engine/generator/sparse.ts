// With many optional fields, objects have too many shapes for the runtime to remember where each key is.
import type { FieldPlan } from '../../plan/plan';

const FEWEST_OPTIONAL = 6;
const MOST_FIELDS = 64;

/** Whether keys are better reached through a variable than by name. */
export function isSparse(fields: readonly FieldPlan[]): boolean {
  const optional = fields.filter(({ presence }) => presence !== 'required').length;
  return optional >= Math.max(FEWEST_OPTIONAL, fields.length / 2) && fields.length <= MOST_FIELDS;
}
