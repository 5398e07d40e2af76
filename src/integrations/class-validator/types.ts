// The type that the constraints of a property imply.
import type { Unchecked } from '../../converter/context';
import type { WireType } from '../../converter/wire-type';
import type { FieldSettings } from '../../decorators/settings';
import { classOf, type Class } from '../../support/reflection';
import { unknownType } from '../../types/unknown';
import { untyped } from '../../types/untyped';
import { classOr, namesClass } from '../shared/plugins/declared-type';
import { contradicts, demandedType, DEMANDS, kindOfClass, KINDS, namesType } from '../shared/plugins/demands';
import type { Demand, Demands, Kind } from '../shared/plugins/demands';
import { fieldlessType } from '../shared/plugins/fieldless';
import { isBuiltIn } from './built-in';
import { isConditional, type Decoration, type Validations } from './metadata';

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

/** The kinds of values that could pass a test that names no class, given its argument. */
const PASSING: Record<string, (argument: Unchecked) => readonly Kind[]> = {
  isObject: () => ['Object', 'Date'],
  isNotEmptyObject: () => ['Object'],
  isLatitude: () => ['String', 'Number'],
  isLongitude: () => ['String', 'Number'],
  equals: (value) => kindsOf([value]),
  isIn: (values) => kindsOf(Array.isArray(values) ? values : []),
  isEnum: (entity) => kindsOf(Object.values(entity)),
};

/** Nothing else would run the constraints of what is inside. */
const UNTYPED_NESTED = untyped('has @ValidateNested but no class to validate. Add @Type(() => …).');

/** A list without values may be filled later, so it rules out nothing. */
function kindsOf(values: readonly unknown[]): readonly Kind[] {
  const present = values.filter((value) => value !== null && value !== undefined);
  return present.length === 0 ? KINDS : present.map((value) => kindOfClass(classOf(Object(value))));
}

function demandOf(tests: readonly Decoration[]): Demand {
  const cls = tests.map(({ name = '' }) => (CLASSES.has(name) ? CLASSES.get(name) : String)).find(Boolean);
  if (cls !== undefined) return { cls, kinds: [kindOfClass(cls)] };
  const passing = tests.map(({ name = '', constraints }) => PASSING[name]?.(constraints?.[0]) ?? KINDS);
  return { kinds: KINDS.filter((kind) => passing.every((kinds) => kinds.includes(kind))) };
}

function demandsOf(validations: Validations): Demands {
  const tests = validations.tests.filter((test) => isBuiltIn(test) && !test.validateIf);
  return {
    value: demandOf(tests.filter(({ each }) => !each)),
    items: demandOf(tests.filter(({ each }) => each)),
    isNested: validations.nested !== undefined,
    isConditional: isConditional(validations),
  };
}

/** @param isTyped Whether other decorators have a say in the type. */
export function typeSettingsOf(validations: Validations, emitted: Class | undefined, isTyped: boolean): FieldSettings {
  const demands = demandsOf(validations);
  const implied = (): WireType => demandedType(demands, emitted, demands.isNested ? UNTYPED_NESTED : unknownType);
  if (isTyped) return { [DEMANDS]: demands, ...(namesType(demands) && { fallbackType: implied }) };

  const fieldless = fieldlessType(demands);
  let type: FieldSettings['type'];
  if (contradicts(demands, emitted)) type = () => demandedType(demands, emitted, fieldless);
  else if (namesClass(emitted)) type = () => classOr(emitted, fieldless);
  return { [DEMANDS]: demands, fallbackType: implied, type };
}
