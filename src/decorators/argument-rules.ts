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

export const NAMES = /* @__PURE__ */ listRule(TEXT, 'a list of strings');
export const THUNK = /* @__PURE__ */ rule('a function such as () => Address', FUNCTION.accepts);
export const VERSION = /* @__PURE__ */ rule(
  'a version',
  (value) => typeof value === 'string' || typeof value === 'number',
);
export const UNKNOWN_KEYS = /* @__PURE__ */ oneOf('ignore', 'reject');
export const POLICY = /* @__PURE__ */ oneOf('all', 'none');
export const TAG = /* @__PURE__ */ rule(
  'a string or a number',
  (value) => typeof value === 'string' || Number.isFinite(value),
);

export const NAMING = /* @__PURE__ */ anyOf(...Object.keys(NAMING_STYLES).map((name) => oneOf(name)), FUNCTION);

export const WIRE_NAME = /* @__PURE__ */ rule(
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
