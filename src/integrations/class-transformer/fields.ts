// Turns class-transformer's decorators into the record of a class.
import type { Direction } from '../../converter/converter';
import { emptyRecord, recordOf as ownRecordOf, type ClassRecord, type MemberEntry } from '../../decorators/record';
import type { ClassSettings, FieldSettings } from '../../decorators/settings';
import { newMember, type Member } from '../../model/members';
import type { Plugin } from '../../model/plugin';
import { builtinNameOf } from '../../support/kinds';
import { descriptorOf, lineageOf, nativeName, type Class } from '../../support/reflection';
import { unknownType } from '../../types/unknown';
import { namesClass } from '../shared/plugins/declared-type';
import { mappedSources } from '../shared/plugins/mapped-classes';
import { emittedClassOf, inputRecordOf, membersOf, WHOLE_OBJECT } from '../shared/plugins/members';
import { inputTypeOf } from './input-type';
import { decoratedMembersOf, isClosed, isDecorated, memberDecorationsOf, type Decorations } from './metadata';
import { outputTypeOf } from './output-type';
import { rewriteOf } from './transforms';
import { applies } from './view';

/** One member, with all that is known of it. */
interface Subject extends Decorations {
  /** What classwire's decorators say of it. */
  readonly own: Member;
  /** What those and the other plugins say of its input. */
  readonly declared: Member;
}

/** The record of a class restates every member, since what a class says can change what it inherits. */
export function transformerRecordOf(cls: Class, others: readonly Plugin[]): ClassRecord | undefined {
  const inherits = lineageOf(cls).some((each) => isDecorated(each)) && inputRecordOf(cls, others) !== undefined;
  return isDecorated(cls) || inherits ? fullRecordOf(cls, others) : undefined;
}

/** A class that has its own `toJSON`, or that is built on one of the platform's, is more than its properties. */
export function undecoratedRecordOf(cls: Class, others: readonly Plugin[]): ClassRecord | undefined {
  const prototype = cls.prototype as object;
  if ('toJSON' in prototype || builtinNameOf(prototype) !== 'Object' || lineageOf(cls).some(nativeName))
    return undefined;
  const { entries, members } = fullRecordOf(cls, others);
  return { ...emptyRecord(), entries, members: members.filter(({ direction }) => direction === 'serialize') };
}

function fullRecordOf(cls: Class, others: readonly Plugin[]): ClassRecord {
  const [own, declared] = [membersOf(cls).byName, membersOf(cls, others).byName];
  const policy = policyOf(cls);
  const subjectOf = (member: string, direction: Direction): Subject => ({
    ...memberDecorationsOf(cls, member, direction),
    own: own.get(member) ?? newMember(member),
    declared: declared.get(member) ?? newMember(member),
  });
  const names = new Set([...decoratedMembersOf(cls), ...declared.keys()]);
  names.delete(WHOLE_OBJECT);
  const members = [...names].flatMap((member) =>
    [outputEntry(subjectOf(member, 'serialize'), policy), inputEntry(subjectOf(member, 'deserialize'))].map(
      (entry) => ({ ...entry, isInherited: !isDecorated(cls, member) }),
    ),
  );
  const undecorated: FieldSettings = isClosed(cls) ? { excluded: true } : { inEveryGroup: true };
  return {
    ...emptyRecord(),
    entries: [
      { settings: { undecorated, ...(mappedSources.has(cls) && { sources: mappedSources.get(cls) }) } },
      { direction: 'serialize', settings: { policy } },
    ],
    members,
  };
}

/** classwire's `@ExclusionPolicy` wins, also from an ancestor. */
function policyOf(cls: Class): ClassSettings['policy'] {
  if (isClosed(cls)) return 'all';
  const entries = lineageOf(cls).flatMap((each) => ownRecordOf(each)?.entries ?? []);
  return entries.findLast(({ settings }) => settings.policy)?.settings.policy ?? 'none';
}

/**
 * Who sees a member, and under which name.
 *
 * @param isLeftOut Whether only `@Expose` could show it, although an ancestor may have made it a field.
 */
function viewSettings(subject: Subject, direction: Direction, isLeftOut = false): FieldSettings {
  const { cls, member, own, exposure, isExposed, isExcluded } = subject;
  const isHidden = !isExposed && (isLeftOut || isClosed(cls));
  const isMethod = typeof descriptorOf(cls, member)?.value === 'function';
  // classwire would write `getTotal()` as `total`.
  const name = exposure?.name || (isMethod && isExposed ? member : undefined);
  const aliases = direction === 'deserialize' && !isExposed && name !== member ? [member] : [];
  const rewrite = rewriteOf(subject, direction, own.settings.type === undefined);
  return {
    viewTests: [(view) => !isHidden && applies(exposure ?? {}, view)],
    ...(isExcluded && { excluded: true }),
    ...((!own.isField || exposure !== undefined) && { inEveryGroup: true }),
    ...(own.settings.names === undefined && { names: name === undefined ? [] : [{ name, aliases }] }),
    ...(rewrite && { rewrite }),
  };
}

/** Whether the type is this library's to give. A field of classwire's keeps its own, unless a decorator changes it. */
function givesType({ own, type, transforms }: Subject): boolean {
  return own.settings.type === undefined && (type !== undefined || transforms.length > 0);
}

function outputEntry(subject: Subject, policy: ClassSettings['policy']): MemberEntry {
  const { cls, member, own, isExposed } = subject;
  const descriptor = descriptorOf(cls, member);
  const emitted = emittedClassOf(cls, member);
  const isCalled = isExposed && !own.isField && (typeof descriptor?.value === 'function' || emitted === Function);
  const settings: FieldSettings = {
    ...viewSettings(subject, 'serialize', policy !== 'none' && !own.isField),
    ...(!own.isField && { optional: true }),
    ...((!own.isField || givesType(subject)) && { type: () => outputTypeOf(subject, emitted) }),
    ...(isCalled && { get: (object) => (typeof object[member] === 'function' ? object[member]() : object[member]) }),
  };
  // A getter or a method is written only if it is exposed. A property is named here so that rows have it too.
  const isField = isExposed || (policy === 'none' && descriptor === undefined);
  return { member, direction: 'serialize', isPassive: !isField, settings };
}

function inputEntry(subject: Subject): MemberEntry {
  const { cls, member, own, declared, isExposed, type, transforms } = subject;
  const emitted = emittedClassOf(cls, member);
  const hasType = givesType(subject) || (!own.isField && namesClass(emitted));
  const settings: FieldSettings = {
    ...viewSettings(subject, 'deserialize'),
    // Without a constraint, class-transformer demands nothing of a value.
    ...(!declared.isField && { optional: true, nullable: true, fallbackType: () => unknownType }),
    ...(hasType && { type: () => inputTypeOf(subject, emitted, declared.settings) }),
  };
  const isField = isExposed || type !== undefined || transforms.length > 0;
  return { member, direction: 'deserialize', isPassive: !isField, settings };
}
