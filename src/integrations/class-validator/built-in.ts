// Tells class-validator's own constraints, whose meaning is known, from a user's that have the same name.
//
// The package registers both in the same way and hides the validator in a closure. So a constraint counts as built in
// if it has the name of one, words its failure as that one does, and agrees with it on a value of each kind.
import * as library from 'class-validator';
import { abandon } from '../../support/kinds';
import type { Decoration } from './metadata';

type Validator = Required<library.ValidatorConstraintInterface>;

/** The exports that start with a capital and make no constraint. */
const OTHER_EXPORTS = /^(?:Validat|MetadataStorage$)/;

const SAMPLES: readonly unknown[] = [undefined, null, '', 'a', '1', '2020-01-01', 0, 1.5, true, [], {}, new Date(0)];

let originals: Map<string | undefined, Decoration> | undefined;
const verdicts = new WeakMap<Decoration, boolean>();

export function isBuiltIn(decoration: Decoration): boolean {
  if (!verdicts.has(decoration)) {
    const original = (originals ??= decorateWithAll()).get(decoration.name);
    verdicts.set(decoration, original !== undefined && actsLike(decoration, original));
  }
  return verdicts.get(decoration)!;
}

/** One use of each built-in constraint, by name. A validator is told its arguments on each call, so any will do here. */
function decorateWithAll(): Map<string | undefined, Decoration> {
  class Probe {}
  for (const [name, make] of Object.entries(library)) {
    if (typeof make !== 'function' || !/^[A-Z]/.test(name) || OTHER_EXPORTS.test(name)) continue;
    (make as (argument: unknown) => PropertyDecorator)([])(Probe.prototype, 'value');
  }
  const all = library.getMetadataStorage().getTargetValidationMetadatas(Probe, '', false, false);
  return new Map(all.filter(({ constraintCls }) => constraintCls).map((each) => [each.name, each]));
}

function actsLike({ constraintCls, constraints, propertyName: property }: Decoration, original: Decoration): boolean {
  // The package wraps an inline validator in a class without state. A class of the user's is never called here.
  if (constraintCls?.name !== original.constraintCls.name) return false;
  if (library.getMetadataStorage().getTargetValidatorConstraints(constraintCls)[0]?.async) return false;

  const validators = [constraintCls, original.constraintCls].map(({ prototype }) => prototype as Validator);
  const factsOf = (value: unknown) => ({ targetName: '', property, object: {}, value, constraints });
  // Only its own argument fails `@NotEquals`, and only an item of that `@IsNotIn`.
  const [argument] = [constraints?.[0]].flat();
  function agreeOn(ask: (validator: Validator) => unknown): boolean {
    const [answer, expected] = validators.map((validator) => answerOf(() => ask(validator)));
    return answer === expected;
  }
  return (
    agreeOn((validator) => validator.defaultMessage(factsOf('')).replace('each value in ', '')) &&
    [...SAMPLES, argument].every((value) => agreeOn((validator) => validator.validate(value, factsOf(value))))
  );
}

const THREW = Symbol('threw');

function answerOf(ask: () => unknown): unknown {
  try {
    const answer = ask();
    abandon(answer);
    return answer;
  } catch {
    return THREW;
  }
}
