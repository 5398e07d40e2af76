// The options of Nest's pipe and interceptor that keep members out. They hold for moved classes too, so that a first
// decorator of classwire's never lets more in or out.
import type { ClassTransformOptions } from 'class-transformer';
import type { Direction } from '../../../converter/converter';
import { OptionsError } from '../../../errors/errors';
import type { Plugin } from '../../../model/plugin';
import { memoized } from '../../../support/memo';
import { descriptorOf, type Class } from '../../../support/reflection';
import type { TransformerLibrary } from '../../class-transformer/library';
import { membersOf, WHOLE_OBJECT } from '../../shared/plugins/members';

export interface MemberLimits {
  /** `strategy: 'excludeAll'`, to which a class may make itself an exception. */
  readonly closesClasses: boolean;
  /** `excludeExtraneousValues`. */
  readonly needsExposure: boolean;
  readonly prefixes: readonly string[];
}

export function limitsOf({
  strategy,
  excludeExtraneousValues,
  excludePrefixes,
}: ClassTransformOptions = {}): MemberLimits {
  return {
    closesClasses: strategy === 'excludeAll',
    needsExposure: Boolean(excludeExtraneousValues),
    prefixes: excludePrefixes ?? [],
  };
}

export function hasPrefix(name: string, { prefixes }: MemberLimits): boolean {
  return prefixes.length > 0 && prefixes.some((prefix) => name.startsWith(prefix));
}

/** Whether only the exposed members of a class count, given what the class says itself. */
export function takesOnlyExposed(strategy: string, { closesClasses, needsExposure }: MemberLimits): boolean {
  return needsExposure || (closesClasses && strategy !== 'exposeAll');
}

const ownMembersOf = /* @__PURE__ */ memoized((cls: Class) => membersOf(cls).byName);

/** Whether a decorator of classwire's makes a member a field. That counts as `@Expose()`, and as a constraint. */
export function isOwnField(member: string, cls: Class): boolean {
  return ownMembersOf(cls).get(member)?.isField === true;
}

/**
 * Keeps out of every view what the limits keep out.
 *
 * @param mapped The classes that `targetMaps` speaks of.
 */
export function limiting(limits: MemberLimits, mapped: readonly unknown[], library: TransformerLibrary): Plugin {
  function admits(member: string, cls: Class, direction: Direction): boolean {
    if (mapped.includes(cls)) {
      throw new OptionsError(`classwire does not read "targetMaps". Give the members of ${cls.name} a @Type instead.`);
    }
    const descriptor = descriptorOf(cls, member);
    // These take nothing from the input, and are fields only for their constraints to run.
    if (direction === 'deserialize' && (member === WHOLE_OBJECT || (descriptor && !descriptor.set))) {
      if (!isOwnField(member, cls)) return true;
    }
    const { isExposed = false, exposure } = library.membersOf(cls, direction).get(member) ?? {};
    const sent = (direction === 'deserialize' && exposure?.name) || member;
    if (hasPrefix(member, limits) || hasPrefix(sent, limits)) return false;
    return isExposed || isOwnField(member, cls) || !takesOnlyExposed(library.strategyOf(cls), limits);
  }
  return { name: 'limits', admits };
}
