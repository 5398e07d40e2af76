// The plugin for one set of options, and what Nest's pipe needs of class-validator. The pipe gets that from the plugin,
// since it must load without the package.
import { validate, ValidationError } from 'class-validator';
import type { Plugin } from '../../model/plugin';
import type { Class } from '../../support/reflection';
import { validatorConstraintsOf } from './constraints';
import { validatorRecordOf } from './fields';
import { decorationsOf, memberOf, type Settings } from './metadata';
import { declaresNothing } from './partial';

export interface ValidatorLibrary {
  readonly ValidationError: typeof ValidationError;
  /** The plugin with further options. */
  pluginWith(settings: Settings): Plugin;
  /** The members that the options select a decorator of, in the order in which `validate` reports them. */
  membersOf(cls: Class, settings?: Settings): string[];
  /** Whether a `validatorPackage` is this one. A fork keeps its decorators where the plugin does not look. */
  is(given: { validate?: unknown }): boolean;
}

export function validatorPlugin(settings: Settings): Plugin {
  const library: ValidatorLibrary = {
    ValidationError,
    pluginWith: (more) => validatorPlugin({ ...settings, ...more }),
    membersOf: (cls, more) => [
      ...new Set(
        decorationsOf(cls, more && { ...settings, ...more })
          .filter((each) => !declaresNothing(each))
          .map(memberOf),
      ),
    ],
    is: (given) => given.validate === validate,
  };
  return {
    name: 'class-validator',
    recordOf: (cls, others) => validatorRecordOf(cls, settings, others),
    constraintsOf: (cls) => validatorConstraintsOf(cls, settings),
    library,
  };
}
