// The steps that turn the values of its fields into an instance. Both engines call these.
import { assertSync, FAILED, type Failed, type Reading } from '../converter/run';
import { DefinitionError, messageOf } from '../errors/errors';
import { peek } from '../model/access';
import type { ClassModel, FieldModel } from '../model/model';
import type { ClassPlan, FieldPlan } from '../plan/plan';
import { isPartial } from '../plan/traits';
import { isPromise, kindOf, setKey, type PlainObject } from '../support/kinds';
import { isGiven, REQUIRED, sentPath } from './read-field';

/** The fields that got a value, with it. */
export type Values = readonly (readonly [FieldModel, unknown])[];

function givenValues({ fields }: ClassPlan, values: readonly unknown[]): Values {
  return fields.flatMap(({ model }, index) => (isGiven(values[index]) ? [[model, values[index]] as const] : []));
}

function byProperty(values: Values): PlainObject {
  const object = {};
  for (const [{ property }, value] of values) setKey(object, property, value);
  return object;
}

/**
 * Runs a class's factory with all the values, or else its constructor with those of its parameters.
 *
 * @param as The class whose prototype a constructed instance gets.
 */
export function instantiate(model: ClassModel, values: Values, run: Reading, as = model.cls): object | Failed {
  const { cls, settings, arity } = model;
  if (settings.create === undefined) {
    const parameters = new Array<unknown>(arity);
    for (const [{ parameter }, value] of values) if (parameter !== undefined) parameters[parameter] = value;
    return callConstructor(model, parameters, run, as);
  }
  let made;
  try {
    made = settings.create.call(cls, byProperty(values), run.context);
  } catch (thrown) {
    return run.reject(thrown);
  }
  return checkCreated(model, made, run);
}

/** What a class's factory has returned, if that is an instance. */
export function checkCreated({ cls }: ClassModel, made: unknown, run: Reading): object | Failed {
  if (made instanceof cls && !isPromise(made)) return made as object;
  const source = `${cls.name} has a "create" that`;
  if (assertSync(made, source) === null || made === undefined) return run.fail('rejected', 'no such object exists');
  throw new DefinitionError(`${source} returned ${kindOf(made)}. Return a ${cls.name}.`);
}

/** Runs the constructor with what was read for each field. */
export function construct({ model, fields }: ClassPlan, values: readonly unknown[], run: Reading): object | Failed {
  const parameters = new Array<unknown>(model.arity);
  for (let index = 0; parameters.length > 0 && index < fields.length; index++) {
    const { parameter } = fields[index].model;
    if (parameter !== undefined && isGiven(values[index])) parameters[parameter] = values[index];
  }
  return callConstructor(model, parameters, run);
}

function callConstructor(
  model: ClassModel,
  parameters: readonly unknown[],
  run: Reading,
  as = model.cls,
): object | Failed {
  try {
    return Reflect.construct(model.cls, parameters, as);
  } catch (thrown) {
    return rejectConstruction(model, thrown, run);
  }
}

/** A constructor that trips over an argument which it can never be given has not refused the client's input. */
export function rejectConstruction(
  { cls, arity, hasUnboundParameter }: ClassModel,
  thrown: unknown,
  run: Reading,
): Failed {
  const message = messageOf(thrown);
  const isOverUndefined = (thrown as Error | undefined)?.name === 'TypeError' && /\bundefined\b/.test(message);
  if (hasUnboundParameter && (arity === 0 || isOverUndefined)) {
    throw new DefinitionError(
      `${cls.name}'s constructor has a parameter that is no field, so it got undefined (${message}). ` +
        'Decorate its parameters, or give the class @Serializable({ create }).',
    );
  }
  return run.reject(thrown);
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
  const { fields } = plan;
  for (let index = 0; index < fields.length; index++) {
    const field = fields[index];
    const value = values[index];
    if (!field.model.isAssigned) continue;
    if (isGiven(value)) assign(field, instance, value, input, run);
    else if (value === undefined && field.presence === 'required') checkDefault(field, instance, run);
  }
  return run.failures === failures
    ? checkInstance(plan, instance, values, input, run)
    : refuse(plan, values, input, run);
}

/** The instance, if it passes the checks of its class. */
export function checkInstance(
  { checks }: ClassPlan,
  instance: object,
  values: readonly unknown[],
  input: unknown,
  run: Reading,
): unknown {
  return checks === undefined ? instance : checks.onInstance(instance, values, input, run);
}

/** Makes the result for values that were all read without an issue. */
export type Builder = (plan: ClassPlan, values: readonly unknown[], input: unknown, run: Reading) => unknown;

export function builderFor(plan: ClassPlan): Builder {
  if (isPartial(plan)) return buildPartial;
  return plan.model.settings.create === undefined ? buildByConstructor : buildByFactory;
}

/** Whether the result is made by calling the constructor and then assigning the other fields. */
export function usesConstructor(plan: ClassPlan): boolean {
  return builderFor(plan) === buildByConstructor;
}

const buildByConstructor: Builder = (plan, values, input, run) => {
  const instance = construct(plan, values, run);
  return instance === FAILED ? FAILED : complete(plan, instance, values, input, run);
};

const buildByFactory: Builder = (plan, values, input, run) => {
  if (!hasAllRequired(plan, values, run)) return refuse(plan, values, input, run);
  const instance = instantiate(plan.model, givenValues(plan, values), run);
  return instance === FAILED ? FAILED : checkInstance(plan, instance, values, input, run);
};

const buildPartial: Builder = (plan, values, input, run) =>
  plan.checks?.onValues(values, input, run) === false ? FAILED : byProperty(givenValues(plan, values));

/** Nothing is assigned after a factory, so a default that is in doubt does not count. */
export function factoryNeeds({ presence, model }: FieldPlan): boolean {
  return presence === 'required' && model.initial !== 'some';
}

function hasAllRequired({ fields }: ClassPlan, values: readonly unknown[], run: Reading): boolean {
  const missing = fields.filter((field, index) => values[index] === undefined && factoryNeeds(field));
  missing.forEach(({ path }) => run.fail('required', REQUIRED, path));
  return missing.length === 0;
}

/** Gives up on an object that has issues. Its sound values are still tested, so that all issues come at once. */
export function giveUp(plan: ClassPlan, values: readonly unknown[], input: unknown, run: Reading): Failed {
  refuse(plan, values, input, run);
  plan.checks?.onValues(values, input, run);
  return FAILED;
}

/** Ends an object whose fields have issues. */
export function refuse({ checks }: ClassPlan, values: readonly unknown[], input: unknown, run: Reading): Failed {
  checks?.explain(values, input, run);
  return FAILED;
}
