// The steps that turn the values of its fields into an instance. Both engines call these.
import { DefinitionError } from '../errors/errors';
import { peek } from '../model/access';
import type { ClassModel, FieldModel } from '../model/model';
import type { ClassPlan } from '../plan/class-plan';
import type { FieldPlan } from '../plan/field-plan';
import { kindOf, setKey, type PlainObject } from '../types/kinds';
import { FAILED, settled, type Failed, type Reading } from '../types/run';
import { checkConstraints, checkSentValues } from './constraints';
import { isGiven, REQUIRED, sentPath } from './read-field';

/** The fields that got a value, with it. */
export type Values = readonly (readonly [FieldModel, unknown])[];

export function givenValues({ fields }: ClassPlan, values: readonly unknown[]): Values {
  return fields.flatMap(({ model }, index) => (isGiven(values[index]) ? [[model, values[index]] as const] : []));
}

export function byProperty(values: Values): PlainObject {
  const object = {};
  for (const [{ property }, value] of values) setKey(object, property, value);
  return object;
}

/** Runs the constructor with the values of its parameters, or the factory with all of them. */
export function instantiate({ cls, settings, arity }: ClassModel, values: Values, run: Reading): object | Failed {
  try {
    if (settings.create !== undefined) {
      const instance = settled(settings.create.call(cls, byProperty(values), run.context));
      if (instance instanceof cls) return instance as object;
      if (instance === null || instance === undefined) return run.fail('rejected', 'no such object exists');
      throw new DefinitionError(`${cls.name} has a "create" that returned ${kindOf(instance)}. Return a ${cls.name}.`);
    }
    const parameters = new Array<unknown>(arity);
    for (const [{ parameter }, value] of values) if (parameter !== undefined) parameters[parameter] = value;
    return Reflect.construct(cls, parameters);
  } catch (thrown) {
    return run.reject(thrown);
  }
}

/** Sets a field through its setter, whose refusal becomes an issue at the field. */
export function assign(field: FieldPlan, instance: object, value: unknown, input: unknown, run: Reading): void {
  try {
    field.model.set!(instance, value);
  } catch (thrown) {
    rejectStore(field, thrown, input, run);
  }
}

export function rejectStore(field: FieldPlan, thrown: unknown, input: unknown, run: Reading): void {
  run.reject(thrown, sentPath(field, input));
}

/** Reports a required field that was absent, if the constructor has not given it a default after all. */
export function checkDefault(field: FieldPlan, instance: object, run: Reading): void {
  if (peek(field.model, instance) === undefined) run.fail('required', REQUIRED, field.path);
}

/** Assigns the fields that the constructor did not take, and checks the result. */
export function complete(
  plan: ClassPlan,
  instance: object,
  values: readonly unknown[],
  input: unknown,
  run: Reading,
): unknown {
  const { failures } = run;
  if (plan.model.settings.create === undefined) {
    plan.fields.forEach((field, index) => {
      const value = values[index];
      if (field.model.parameter !== undefined) return;
      if (isGiven(value)) assign(field, instance, value, input, run);
      else if (value === undefined && field.presence === 'required') checkDefault(field, instance, run);
    });
  }
  return run.failures === failures ? checkConstraints(plan, instance, values, input, run) : FAILED;
}

/** Makes the result for values that were all read without an issue. */
export function build(plan: ClassPlan, values: readonly unknown[], input: unknown, run: Reading): unknown {
  if (plan.isPartial) return checkSentValues(plan, values, input, run) ? byProperty(givenValues(plan, values)) : FAILED;
  if (plan.model.settings.create !== undefined && !hasAllRequired(plan, values, run)) return FAILED;
  const instance = instantiate(plan.model, givenValues(plan, values), run);
  return instance === FAILED ? FAILED : complete(plan, instance, values, input, run);
}

/** Nothing is assigned after a factory, so a default that is in doubt does not count. */
function hasAllRequired({ fields }: ClassPlan, values: readonly unknown[], run: Reading): boolean {
  const missing = fields.filter(
    ({ presence, model }, index) => values[index] === undefined && presence === 'required' && model.initial !== 'some',
  );
  missing.forEach(({ path }) => run.fail('required', REQUIRED, path));
  return missing.length === 0;
}

/** Gives up on an object that has issues. Its sound values are still tested, so that all issues come at once. */
export function refuse(plan: ClassPlan, values: readonly unknown[], input: unknown, run: Reading): Failed {
  checkSentValues(plan, values, input, run);
  return FAILED;
}
