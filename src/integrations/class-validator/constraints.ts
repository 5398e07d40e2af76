// Prepares the constraints of a class once, as plain calls of class-validator's own validators.
import { getMetadataStorage, type ValidationArguments, type ValidatorConstraintInterface } from 'class-validator';
import type { Constraint } from '../../model/plugin';
import { builtinNameOf, isMap, isPromise, isSet } from '../../support/kinds';
import type { Class } from '../../support/reflection';
import { membersOf, WHOLE_OBJECT } from '../shared/plugins/members';
import { isBuiltIn } from './built-in';
import { isComputed } from './fields';
import { describe } from './keywords';
import { failureMessageOf } from './messages';
import { certainTests, isConditional, validationsOf, type Decoration, type Validations } from './metadata';
import { nestedTestsOf } from './nested';

/** The message of a failure. */
type Outcome = string | undefined;

interface Test {
  readonly isAsync: boolean;
  run(value: unknown, object: object): Outcome | Promise<Outcome>;
}

export function validatorConstraintsOf(cls: Class, groups: string[]): Constraint[] {
  const all = validationsOf(cls, groups).filter(({ tests, nested }) => tests.length > 0 || nested !== undefined);
  if (all.length === 0) return [];
  const own = membersOf(cls);
  return all.map((validations) => {
    const { property } = validations;
    const tests = validations.tests.flatMap((decoration) => testsOf(decoration, cls));
    tests.push(...nestedTestsOf(validations, cls, own));
    const certain = certainTests(validations);
    const check = checkOf(tests, validations);
    return {
      property,
      isAsync: tests.some(({ isAsync }) => isAsync),
      // A field of classwire's has already said whether it may be empty.
      checksEmpty: own.byName.get(property)?.isField !== true || asksForPresence(validations),
      check: property === WHOLE_OBJECT ? (_, object) => check(undefined, object) : check,
      describe: isComputed(cls, property, own)
        ? () => ({ readOnly: true })
        : (schema, converter) => describe(schema, certain, converter),
    };
  });
}

function asksForPresence(validations: Validations): boolean {
  return isConditional(validations) || validations.tests.some((test) => test.name === 'isDefined' || test.validateIf);
}

function checkOf(tests: readonly Test[], validations: Validations): Constraint['check'] {
  const conditions: ((object: object, value: unknown) => unknown)[] = validations.conditions.map(
    ({ constraints }) => constraints[0],
  );
  return (value, object) => {
    for (const holds of conditions) if (!holds(object, value)) return undefined;
    let outcomes: (string | Promise<Outcome>)[] | undefined;
    for (const test of tests) {
      const outcome = test.run(value, object);
      if (outcome !== undefined) (outcomes ??= []).push(outcome);
    }
    if (outcomes === undefined || !outcomes.some(isPromise)) return outcomes as string[] | undefined;
    return Promise.all(outcomes).then((messages) => messages.filter((message) => message !== undefined));
  };
}

function testsOf(decoration: Decoration, { name: targetName }: Class): Test[] {
  const { propertyName: property, constraints, each, validateIf } = decoration;
  const keepsInstance = isBuiltIn(decoration);
  return getMetadataStorage()
    .getTargetValidatorConstraints(decoration.constraintCls)
    .map((registered) => {
      let kept: ValidatorConstraintInterface | undefined;
      return {
        isAsync: registered.async || builtinNameOf(registered.target.prototype.validate) === 'AsyncFunction',
        run(value, object) {
          if (validateIf !== undefined && !validateIf(object, value)) return undefined;
          // A validator of the user's comes from their container, which may be set late or give a new one each time.
          const validator = keepsInstance ? (kept ??= registered.instance) : registered.instance;
          const facts: ValidationArguments = { targetName, property, object, value, constraints };
          const verdict = each ? validateEach(validator, facts) : validator.validate(value, facts);
          if (verdict === true) return undefined;
          if (!isPromise(verdict)) return verdict ? undefined : failureMessageOf(decoration, validator, facts);
          const outcome = Promise.resolve(verdict).then((isValid) =>
            isValid ? undefined : failureMessageOf(decoration, validator, facts),
          );
          // A later test may throw before anything waits for this one.
          outcome.catch(() => undefined);
          return outcome;
        },
      };
    });
}

function validateEach(validator: ValidatorConstraintInterface, facts: ValidationArguments): unknown {
  const value: unknown = facts.value;
  const items = Array.isArray(value) ? value : isSet(value) || isMap(value) ? [...value.values()] : [value];
  const verdicts = items.map((item) => validator.validate(item, facts));
  return verdicts.some(isPromise) ? Promise.all(verdicts).then((all) => all.every(Boolean)) : verdicts.every(Boolean);
}
