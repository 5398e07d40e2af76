// Value objects, which are their one field's value on the wire.
import { FAILED } from '../../converter/run';
import { builderFor } from '../../engine/construct';
import type { Reader, Writer } from '../../engine/interpreter';
import { writeField } from '../../engine/write-field';
import type { ClassPlan } from '../../plan/class-plan';

export function transparentReader(plan: ClassPlan): Reader {
  const [{ converter }] = plan.fields;
  const build = builderFor(plan);
  return (input, run) => {
    const value = converter.deserialize(input, run);
    return value === FAILED ? FAILED : build(plan, [value], undefined, run);
  };
}

export function transparentWriter(plan: ClassPlan): Writer {
  // `@MaxDepth` may have cut the field.
  const field = plan.fields.at(0);
  return (value, run) => field && writeField(field, value, run);
}
