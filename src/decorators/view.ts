// The decorators that say who sees a field, and when.
import { validateOptions } from '../support/rules';
import { FUNCTION_PER_DIRECTION, GROUP_RULES, NAMES, VERSION } from './argument-rules';
import { refuseBareUse } from './bare-use';
import { entryDecorator, fieldDecorator, problemsOf, type ClassDecorator, type FieldDecorator } from './modes';
import type { Condition, DirectedGroups, VersionName } from './settings';

/**
 * Puts a field in groups. Without this it is in `Default`. A call without the `groups` option filters nothing, so
 * use `new Serializer({ groups: ['Default'] })` to hide by default.
 *
 * @example
 * \@Groups('admin') email!: string;
 * \@Groups({ serialize: ['Default'], deserialize: ['staff'] }) plan!: string;
 */
export function Groups(...groups: string[]): FieldDecorator;
export function Groups(groups: DirectedGroups | readonly string[]): FieldDecorator;
export function Groups(...given: unknown[]): FieldDecorator {
  refuseBareUse('Groups', arguments);
  const [first] = given;
  if (given.length === 1 && typeof first === 'object' && !Array.isArray(first)) {
    return fieldDecorator('Groups', { groups: [first as DirectedGroups] }, validateOptions(first, GROUP_RULES));
  }
  const groups = given.flat() as string[];
  const settings = { groups: [{ serialize: groups, deserialize: groups }] };
  return fieldDecorator('Groups', settings, validateOptions({ groups }, { groups: NAMES }));
}

function checkVersion(version: unknown): string[] {
  return validateOptions({ version }, { version: VERSION }, ['version']);
}

/**
 * The first version that has a field.
 *
 * @example
 * \@Since('2.0') nickname!: string;
 */
export function Since(version: VersionName): FieldDecorator {
  refuseBareUse('Since', arguments);
  return fieldDecorator('Since', { since: version }, checkVersion(version));
}

/**
 * The last version that has a field. `'1.x'` covers every version that starts with 1.
 *
 * @example
 * \@Until('1.x') fax!: string;
 */
export function Until(version: VersionName): FieldDecorator {
  refuseBareUse('Until', arguments);
  return fieldDecorator('Until', { until: version }, checkVersion(version));
}

/**
 * A field that is written but never read from input.
 *
 * @example
 * \@ReadOnly() id!: number;
 */
export function ReadOnly(): FieldDecorator {
  refuseBareUse('ReadOnly', arguments);
  return fieldDecorator('ReadOnly', { readOnly: true });
}

/**
 * A field that is read from input but never written.
 *
 * @example
 * \@WriteOnly() password!: string;
 */
export function WriteOnly(): FieldDecorator {
  refuseBareUse('WriteOnly', arguments);
  return fieldDecorator('WriteOnly', { writeOnly: true });
}

function conditional(name: string, setting: 'excludeIf' | 'exposeIf', condition: Condition) {
  const problems = validateOptions(condition, FUNCTION_PER_DIRECTION);
  if (problems.length === 0 && condition.serialize === undefined && condition.deserialize === undefined) {
    problems.push('the condition is empty. Give it "serialize" or "deserialize".');
  }
  const entry = {
    settings: problems.length === 0 ? { [setting]: [condition] } : {},
    problems: problemsOf(name, problems),
  };
  return entryDecorator<FieldDecorator & ClassDecorator>(entry, entry);
}

const BARE_ON_CLASS =
  'needs a condition on a class. Undecorated properties are already left out, unless it has ' +
  "@ExclusionPolicy('none'). Remove it, or give it { serialize: (object, context) => … }.";

/**
 * Keeps a member off the wire, whatever else is said of it. With a condition, only when that holds; on a class, a
 * `serialize` condition drops its instances from fields and lists.
 *
 * @example
 * \@Exclude() passwordHash!: string;
 * \@Exclude({ serialize: (user, context) => context.userId !== user.id }) email!: string;
 */
export function Exclude(condition?: Condition): FieldDecorator & ClassDecorator {
  refuseBareUse('Exclude', arguments);
  if (condition !== undefined) return conditional('Exclude', 'excludeIf', condition);
  return entryDecorator(
    { settings: { excluded: true }, isPassive: true },
    { settings: {}, problems: [`@Exclude() ${BARE_ON_CLASS}`] },
  );
}

/**
 * Declares a field. With a condition, it is in view only when that holds.
 *
 * @example
 * \@Expose({ deserialize: (context) => context.isStaff }) plan!: string;
 */
export function Expose(condition?: Condition): FieldDecorator & ClassDecorator {
  refuseBareUse('Expose', arguments);
  if (condition !== undefined) return conditional('Expose', 'exposeIf', condition);
  return entryDecorator(
    { settings: {} },
    { settings: {}, problems: ["@Expose() needs a condition on a class. Did you mean @ExclusionPolicy('none')?"] },
  );
}
