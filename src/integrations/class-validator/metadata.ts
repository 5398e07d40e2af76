// Reads what class-validator's decorators have stored, with its own rules for inheritance and groups.
import * as library from 'class-validator';
import type { Class } from '../../support/reflection';
import { WHOLE_OBJECT } from '../shared/plugins/members';
import { isBuiltIn } from './built-in';

const { getMetadataStorage, ValidationTypes } = library;

/** The options of `validate` that the plugin follows. Only Nest's pipe gives more than `groups`. */
export interface Settings extends library.ValidatorOptions {
  /** Whether a value that classwire refuses is also given to every constraint, as by `validate`. */
  readonly reportsAll?: boolean;
}

/** One decorator on one property. */
export type Decoration = ReturnType<library.MetadataStorage['getTargetValidationMetadatas']>[number];

/** The decorators of one property that the validation groups select. */
export interface Validations {
  readonly property: string;
  /** Those that test the value, in the order in which class-validator runs them. */
  readonly tests: readonly Decoration[];
  /** `@IsOptional` and `@ValidateIf`. */
  readonly conditions: readonly Decoration[];
  /** `@ValidateNested`. */
  readonly nested: Decoration | undefined;
}

class Probe {}
library.IsOptional()(Probe.prototype, 'value');

/** In early releases of 0.14, only the source of its condition tells `@IsOptional` from `@ValidateIf`. */
const optionalSource = (): string => String(decorationsOf(Probe)[0].constraints[0]);

/** Whether a property has a `@ValidateIf`, whose outcome only an instance can show. */
export function isConditional({ conditions }: Validations): boolean {
  return conditions.some(
    ({ name, constraints }) => name !== 'isOptional' && String(constraints[0]) !== optionalSource(),
  );
}

/** The built-in tests that every value of a property must pass, null and undefined aside. */
export function certainTests(validations: Validations): Decoration[] {
  return isConditional(validations) ? [] : validations.tests.filter((test) => isBuiltIn(test) && !test.validateIf);
}

export function decorationsOf(
  cls: Class,
  { groups, always = false, strictGroups = false }: Settings = {},
): Decoration[] {
  return getMetadataStorage().getTargetValidationMetadatas(cls, '', always, strictGroups, groups);
}

/** A decorator of a class registers its validator without a property. */
export function memberOf({ propertyName }: Decoration): string {
  return propertyName || WHOLE_OBJECT;
}

export function validationsOf(cls: Class, settings: Settings): Validations[] {
  const all = decorationsOf(cls, settings);
  return [...new Set(all.map(memberOf))].map((property) => {
    const ofType = (type: string) => all.filter((each) => memberOf(each) === property && each.type === type);
    return {
      property,
      tests: [...ofType(ValidationTypes.IS_DEFINED), ...ofType(ValidationTypes.CUSTOM_VALIDATION)],
      conditions: ofType(ValidationTypes.CONDITIONAL_VALIDATION),
      nested: ofType(ValidationTypes.NESTED_VALIDATION).at(0),
    };
  });
}
