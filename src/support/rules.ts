// Checks the objects in which programmers give settings, so that a misspelt one is never ignored.
import { either, quote, suggest } from './wording';

/** What one setting may be. */
export interface Rule {
  readonly expected: string;
  accepts(value: unknown): boolean;
}

export type Rules<Settings> = { readonly [Name in keyof Settings]-?: Rule };

export const rule = (expected: string, accepts: Rule['accepts']): Rule => ({ expected, accepts });

export const ANYTHING = /* @__PURE__ */ rule('anything', () => true);
export const BOOLEAN = /* @__PURE__ */ rule('true or false', (value) => typeof value === 'boolean');
export const TEXT = /* @__PURE__ */ rule('a string', (value) => typeof value === 'string');
export const FUNCTION = /* @__PURE__ */ rule('a function', (value) => typeof value === 'function');
export const OBJECT = /* @__PURE__ */ rule(
  'an object',
  (value) => typeof value === 'object' && !!value && !Array.isArray(value),
);
export const COUNT = /* @__PURE__ */ rule(
  'a whole number',
  (value) => Number.isSafeInteger(value) && (value as number) >= 0,
);

export function oneOf(...choices: readonly unknown[]): Rule {
  return rule(either(choices.map(quote)), (value) => choices.includes(value));
}

export function anyOf(...rules: readonly Rule[]): Rule {
  return rule(either(rules.map(({ expected }) => expected)), (value) => rules.some((each) => each.accepts(value)));
}

export function listRule(item: Rule, expected: string): Rule {
  return rule(expected, (value) => Array.isArray(value) && value.every((each) => item.accepts(each)));
}

/** The sentences that say what is wrong with `settings`. One that is `undefined` counts as not given. */
export function validateOptions(
  settings: unknown,
  rules: Readonly<Record<string, Rule>>,
  required: readonly string[] = [],
): string[] {
  if (!OBJECT.accepts(settings)) return [`The options must be an object, not ${quote(settings)}.`];
  const given = settings as Record<string, unknown>;
  const found = required.filter((name) => given[name] === undefined).map((name) => `${quote(name)} is missing.`);
  for (const name in given) {
    if (!Object.hasOwn(rules, name))
      found.push(`${quote(name)} is not an option. ${suggest(name, Object.keys(rules))}`);
    else if (given[name] !== undefined && !rules[name].accepts(given[name])) {
      found.push(`${quote(name)} must be ${rules[name].expected}, not ${quote(given[name])}.`);
    }
  }
  return found;
}

/** A copy without the settings that are `undefined`, fit to spread over defaults. */
export function omitUndefined<Settings extends object>(settings: Settings): Settings {
  const copy: Partial<Settings> = {};
  for (const name in settings) if (settings[name] !== undefined) copy[name] = settings[name];
  return copy as Settings;
}
