// Prepares the constraints of a class once: which tests each property has, and when they run.
import type { Constraint } from '../../model/plugin';
import { isPromise } from '../../support/kinds';
import type { Class } from '../../support/reflection';
import { membersOf, WHOLE_OBJECT } from '../shared/plugins/members';
import { isComputed } from './fields';
import { describe } from './keywords';
import type { ValidatorFailure } from './messages';
import { certainTests, isConditional, type Settings, type Validations, validationsOf } from './metadata';
import { nestedTestOf } from './nested';
import { type Outcome, type Test, testsOf } from './tests';

export function validatorConstraintsOf(cls: Class, settings: Settings): Constraint[] {
  const all = validationsOf(cls, settings).filter(({ tests, nested }) => tests.length > 0 || nested !== undefined);
  if (all.length === 0) return [];
  const own = membersOf(cls);
  return all.map((validations) => {
    const { property, nested } = validations;
    const isOwn = own.byName.get(property)?.isField === true;
    const tests = validations.tests.flatMap((decoration) => testsOf(decoration, cls, settings));
    const withNested = nested === undefined ? tests : [...tests, nestedTestOf(nested, cls, settings)];
    const certain = certainTests(validations);
    // A field of classwire's has already said whether it may be empty, and what it holds.
    const check = checkOf(isOwn ? tests : withNested, validations, settings);
    return {
      property,
      isAsync: tests.some(({ isAsync }) => isAsync),
      checksEmpty: !isOwn || asksForPresence(validations),
      checksWaived: skipsAbsent(settings) && tests.some(isDefinedTest),
      check: property === WHOLE_OBJECT ? (_, object) => check(undefined, object) : check,
      explain: explainerOf(withNested, validations, settings),
      describe: isComputed(cls, property, own)
        ? () => ({ readOnly: true })
        : (schema, converter) => describe(schema, certain, converter),
    };
  });
}

function asksForPresence(validations: Validations): boolean {
  return isConditional(validations) || validations.tests.some((test) => test.name === 'isDefined' || test.validateIf);
}

const isDefinedTest = ({ decoration }: Test): boolean => decoration.type === 'isDefined';

function skipsAbsent({ skipMissingProperties, skipUndefinedProperties }: Settings): boolean {
  return Boolean(skipMissingProperties || skipUndefinedProperties);
}

type Check = (value: unknown, object: object) => ValidatorFailure[] | Promise<ValidatorFailure[]> | undefined;

function checkOf(tests: readonly Test[], validations: Validations, settings: Settings): Check {
  const conditions: ((object: object, value: unknown) => unknown)[] = validations.conditions.map(
    ({ constraints }) => constraints[0],
  );
  // `@IsDefined` is never skipped.
  const ofAbsent = skipsAbsent(settings) ? tests.filter(isDefinedTest) : tests;
  const ofNull = settings.skipMissingProperties || settings.skipNullProperties ? tests.filter(isDefinedTest) : tests;
  const { stopAtFirstError } = settings;

  return (value, object) => {
    for (const holds of conditions) if (!holds(object, value)) return undefined;
    let outcomes: (Outcome | Promise<Outcome>)[] | undefined;
    for (const test of value === undefined ? ofAbsent : value === null ? ofNull : tests) {
      const outcome = test.run(value, object);
      if (outcome === undefined) continue;
      (outcomes ??= []).push(outcome);
      if (stopAtFirstError && !isPromise(outcome)) break;
    }
    if (outcomes === undefined || !outcomes.some(isPromise)) return outcomes as ValidatorFailure[] | undefined;
    return Promise.all(outcomes).then((failures) => failures.filter((failure) => failure !== undefined));
  };
}

/**
 * Asks the tests about a value that is absent, null or mistyped. The first message of the application's own replaces
 * classwire's. An asynchronous test may send a query, so it is not asked.
 */
function explainerOf(all: readonly Test[], validations: Validations, settings: Settings): Constraint['explain'] {
  const { reportsAll } = settings;
  const tests = all.filter(({ isAsync, decoration }) => !isAsync && (reportsAll || decoration.message)).map(forgiving);
  if (tests.length === 0) return undefined;
  const ofItems = tests.filter(({ decoration }) => reportsAll || decoration.each || decoration === validations.nested);
  const checks = { value: checkOf(tests, validations, settings), item: checkOf(ofItems, validations, settings) };
  return (sent, object, refused) => {
    if (refused === undefined && !reportsAll) return [];
    try {
      const failures = (checks[refused ?? 'value'](sent, object) ?? []) as ValidatorFailure[];
      return reportsAll ? failures : failures.slice(0, 1);
    } catch {
      return [];
    }
  };
}

/** A test that trips over a value of the wrong type, or turns out to be asynchronous, has nothing to say of it. */
function forgiving(test: Test): Test {
  function run(value: unknown, object: object): Outcome {
    try {
      const outcome = test.run(value, object);
      return isPromise(outcome) ? undefined : outcome;
    } catch {
      return undefined;
    }
  }
  return { ...test, run };
}
