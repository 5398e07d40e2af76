// Turns class-validator's decorators into fields for input: which there are, and whether each must be sent.
import { type ClassRecord, emptyRecord, type MemberEntry } from '../../decorators/record';
import type { FieldSettings } from '../../decorators/settings';
import type { Members } from '../../model/members';
import type { Plugin } from '../../model/plugin';
import { type Class, descriptorOf } from '../../support/reflection';
import { unknownType } from '../../types/unknown';
import { NoKeys } from '../shared/plugins/fieldless';
import { emittedClassOf, membersOf, WHOLE_OBJECT } from '../shared/plugins/members';
import { certainTests, decorationsOf, memberOf, type Settings, type Validations, validationsOf } from './metadata';
import { declaresNothing } from './partial';
import { typeSettingsOf } from './types';

/** The built-in tests that an absent value can pass. */
const PASS_WHEN_EMPTY = new Set<unknown>(['isEmpty', 'equals', 'notEquals', 'isNotIn']);

const MAY_BE_EMPTY: FieldSettings = { optional: true, nullable: true };

/** Constraints run on fields, so a getter or a method that has some is a field that takes nothing from the input. */
const COMPUTED: FieldSettings = {
  optional: true,
  type: () => unknownType,
  rewrite: () => undefined,
  set: () => undefined,
};

/** The constraints of a class itself run on an inlined field without keys, whose path is that of the object. */
const ITSELF: FieldSettings = {
  ...COMPUTED,
  type: () => NoKeys,
  inline: true,
  inEveryGroup: true,
  get: (object) => object,
};

/** A subclass may replace inherited constraints, so the record of a class restates every property. */
export function validatorRecordOf(cls: Class, options: Settings, others: readonly Plugin[]): ClassRecord | undefined {
  const decorations = decorationsOf(cls);
  if (!decorations.some(({ target }) => target === cls)) return undefined;
  const declared = new Set(decorations.filter((each) => !declaresNothing(each)).map(memberOf));
  const [own, all] = [membersOf(cls), membersOf(cls, others)];

  const members = validationsOf(cls, options).flatMap((validations): MemberEntry[] => {
    const member = validations.property;
    if (!declared.has(member)) return [];
    if (member === WHOLE_OBJECT) return [{ member, direction: 'deserialize', settings: ITSELF }];
    const isOwn = own.byName.get(member)?.isField === true;
    const skipsNull = !isOwn && (options.skipMissingProperties || options.skipNullProperties);
    const presence = { ...presenceOf(validations, isOwn), ...(skipsNull && { nullable: true }) };
    const hasType = all.byName.get(member)?.settings.type !== undefined;
    const settings: FieldSettings = {
      ...presence,
      ...(!isOwn && { inEveryGroup: true }),
      ...typeSettingsOf(validations, emittedClassOf(cls, member), isOwn || hasType),
      ...(isComputed(cls, member, own) && { ...COMPUTED, get: (object) => object[member] }),
    };
    const isInherited = !decorations.some((each) => each.target === cls && memberOf(each) === member);
    const input: MemberEntry = { member, direction: 'deserialize', isInherited, settings };
    return isOwn
      ? [input, { member, direction: 'serialize', isPassive: true, isInherited, settings: presence }]
      : [input];
  });
  // The class is known even when the groups select none of its decorators.
  return { ...emptyRecord(), entries: [{ direction: 'deserialize', settings: {} }], members };
}

/** Where only a test can tell whether a value may be missing, the field lets it through to that test. */
function presenceOf(validations: Validations, isOwn: boolean): FieldSettings {
  if (!validations.conditions.every(declaresNothing)) return MAY_BE_EMPTY;
  if (isOwn) return {};
  const isRequired = certainTests(validations).some(
    ({ name, constraints }) => !PASS_WHEN_EMPTY.has(name) && !(name === 'isIn' && listsEmpty(constraints[0])),
  );
  if (isRequired) return { optional: false, nullable: false };
  return { optional: true, nullable: validations.nested === undefined };
}

function listsEmpty(values: unknown): boolean {
  return Array.isArray(values) && (values.includes(null) || values.includes(undefined));
}

/** Whether a member is a getter or a method that no input can reach. */
export function isComputed(cls: Class, member: string, own: Members): boolean {
  const descriptor = descriptorOf(cls, member);
  if (typeof descriptor?.value === 'function') return own.byName.get(member)?.isField !== true;
  return (
    descriptor?.get !== undefined &&
    descriptor.set === undefined &&
    own.byName.get(member)?.settings.set === undefined &&
    !own.signature.some(({ property }) => property === member)
  );
}
