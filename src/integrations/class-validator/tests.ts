// One decorator as a plain call of its validator.
import { getMetadataStorage, type ValidationArguments, type ValidatorConstraintInterface } from 'class-validator';
import { builtinNameOf, isMap, isPromise, isSet } from '../../support/kinds';
import type { Class } from '../../support/reflection';
import { isBuiltIn } from './built-in';
import { failureOf, type ValidatorFailure } from './messages';
import type { Decoration, Settings } from './metadata';

export type Outcome = ValidatorFailure | undefined;

export interface Test {
  readonly decoration: Decoration;
  readonly isAsync: boolean;
  run(value: unknown, object: object): Outcome | Promise<Outcome>;
}

export function testsOf(decoration: Decoration, { name: targetName }: Class, settings: Settings): Test[] {
  const { propertyName: property, constraints, each, validateIf } = decoration;
  const keepsInstance = isBuiltIn(decoration);
  return getMetadataStorage()
    .getTargetValidatorConstraints(decoration.constraintCls)
    .map((registered) => {
      let kept: ValidatorConstraintInterface | undefined;
      const name = registered.name || decoration.type;
      return {
        decoration,
        isAsync: registered.async || builtinNameOf(registered.target.prototype.validate) === 'AsyncFunction',
        run(value, object) {
          if (validateIf !== undefined && !validateIf(object, value)) return undefined;
          // A validator of the user's comes from their container, which may be set late or give a new one each time.
          const validator = keepsInstance ? (kept ??= registered.instance) : registered.instance;
          const facts: ValidationArguments = { targetName, property, object, value, constraints };
          const verdict = each ? validateEach(validator, facts) : validator.validate(value, facts);
          if (verdict === true) return undefined;
          if (!isPromise(verdict)) return verdict ? undefined : failureOf(name, decoration, validator, facts, settings);
          const outcome = Promise.resolve(verdict).then((isValid) =>
            isValid ? undefined : failureOf(name, decoration, validator, facts, settings),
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
