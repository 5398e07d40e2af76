// The decorators that say who sees a field, and when.
import { validateOptions } from '../support/rules';
import { FUNCTION_PER_DIRECTION, GROUP_RULES, NAMES, VERSION } from './argument-rules';
import { refuseBareUse } from './bare-use';
import { entryDecorator, fieldDecorator, problemsOf, type ClassDecorator, type FieldDecorator } from './modes';
import type { Condition, DirectedGroups, VersionName } from './settings';

/**
 * Puts a field in one or more groups. A call with the `groups` option reads and writes only the fields of those groups.
 * A field without this decorator is in the group `Default`.
 *
 * A call without `groups` filters nothing. To hide grouped fields unless a call asks for them, use
 * `new Serializer({ groups: ['Default'] })`.
 *
 * @example
 * \@Groups('admin') email!: string;
 */
export function Groups(...groups: string[]): FieldDecorator;
/**
 * Puts a field in a list of groups, or in different groups for output and input. In a direction that you leave out, the
 * field stays in `Default`, or in the groups that it inherits. A call without `groups` filters nothing.
 *
 * @example
 * \@Groups({ deserialize: ['admin'] }) status: string = 'open'; // in Default for output, but only admin may set it
 */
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
 * Sets the first API version that has a field. A call with an earlier `version` neither reads nor writes the field.
 *
 * @example
 * \@Since('2.0') nickname!: string;
 */
export function Since(version: VersionName): FieldDecorator {
  refuseBareUse('Since', arguments);
  return fieldDecorator('Since', { since: version }, checkVersion(version));
}

/**
 * Sets the last API version that has a field. A call with a later `version` neither reads nor writes the field. `'1.x'`
 * covers every version that starts with 1.
 *
 * @example
 * \@Until('1.x') fax!: string;
 */
export function Until(version: VersionName): FieldDecorator {
  refuseBareUse('Until', arguments);
  return fieldDecorator('Until', { until: version }, checkVersion(version));
}

/**
 * Makes a field output only: clients see the field, but cannot set it.
 *
 * @example
 * \@ReadOnly() id!: number;
 */
export function ReadOnly(): FieldDecorator {
  refuseBareUse('ReadOnly', arguments);
  return fieldDecorator('ReadOnly', { readOnly: true });
}

/**
 * Makes a field input only: clients can set the field, but never see it.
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
 * Keeps a member out of input and output, whatever its other decorators say. With a condition, the member is excluded
 * only when the test for that direction returns true.
 *
 * On a class, the decorator needs a `serialize` condition. The instances that meet the condition are left out of
 * fields, lists and maps.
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
 * Makes a member a field, as `@Field()` does. With a condition, the field is read or written only when the test for
 * that direction returns true. A direction without a test is not affected.
 *
 * On a class, the decorator needs a `serialize` condition. The instances that fail the condition are left out of
 * fields, lists and maps.
 *
 * @example
 * \@Expose({ deserialize: (context) => context.isAdmin }) discount: number = 0;
 */
export function Expose(condition?: Condition): FieldDecorator & ClassDecorator {
  refuseBareUse('Expose', arguments);
  if (condition !== undefined) return conditional('Expose', 'exposeIf', condition);
  return entryDecorator(
    { settings: {} },
    { settings: {}, problems: ["@Expose() needs a condition on a class. Did you mean @ExclusionPolicy('none')?"] },
  );
}
