// What the arguments of decorators may be. `defineModel` takes the same.
import { anyOf, ANYTHING, BOOLEAN, FUNCTION, listRule, oneOf, rule, TEXT, type Rules } from '../support/rules';
import { NAMING_STYLES } from '../text/naming';
import type {
  Accessors,
  ClassOptions,
  DirectedGroups,
  FieldOptions,
  MigrationOptions,
  NameOptions,
  Transforms,
} from './settings';

export const NAMES = listRule(TEXT, 'a list of strings');
export const THUNK = rule('a function such as () => Address', FUNCTION.accepts);
export const VERSION = rule('a version', (value) => typeof value === 'string' || typeof value === 'number');
export const UNKNOWN_KEYS = oneOf('ignore', 'reject');
export const POLICY = oneOf('all', 'none');
export const TAG = rule('a string or a number', (value) => typeof value === 'string' || Number.isFinite(value));

export const NAMING = anyOf(...Object.keys(NAMING_STYLES).map((name) => oneOf(name)), FUNCTION);

export const WIRE_NAME = rule(
  'a key or a list of keys',
  (value) => typeof value === 'string' || (NAMES.accepts(value) && (value as string[]).length > 0),
);

export const FIELD_RULES: Rules<FieldOptions> = {
  optional: BOOLEAN,
  nullable: BOOLEAN,
  property: TEXT,
  merge: BOOLEAN,
  description: TEXT,
  example: ANYTHING,
  deprecated: BOOLEAN,
};

export const NAME_RULES: Rules<NameOptions> = {
  aliases: listRule(WIRE_NAME, 'a list of names'),
  since: VERSION,
  until: VERSION,
};

export const GROUP_RULES: Rules<DirectedGroups> = { serialize: NAMES, deserialize: NAMES };
export const FUNCTION_PER_DIRECTION: Rules<Transforms> = { serialize: FUNCTION, deserialize: FUNCTION };
export const ACCESSOR_RULES: Rules<Accessors> = { get: anyOf(TEXT, FUNCTION), set: anyOf(TEXT, FUNCTION) };

export const CLASS_RULES: Rules<ClassOptions> = {
  name: TEXT,
  naming: NAMING,
  unknownKeys: UNKNOWN_KEYS,
  order: anyOf(oneOf('alphabetical'), NAMES),
  transparent: BOOLEAN,
  create: FUNCTION,
};

export const MIGRATION_RULES: Rules<MigrationOptions> = { until: VERSION, shape: THUNK, up: FUNCTION, down: FUNCTION };
