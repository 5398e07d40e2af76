// The entry point `classwire/class-validator`.
import { OptionsError } from '../../errors/errors';
import type { Plugin } from '../../model/plugin';
import { listRule, TEXT, validateOptions } from '../../support/rules';
import { validatorPlugin } from './library';
import { checkClassValidator } from './version';

/**
 * The options of {@link classValidator}.
 *
 * @example
 * const options: ClassValidatorOptions = { groups: ['create'] };
 */
export interface ClassValidatorOptions {
  /** class-validator's own validation groups, which select the constraints to run. They are unrelated to `@Groups`. */
  readonly groups?: readonly string[];
}

/**
 * Returns a plugin that runs class-validator's constraints on every deserialized instance. Each failure is an issue. A
 * property that has a constraint is read from input, even without a classwire decorator.
 *
 * @example
 * const api = new Serializer({ plugins: [classValidator()] });
 * const signUp = api.deserialize(json, SignUp);
 */
export function classValidator(options: ClassValidatorOptions = {}): Plugin {
  checkClassValidator();
  const problems = validateOptions(options, { groups: listRule(TEXT, 'a list of names') });
  if (problems.length > 0) throw new OptionsError(`classValidator(): ${problems.join(' ')}`);
  return validatorPlugin({ groups: [...(options.groups ?? [])] });
}
