// The type that the constraints of a property imply.
import type { WireType } from '../../converter/wire-type';
import type { FieldSettings } from '../../decorators/settings';
import { nativeName, type Class } from '../../support/reflection';
import { listType } from '../../types/list';
import { toType } from '../../types/type-ref';
import { unknownType } from '../../types/unknown';
import { untyped } from '../../types/untyped';
import { classOrAnything, collectionOf, namesClass, oneOrMany, saysNothing } from '../shared/plugins/declared-type';
import { isBuiltIn } from './built-in';
import type { Decoration, Validations } from './metadata';

/** The built-in tests that are not about strings, by the class of the values that pass them, if there is one. */
const NOT_FOR_STRINGS: [Class | undefined, string][] = [
  [Number, 'isNumber isInt min max isPositive isNegative isDivisibleBy'],
  [Boolean, 'isBoolean'],
  [Date, 'isDate minDate maxDate'],
  [Array, 'isArray arrayMinSize arrayMaxSize arrayNotEmpty arrayUnique arrayContains arrayNotContains'],
  [undefined, 'isDefined isEmpty isNotEmpty equals notEquals isIn isNotIn isEnum isLatitude isLongitude'],
  [undefined, 'isObject isNotEmptyObject isInstance'],
];
const CLASSES = new Map(NOT_FOR_STRINGS.flatMap(([cls, names]) => names.split(' ').map((name) => [name, cls])));

/** Nothing else would run the constraints of what is inside. */
const UNTYPED_NESTED = untyped('has @ValidateNested but no class to validate. Add @Type(() => …).');

function impliedClass(tests: readonly Decoration[]): Class | undefined {
  const classes = tests.map(({ name = '' }) => (CLASSES.has(name) ? CLASSES.get(name) : String));
  return classes.find((cls) => cls !== undefined);
}

/** @param isTyped Whether other decorators have a say in the type. */
export function typeSettingsOf(validations: Validations, emitted: Class | undefined, isTyped: boolean): FieldSettings {
  const tests = validations.tests.filter((test) => isBuiltIn(test) && !test.validateIf);
  const whole = impliedClass(tests.filter(({ each }) => !each));
  const each = impliedClass(tests.filter(({ each }) => each));
  const anything = validations.nested === undefined ? unknownType : UNTYPED_NESTED;
  const item = each === undefined ? anything : toType(each === Array ? [anything] : each);

  function implied(): WireType {
    if (whole === Array) return listType(item);
    if (whole !== undefined) return toType(whole);
    return collectionOf(emitted, item) ?? (each === undefined ? anything : oneOrMany(item));
  }

  const isImplied = whole !== undefined || each !== undefined;
  if (isTyped) return isImplied ? { fallbackType: implied } : {};
  if (!isImplied && namesClass(emitted)) return { type: () => classOrAnything(emitted) };
  // In `@IsDateString() at: Date` the value has always been a string, whatever the declaration says.
  const isContradicted = whole !== undefined && !saysNothing(emitted) && nativeName(emitted!) !== whole.name;
  return { fallbackType: implied, type: isContradicted ? implied : undefined };
}
